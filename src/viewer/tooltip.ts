import type { Point } from '../figure/model';
import { clamp } from '../figure/numbers';
import { element } from './dom';

const GAP = 14;

export interface Tip {
  title: string;
  rows: { name: string; text: string; exact?: string; color?: string }[];
}

/** Places are CSS pixels within the stage. */
export interface Pointers {
  /** The points that the tip is about. */
  rings: Point[];
  /** The two ends of a vertical line. */
  rule?: Point[];
}

/** A box of values. It lies above the page, so that nothing can cut a number short. */
export class Tooltip {
  private readonly box = element('div', {
    class: 'mpltracker-tooltip',
    role: 'tooltip',
    popover: 'manual',
  });
  private readonly pointers = element('div');
  /** What is shown now. */
  tip?: Tip;

  constructor(private readonly stage: HTMLElement) {
    stage.append(this.pointers, element('div', { 'aria-live': 'polite' }, this.box));
  }

  readonly hide = (): void => {
    if (!this.tip) return;
    this.tip = undefined;
    this.box.togglePopover(false);
    this.pointers.replaceChildren();
    removeEventListener('scroll', this.hide, true);
  };

  show(tip: Tip, [x, y]: Point, { rings, rule }: Pointers): void {
    const lines = tip.rows.map(({ name, text, color }) => {
      const key = element('span', { class: 'mpltracker-key' });
      key.style.background = color ?? '';
      return element('tr', {}, element('th', {}, color ? key : '', name), element('td', {}, text));
    });
    this.tip = tip;
    this.box.replaceChildren(element('strong', {}, tip.title), element('table', {}, ...lines));
    this.pointers.replaceChildren(
      ...(rule ? [placed('mpltracker-rule', rule[0], rule[1][1] - rule[0][1])] : []),
      ...rings.map((ring) => placed('mpltracker-ring', ring)),
    );
    if (!this.stage.isConnected) return;
    this.box.togglePopover(true);
    addEventListener('scroll', this.hide, true);
    const { offsetWidth: width, offsetHeight: height } = this.box;
    const { left, top, right, bottom } = this.stage.getBoundingClientRect();
    const beside = (place: number, size: number, end: number, most: number): string => {
      const fits = place + GAP + size <= Math.min(end, most);
      return `${clamp(fits ? place + GAP : place - GAP - size, 0, Math.max(most - size, 0))}px`;
    };
    this.box.style.left = beside(left + x, width, right, innerWidth);
    this.box.style.top = beside(top + y, height, bottom, innerHeight);
  }
}

function placed(name: string, [x, y]: Point, height?: number): HTMLElement {
  const node = element('div', { class: name });
  Object.assign(node.style, { left: `${x}px`, top: `${y}px`, height: height && `${height}px` });
  return node;
}

/** Lines of a name and a value with every digit, which a spreadsheet takes as two columns. */
export function exactText({ title, rows }: Tip): string {
  const lines = [
    ...(title ? [[title]] : []),
    ...rows.map(({ name, text, exact }) => [name, exact ?? text]),
  ];
  return lines.map((cells) => cells.map(asCell).join('\t')).join('\n');
}

/** A label must not become a formula. */
function asCell(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/^(?=[=+@]|-[^\d.])/, "'");
}
