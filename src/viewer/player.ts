import type { Animation } from '../figure/model';
import { modulo } from '../figure/numbers';
import { element, select } from './dom';
import type { Host } from './host';
import { icon } from './icons';
import type { IconName } from './icons';

const SPEEDS = ['0.25', '0.5', '1', '2', '4'];

/** Plays an animation, and steps through it. It never starts by itself. */
export class Player {
  readonly node: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly counter = element('span');
  private readonly playing: HTMLButtonElement;
  private readonly speed: HTMLSelectElement;
  private request?: number;

  constructor(
    private readonly animation: Omit<Animation, 'frameAt'>,
    private readonly t: Host['translate'],
    private readonly show: (index: number) => void,
  ) {
    const range = { type: 'range', min: '0', max: String(animation.count - 1), value: '0' };
    this.slider = element('input', {
      ...range,
      'data-mpltracker-frame': '',
      'aria-label': t('Frame'),
    });
    this.slider.addEventListener('input', () => this.stopAt(this.slider.valueAsNumber));
    this.speed = select(
      t('Speed'),
      SPEEDS.map((speed) => [speed, `${speed}×`]),
      () => undefined,
    );
    this.speed.value = '1';
    this.playing = iconButton('play', t('Play'), () =>
      this.request === undefined ? this.play() : this.pause(),
    );
    const step = (name: IconName, label: string, way: number): HTMLElement =>
      iconButton(name, label, () => this.stopAt(modulo(this.index + way, animation.count)));
    const buttons = [
      step('previous', t('Previous frame'), -1),
      this.playing,
      step('next', t('Next frame'), 1),
    ];
    this.node = element(
      'div',
      { class: 'mpltracker-player', role: 'group', 'aria-label': t('Animation') },
      ...buttons,
      this.slider,
      this.counter,
      this.speed,
    );
    this.counter.style.minWidth = `${2 * String(animation.count).length + 2}ch`;
    this.count();
  }

  get index(): number {
    return this.slider.valueAsNumber;
  }

  dispose(): void {
    this.pause();
    this.node.remove();
  }

  private play(): void {
    const { count, interval, repeats } = this.animation;
    let [place, before] = [this.index === count - 1 ? 0 : this.index, performance.now()];
    const advance = (now: number): void => {
      // A slow frame delays the next one. Frames are skipped only to play faster than normal.
      const speed = Number(this.speed.value);
      place += Math.min(
        (Math.max(now - before, 0) * speed) / Math.max(interval, 1),
        Math.max(speed, 1),
      );
      before = now;
      if (place >= count && !repeats) return this.stopAt(count - 1);
      this.go(Math.floor((place %= count)));
      this.request = requestAnimationFrame(advance);
    };
    this.request = requestAnimationFrame(advance);
    this.label('pause', this.t('Pause'));
  }

  private pause(): void {
    cancelAnimationFrame(this.request ?? 0);
    this.request = undefined;
    this.label('play', this.t('Play'));
  }

  private stopAt(index: number): void {
    this.pause();
    this.go(index, true);
  }

  private go(index: number, isForced = false): void {
    if (index === this.index && !isForced) return;
    this.slider.valueAsNumber = index;
    this.count();
    this.show(index);
  }

  private count(): void {
    this.counter.textContent = `${this.index} / ${this.animation.count - 1}`;
  }

  private label(name: IconName, label: string): void {
    this.playing.replaceChildren(icon(name));
    Object.assign(this.playing, { ariaLabel: label, title: label });
  }
}

function iconButton(name: IconName, label: string, run: () => void): HTMLButtonElement {
  const node = element('button', { type: 'button', 'aria-label': label, title: label }, icon(name));
  node.addEventListener('click', run);
  return node;
}
