import type { Figure } from '../figure/model';
import { plainText } from '../figure/text/math-syntax';
import { nameSeries } from '../tables/naming';
import type { NamedSeries } from '../tables/naming';
import { isInATable } from '../tables/separate';
import { button, checkbox, element } from './dom';
import type { Layout } from './export-choice';
import type { Host } from './host';

/** A checkbox for each series, under the name that it has in the chosen kind of table. */
export class SeriesList {
  readonly node: HTMLElement;
  readonly all: NamedSeries[];
  private readonly checked: Set<NamedSeries>;

  constructor(figure: Figure, layout: Layout, host: Host, changed: () => void) {
    const t = host.translate;
    this.all = nameSeries(figure);
    const isSeparate = layout === 'separate';
    this.checked = new Set(
      this.all.filter((each) => (isSeparate ? isInATable(each) : !each.source.auxiliary)),
    );
    const check = (series: NamedSeries[], checked: boolean): void => {
      for (const each of series) this.checked[checked ? 'add' : 'delete'](each);
      changed();
    };
    const boxes = [...this.byLabel(isSeparate)].map(([label, series]) =>
      checkbox(plainText(label), this.checked.has(series[0]), (checked) => check(series, checked)),
    );
    const checkAll = (checked: boolean): void => {
      for (const box of boxes) (box.firstChild as HTMLInputElement).checked = checked;
      check([...this.byLabel(isSeparate).values()].flat(), checked);
    };
    const shortcuts =
      boxes.length > 3
        ? [button(t('All'), () => checkAll(true)), button(t('None'), () => checkAll(false))]
        : [];
    this.node = element(
      'div',
      { class: 'mpltracker-controls mpltracker-series', role: 'group', 'aria-label': t('Series') },
      ...shortcuts,
      ...boxes,
    );
  }

  get chosen(): NamedSeries[] {
    return this.all.filter((series) => this.checked.has(series));
  }

  /** The pieces of one series share a checkbox. What another series already holds has none. */
  private byLabel(isSeparate: boolean): Map<string, NamedSeries[]> {
    const severalPanels = new Set(this.all.map(({ panel }) => panel)).size > 1;
    const found = new Map<string, NamedSeries[]>();
    for (const series of this.all) {
      const { auxiliary, entry: stored } = series.source;
      const entry = isSeparate ? stored : undefined;
      if (entry && entry.table === undefined && !auxiliary) continue;
      const name = entry?.table === undefined ? series.name : entry.series;
      const label = severalPanels ? `${entry?.panel ?? series.panel}: ${name}` : name;
      if (!found.has(label)) found.set(label, []);
      found.get(label)?.push(series);
    }
    return found;
  }
}
