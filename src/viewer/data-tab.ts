import { Projection } from '../figure/projection';
import { plainText } from '../figure/text/math-syntax';
import { inViewTest } from '../interaction/inspect';
import type { Navigation } from '../interaction/navigation';
import { messageOf } from '../recording/errors';
import { clipboardText } from '../tables/clipboard';
import type { TableFormat } from '../tables/export';
import { nameSeries } from '../tables/naming';
import type { NamedSeries } from '../tables/naming';
import { changedColumns, shownSeries, tidyTable } from '../tables/tidy';
import type { ColumnChanges, TidyOptions } from '../tables/tidy';
import { copyRich } from './clipboard';
import { ColumnsForm } from './columns-form';
import { button, checkbox, element, select } from './dom';
import { translated } from './host';
import type { Host } from './host';
import { TableView } from './table-view';

export interface ExportChoice extends TidyOptions {
  format: TableFormat;
  /** A zip with a file for each series. */
  archive?: boolean;
}

/** Narrows a choice to the selected rows, if there are any. */
export function ofSelection(choice: ExportChoice, { figure, selection }: Navigation): ExportChoice {
  if (!selection) return choice;
  const series = (choice.series ?? shownSeries(figure)).filter(({ source }) =>
    selection.all.has(source.order),
  );
  return {
    ...choice,
    series,
    keep(each) {
      const [mask, isKept] = [selection.all.get(each.source.order), choice.keep?.(each)];
      return (row) => Boolean(mask?.[row]) && (isKept?.(row) ?? true);
    },
    meta: new Map([
      ...(choice.meta ?? []),
      ['selection', 'Only the rows that a reader selected in the figure.'],
    ]),
  };
}

const FORMATS = ['ecsv', 'csv', 'xlsx', 'ecsv.zip', 'csv.zip'] as const;
const SETTLE_MILLISECONDS = 150;

/** Previews a figure's table, and lets the reader choose what to export. */
export class DataTab {
  readonly node = element('div', { class: 'mpltracker-data' });
  private readonly view = new TableView();
  private readonly status = element('span', { role: 'status' });
  private readonly reasons = element('ul', { class: 'mpltracker-reasons' });
  private readonly form: ColumnsForm;
  private readonly all: NamedSeries[];
  private readonly chosen: Set<NamedSeries>;
  private readonly notes = new Map<string, HTMLTextAreaElement>();
  private readonly unsubscribe: () => void;
  private inViewOnly = false;
  private format: (typeof FORMATS)[number] = 'ecsv';
  private timer?: number;

