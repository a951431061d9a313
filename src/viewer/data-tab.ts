import { Projection } from '../figure/projection';
import { plainText } from '../figure/text/math-syntax';
import { inViewTest } from '../interaction/inspect';
import type { Navigation } from '../interaction/navigation';
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/marks';
import { clipboardText } from '../tables/clipboard';
import type { TableFormat } from '../tables/export';
import type { NamedSeries } from '../tables/naming';
import { seriesByTable } from '../tables/separate';
import type { Table } from '../tables/table';
import { changedColumns } from '../tables/tidy';
import type { ColumnChanges } from '../tables/tidy';
import { copyRich } from './clipboard';
import { ColumnsForm } from './columns-form';
import { button, checkbox, element, select } from './dom';
import { COMBINED, ofSelection, tablesOf } from './export-choice';
import type { ExportChoice, Layout } from './export-choice';
import { translated } from './host';
import type { Host } from './host';
import { SeriesList } from './series-list';
import { TableList } from './table-list';
import { TableView } from './table-view';

const FORMATS = ['ecsv', 'csv', 'xlsx', 'ecsv.zip', 'csv.zip'] as const;
const MOST_NAMES = 6;
const SETTLE_MILLISECONDS = 150;

export interface DataTabActions {
  save(choice: ExportChoice): void;
  highlight(marks: Mark[]): void;
}

function listed(names: string[]): string {
  return [...names.slice(0, MOST_NAMES), ...(names.length > MOST_NAMES ? ['…'] : [])].join(', ');
}

/** Previews a figure's tables, and lets the reader choose what to export. */
export class DataTab {
  readonly node = element('div', { class: 'mpltracker-data' });
  private readonly view = new TableView();
  private readonly status = element('span', { role: 'status' });
  private readonly reasons = element('ul', { class: 'mpltracker-reasons' });
  private readonly tables: TableList;
  private readonly form: ColumnsForm;
  private readonly notes = new Map<string, HTMLTextAreaElement>();
  private readonly unsubscribe: () => void;
  private series: SeriesList;
  private layout: Layout = 'separate';
  /** The table in the preview. By default it is the first. */
  private name?: string;
  private table?: Table;
  private inViewOnly = false;
  private format: (typeof FORMATS)[number] = 'ecsv';
  private timer?: number;

  constructor(
    private readonly navigation: Navigation,
    private readonly host: Host,
    private readonly changes: Map<string, ColumnChanges>,
    private readonly actions: DataTabActions,
  ) {
    this.tables = new TableList(navigation.figure, host, actions.highlight, (name) =>
      this.choose(name),
    );
    this.series = this.seriesList();
    this.form = new ColumnsForm(host, () => this.preview());
    this.node.append(
      this.tables.node,
      this.series.node,
      this.controls(),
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

  private seriesList(): SeriesList {
    return new SeriesList(this.navigation.figure, this.layout, this.host, () => this.preview());
  }

  private choose(name: string | undefined): void {
    const layout = name === undefined ? 'combined' : 'separate';
    this.name = name;
    if (layout !== this.layout) {
      const old = this.series;
      this.layout = layout;
      this.series = this.seriesList();
      old.node.replaceWith(this.series.node);
    }
    this.preview();
  }

  private controls(): HTMLElement {
    const t = this.host.translate;
    const formatNames = [
      'ECSV',
      'CSV',
      t('Excel workbook'),
      t('Zip: an ECSV file per series'),
      t('Zip: a CSV file per series'),
    ];
    return element(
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
      button(t('Export'), () => this.actions.save(this.choice())),
      button(t('Copy Table'), () => void this.copy()),
      this.status,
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
      layout: this.layout,
      archive: this.format.endsWith('zip'),
      series: this.series.chosen,
      keep: this.inViewOnly ? ({ source }) => inViewTest(projection, source) : undefined,
      meta,
      changes: this.changes,
    };
    return ofSelection(choice, this.navigation);
  }

  private async copy(): Promise<void> {
    const t = this.host.translate;
    // The status already says why there is no table.
    if (!this.table) return;
    try {
      await copyRich(clipboardText(this.table));
      this.status.textContent = t('Copied %1 rows.', this.table.length.toLocaleString());
    } catch (error) {
      this.status.textContent = t('Nothing was copied: %1', messageOf(error));
    }
  }

  /** Says what the figure leaves unsaid, and why the series were read as they were. */
  private explain(series: NamedSeries[]): void {
    const about = new Map<string, Set<string>>();
    const add = (sentence: string, ...names: string[]): unknown =>
      about.set(sentence, new Set([...(about.get(sentence) ?? []), ...names]));
    for (const { name, source, columns } of series) {
      for (const column of columns)
        if (column.source.unknown) add(column.source.unknown, column.name);
      for (const { text } of source.entry?.notes ?? []) add(text);
      if (this.layout === 'separate')
        for (const reason of source.entry?.reasons ?? []) add(reason, plainText(name));
    }
    this.reasons.replaceChildren(
      ...[...about].map(([sentence, names]) => {
        const text = plainText(translated(sentence, this.host));
        const parts = names.size ? [element('b', {}, listed([...names])), `: ${text}`] : [text];
        return element('li', {}, ...parts);
      }),
    );
  }

  private preview(): void {
    const t = this.host.translate;
    const { figure } = this.navigation;
    const choice = this.choice();
    const isSeparate = this.layout === 'separate';
    const groups = seriesByTable(figure, isSeparate ? choice.series : undefined);
    const first = groups.has(this.name ?? '') ? this.name : [...groups.keys()].at(0);
    const name = isSeparate ? (first ?? COMBINED) : COMBINED;
    const series = (isSeparate ? groups.get(name) : choice.series) ?? [];
    this.tables.show(groups, isSeparate ? name : undefined);
    this.explain(series);
    try {
      this.table = this.changedTable(choice, name);
      this.view.node.hidden = false;
      this.view.show(this.table);
      const whole = series.filter((each) => choice.keep && !choice.keep(each));
      this.status.textContent =
        t(
          this.navigation.selection ? '%1 selected rows' : '%1 rows',
          this.table.length.toLocaleString(),
        ) + (whole.length ? t('; kept whole: %1', whole.map((each) => each.name).join(', ')) : '');
    } catch (error) {
      this.table = undefined;
      this.view.node.hidden = true;
      this.status.textContent =
        this.series.all.length && !series.length ? t('Choose a series.') : messageOf(error);
    }
  }

  private changedTable(choice: ExportChoice, name: string): Table {
    const tables = tablesOf(this.navigation.figure, { ...choice, changes: undefined });
    const table = tables.get(name) ?? [...tables.values()][0];
    const changes = this.changes.get(name) ?? new Map();
    this.changes.set(name, changes);
    this.form.show(table.columns, changes);
    return { ...table, columns: changedColumns(table.columns, changes) };
  }
}
