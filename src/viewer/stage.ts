import { backdropOf, describeFigure } from '../figure/describe';
import { extentOf } from '../figure/model';
import type { Point } from '../figure/model';
import type { Navigation } from '../interaction/navigation';
import type { FigurePlot, PlotOptions } from '../plot/plot';
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/marks';
import { element, NEAR_THE_SCREEN } from './dom';
import { paintedCanvas } from './files';
import type { Host } from './host';

export type Reactions = Pick<
  PlotOptions,
  'tool' | 'choose' | 'drop' | 'point' | 'tap' | 'tapAxis' | 'cancelTap'
>;

const PRINT_SCALE = 2;
/** A plot that has been out of sight for this long gives its canvases back. */
const IDLE_MILLISECONDS = 3000;

/** The place where a figure is shown. It has its size at once, and a plot while it is in sight. */
export class Stage {
  readonly node = element('div', { class: 'mpltracker-stage' });
  /** Whether the plot had focus before the last click began. */
  hadFocus = false;
  private onPainted?: () => void;
  readonly firstPaint = new Promise<void>((resolve) => (this.onPainted = resolve));
  /** Marks to show alone at full strength. */
  private readonly highlighted = new Set<Mark>();
  private readonly rectangle = element('div', {
    'data-mpltracker-figure': '',
    'data-state': 'busy',
    role: 'img',
  });
  private readonly lifetime = new AbortController();
  private readonly observers: (ResizeObserver | IntersectionObserver)[];
  private readonly unsubscribe: () => void;
  private plot?: FigurePlot;
  private wanted = false;
  private loading = false;
  private idleTimer?: number;

  constructor(
    private readonly navigation: Navigation,
    private readonly host: Host,
    private readonly report: (problem: string) => void,
    private readonly reactions: Reactions,
  ) {
    this.node.append(this.rectangle);
    this.node.addEventListener('pointerdown', () => (this.hadFocus = this.hasFocus), true);
    window.addEventListener('beforeprint', () => this.prepareForPaper(), this.lifetime);
    this.fitFigure();
    this.unsubscribe = navigation.subscribe(() => this.repaint());
    this.observers = [
      new ResizeObserver(() => this.resize()),
      new IntersectionObserver(
        (entries) => this.setInSight(entries[entries.length - 1].isIntersecting),
        NEAR_THE_SCREEN,
      ),
    ];
    for (const observer of this.observers) observer.observe(this.node);
  }

  /** CSS pixels to a figure pixel. */
  get unit(): number {
    const [left, , right] = extentOf(this.navigation.figure);
    return this.size.width / (right - left) || 1;
  }

  toCss([x, y]: Point): Point {
    const [left, , , top] = extentOf(this.navigation.figure);
    return [(x - left) * this.unit, (top - y) * this.unit];
  }

  /** Call after the navigation's figure has been replaced. */
  show(highlighted: Mark[]): void {
    this.highlighted.clear();
    for (const mark of highlighted) this.highlighted.add(mark);
    this.fitFigure();
    this.repaint();
  }

  outline(corners: Point[] | undefined): void {
    this.plot?.outline(corners);
  }

  focus(): void {
    this.plot?.focus();
  }

  private get hasFocus(): boolean {
    return this.node.matches(':focus-within');
  }

  private fitFigure(): void {
    const { figure } = this.navigation;
    const [left, bottom, right, top] = extentOf(figure);
    const [width, height] = [right - left, top - bottom];
    const opaque = figure.properties.background?.length === 7;
    Object.assign(this.node.style, {
      aspectRatio: `${width} / ${height}`,
      background: opaque ? figure.properties.background : backdropOf(figure),
    });
    this.node.style.setProperty('--width', `${width}px`);
    this.node.style.setProperty('--shape', String(width / height));
    this.placeRectangle();
    this.rectangle.setAttribute('aria-label', describeFigure(figure, this.host.translate));
  }

  private repaint(): void {
    this.rectangle.dataset.state = 'busy';
    this.plot?.repaint();
  }

  dispose(): void {
    for (const observer of this.observers) observer.disconnect();
    this.unsubscribe();
    this.lifetime.abort();
    clearTimeout(this.idleTimer);
    this.release();
  }

  private get size(): { width: number; height: number } {
    return { width: this.node.clientWidth, height: this.node.clientHeight };
  }

  /** Covers the figure's own rectangle, which the stage may exceed. */
  private placeRectangle(): void {
    const { figure } = this.navigation;
    const [left, , , top] = extentOf(figure);
    const [width, height] = [figure.properties.width, figure.properties.height].map((side) =>
      Math.floor(side + 1e-6),
    );
    const { unit } = this;
    for (const [name, length] of Object.entries({
      left: -left,
      top: top - height,
      width,
      height,
    })) {
      this.rectangle.style.setProperty(name, `${Math.round(length * unit)}px`);
    }
  }

  private resize(): void {
    this.placeRectangle();
    if (!this.size.width) return;
    this.repaint();
    this.plot?.resize(this.size);
    void this.load();
  }

  private setInSight(inSight: boolean): void {
    clearTimeout(this.idleTimer);
    if (inSight) {
      this.wanted = true;
      // A canvas that was hidden may come back blank.
      this.repaint();
      void this.load();
    } else {
      this.idleTimer = window.setTimeout(() => this.release(), IDLE_MILLISECONDS);
    }
  }

  private release(): void {
    this.wanted = false;
    this.plot?.dispose();
    this.plot = undefined;
    this.rectangle.dataset.state = 'busy';
  }

  private async load(): Promise<void> {
    if (!this.wanted || this.plot || this.loading || !this.size.width) return;
    this.loading = true;
    try {
      const { arrays, marks, series } = this.navigation.figure;
      const [{ FigurePlot }] = await Promise.all([import('../plot/plot'), arrays.prepare(marks)]);
      if (!this.wanted) return;
      this.plot = await FigurePlot.create(this.node, this.plotOptions());
      // Decoding these arrays now keeps the first hover quick.
      void arrays.prepare(series.filter(({ auxiliary, part }) => !auxiliary && !part));
      if (!this.wanted) this.release();
      else if (this.size.width) this.plot.resize(this.size);
    } catch (error) {
      this.rectangle.dataset.state = 'error';
      this.onPainted?.();
      this.report(this.host.translate('The figure cannot be shown: %1.', messageOf(error)));
    } finally {
      this.loading = false;
    }
  }

  private plotOptions(): PlotOptions {
    const { navigation, host, highlighted, report, size } = this;
    return {
      ...this.reactions,
      navigation,
      highlighted,
      report,
      size,
      instructions: host.translate(
        'Interactive plot. Arrows pan, plus and minus zoom, 0 resets, the full stop reads the next point, and the question mark lists all keys.',
      ),
      painted: () => {
        this.rectangle.dataset.state = 'ready';
        this.onPainted?.();
      },
      wantsWheel: ({ ctrlKey, metaKey }) =>
        ctrlKey ||
        metaKey ||
        host.wheelZoom() === 'always' ||
        (host.wheelZoom() === 'focus' && this.hasFocus),
    };
  }

  /** Printing cannot wait for a plot to load. */
  private prepareForPaper(): void {
    if (this.rectangle.dataset.state === 'ready') return;
    const canvas = paintedCanvas(this.navigation, PRINT_SCALE);
    this.node.append(canvas);
    window.addEventListener('afterprint', () => canvas.remove(), { once: true });
  }
}