  constructor(
    private readonly navigation: Navigation,
    private readonly host: Host,
    private readonly changes: ColumnChanges,
    save: (choice: ExportChoice) => void,
  ) {
    const t = host.translate;
    this.all = nameSeries(navigation.figure);
    this.chosen = new Set(this.all.filter(({ source }) => !source.auxiliary));
    this.form = new ColumnsForm(changes, host, () => this.preview());
    const formatNames = [
      'ECSV',
      'CSV',
      t('Excel workbook'),
      t('Zip: an ECSV file per series'),
      t('Zip: a CSV file per series'),
    ];
    const controls = element(
      'div',
      { class: 'mpltracker-controls' },
      checkbox(t('Zoomed range only'), false, (checked) => {
        this.inViewOnly = checked;
        this.preview();
      }),
      select(
        t('Format'),
        FORMATS.map((format, i) => [format, formatNames[i]]),
        (format) => (this.format = format),
      ),
      button(t('Export'), () => save(this.choice())),
      button(t('Copy Table'), () => void this.copy()),
      this.status,
    );
    this.node.append(
      this.seriesList(),
      controls,
      this.view.node,
      this.reasons,
      this.form.node,
      this.notesForm(),
    );
    let { selection } = navigation;
    this.unsubscribe = navigation.subscribe(() => {
      if (!this.inViewOnly && selection === navigation.selection) return;
      ({ selection } = navigation);
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.preview(), SETTLE_MILLISECONDS);
    });
    this.preview();
  }

  dispose(): void {
    this.unsubscribe();
    clearTimeout(this.timer);
    this.view.dispose();
  }

  private seriesList(): HTMLElement {
    const severalPanels = new Set(this.all.map(({ panel }) => panel)).size > 1;
    const boxes = this.all.map((series) =>
      checkbox(
        plainText(severalPanels ? `${series.panel}: ${series.name}` : series.name),
        this.chosen.has(series),
        (checked) => {
          this.chosen[checked ? 'add' : 'delete'](series);
          this.preview();
        },
      ),
    );
    const setAll = (checked: boolean): void => {
      for (const box of boxes) (box.firstChild as HTMLInputElement).checked = checked;
      for (const series of this.all) this.chosen[checked ? 'add' : 'delete'](series);
      this.preview();
    };
    const t = this.host.translate;
    const shortcuts =
      boxes.length > 3
        ? [button(t('All'), () => setAll(true)), button(t('None'), () => setAll(false))]
        : [];
    return element(
      'div',
      { class: 'mpltracker-controls mpltracker-series', role: 'group', 'aria-label': t('Series') },
      ...shortcuts,
      ...boxes,
    );
  }

  private notesForm(): HTMLElement {
    const t = this.host.translate;
    const labels = { keywords: t('Keywords'), comments: t('Comments'), history: t('History') };
    const fields = Object.entries(labels).map(([key, label]) => {
      const input = element('textarea', { rows: '2' });
      this.notes.set(key, input);
      return element('label', {}, label, input);
    });
    return element(
      'details',
      {},
      element('summary', {}, t('Metadata, one entry to a line')),
      element('div', { class: 'mpltracker-controls' }, ...fields),
    );
  }

  private choice(): ExportChoice {
    const projection = new Projection(this.navigation);
    const lines = [...this.notes].map(([key, input]): [string, string[]] => [
      key,
      input.value.split('\n').filter((line) => line.trim()),
    ]);
    const meta = new Map<string, unknown>(lines.filter(([, entries]) => entries.length));
    if (this.inViewOnly) meta.set('selection', 'Only the rows in a zoomed view of the figure.');
    const choice: ExportChoice = {
      format: this.format.replace('.zip', '') as TableFormat,
      archive: this.format.endsWith('zip'),
      series: this.all.filter((series) => this.chosen.has(series)),
      keep: this.inViewOnly ? ({ source }) => inViewTest(projection, source) : undefined,
      meta,
      changes: this.changes,
    };
    return ofSelection(choice, this.navigation);
  }

  private async copy(): Promise<void> {
    const t = this.host.translate;
    try {
      const table = tidyTable(this.navigation.figure, this.choice());
      await copyRich(clipboardText(table));
      this.status.textContent = t('Copied %1 rows.', table.length.toLocaleString());
    } catch (error) {
      this.status.textContent = t('Nothing was copied: %1', messageOf(error));
    }
  }

  /** Says why some columns hold drawn numbers, and not the data. */
  private explain(series: NamedSeries[]): void {
    const names = new Map<string, Set<string>>();
    for (const { name, source } of series.flatMap(({ columns }) => columns))
      if (source.unknown)
        names.set(source.unknown, (names.get(source.unknown) ?? new Set()).add(name));
    this.reasons.replaceChildren(
      ...[...names].map(([reason, own]) =>
        element(
          'li',
          {},
          element('b', {}, [...own].join(', ')),
          `: ${translated(reason, this.host)}`,
        ),
      ),
    );
  }

  private preview(): void {
    const t = this.host.translate;
    try {
      const choice = this.choice();
      const { figure } = this.navigation;
      this.explain(choice.series ?? []);
      const unchanged = tidyTable(figure, { ...choice, changes: undefined });
      this.form.show(unchanged.columns);
      const table = { ...unchanged, columns: changedColumns(unchanged.columns, choice.changes) };
      const whole =
        choice.series
          ?.filter((series) => choice.keep && !choice.keep(series))
          .map(({ name }) => name) ?? [];
      this.view.node.hidden = false;
      this.view.show(table);
      this.status.textContent =
        t(
          this.navigation.selection ? '%1 selected rows' : '%1 rows',
          table.length.toLocaleString(),
        ) + (whole.length ? t('; kept whole: %1', whole.join(', ')) : '');
    } catch (error) {
      this.view.node.hidden = true;
      this.status.textContent =
        this.all.length && !this.choice().series?.length ? t('Choose a series.') : messageOf(error);
    }
  }
}
