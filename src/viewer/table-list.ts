import type { Figure } from '../figure/model';
import { plainText } from '../figure/text/math-syntax';
import type { Mark } from '../recording/marks';
import type { NamedSeries } from '../tables/naming';
import { button, element } from './dom';
import type { Host } from './host';

/** A button for each of a figure's tables. Pointing at one highlights its marks. */
export class TableList {
  readonly node: HTMLElement;
  private readonly buttons = new Map<string | undefined, HTMLButtonElement>();

  /** `choose` is given the name of a table, or nothing for the combined one. */
  constructor(
    private readonly figure: Figure,
    private readonly host: Host,
    private readonly highlight: (marks: Mark[]) => void,
    private readonly choose: (name: string | undefined) => void,
  ) {
    this.node = element('div', {
      class: 'mpltracker-controls mpltracker-tables',
      role: 'group',
      'aria-label': host.translate('Tables'),
    });
  }

  show(tables: Map<string, NamedSeries[]>, shown: string | undefined): void {
    const names = [...tables.keys(), undefined];
    // Making the buttons again would take the focus from the one that was pressed.
    if (names.join('\0') !== [...this.buttons.keys()].join('\0') || !this.buttons.size) {
      this.buttons.clear();
      for (const name of names) this.buttons.set(name, this.button(name, tables.get(name ?? '')));
      this.node.replaceChildren(...this.buttons.values());
    }
    for (const [name, each] of this.buttons)
      each.setAttribute('aria-pressed', String(name === shown));
  }

  private button(name: string | undefined, series: NamedSeries[] = []): HTMLButtonElement {
    const label = name === undefined ? this.host.translate('Combined table') : plainText(name);
    const node = button(label, () => this.choose(name));
    for (const event of ['pointerenter', 'focus'])
      node.addEventListener(event, () => this.highlight(marksOf(this.figure, series)));
    for (const event of ['pointerleave', 'blur'])
      node.addEventListener(event, () => this.highlight([]));
    return node;
  }
}

function marksOf(figure: Figure, series: NamedSeries[]): Mark[] {
  const sources = series.map(({ source }) => source);
  const groups = new Set(sources.flatMap(({ group, groups = [] }) => [group, ...groups]));
  // An image has no group, but it comes from the same call as its series.
  const calls = new Set(sources.map((source) => figure.makers.get(source)));
  const axes = new Set<number | undefined>(sources.map((source) => source.axes));
  return figure.marks.filter((mark) =>
    mark.group === undefined
      ? axes.has(mark.axes) && calls.has(figure.makers.get(mark))
      : groups.has(mark.group),
  );
}
