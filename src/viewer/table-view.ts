import { displayText } from '../tables/cells';
import type { Table } from '../tables/table';
import { element } from './dom';

const ROW_HEIGHT = 22;
/** Browsers cannot make an element much taller than this; longer tables scroll in larger steps. */
const TALLEST = 8_000_000;
const HEADER_ROWS = 2;
const MOST_COLUMNS = 500;

/** Shows a table of any length, by making only the rows that are in sight. */
export class TableView {
  readonly node = element('div', { class: 'mpltracker-table', tabindex: '0' });
  private readonly spacer = element('div');
  private readonly grid = element('table');
  private readonly body = element('tbody');
  private readonly observer = new ResizeObserver(() => this.showRows());
  private table?: Table;

  constructor() {
    this.spacer.append(this.grid);
    this.node.append(this.spacer);
    this.node.addEventListener('scroll', () => this.showRows());
    this.observer.observe(this.node);
  }

  show(table: Table): void {
    this.table = table;
    const columns = table.columns.slice(0, MOST_COLUMNS);
    const more =
      table.columns.length > MOST_COLUMNS
        ? [element('th', {}, `+${table.columns.length - MOST_COLUMNS}`)]
        : [];
    const names = columns.map(({ name, description }) =>
      element('th', { scope: 'col', title: description }, name),
    );
    const types = columns.map(({ unit, datatype, subtype }) =>
      element('td', {}, ...(unit ? [element('b', {}, unit), ' '] : []), subtype ?? datatype),
    );
    const head = element(
      'thead',
      {},
      element('tr', {}, element('td'), ...names, ...more),
      element('tr', {}, element('td'), ...types),
    );
    this.grid.replaceChildren(head, this.body);
    this.grid.setAttribute('aria-rowcount', String(table.length + HEADER_ROWS));
    this.spacer.style.height = `${Math.min((table.length + HEADER_ROWS) * ROW_HEIGHT, TALLEST)}px`;
    this.showRows();
  }

  dispose(): void {
    this.observer.disconnect();
  }

  private showRows(): void {
    const { table, node } = this;
    if (!table) return;
    const count = Math.min(
      Math.max(Math.floor(node.clientHeight / ROW_HEIGHT) - HEADER_ROWS, 1),
      table.length,
    );
    const travel = node.scrollHeight - node.clientHeight;
    const first =
      travel > 0 ? Math.round(Math.min(node.scrollTop / travel, 1) * (table.length - count)) : 0;
    const rows = Array.from({ length: count }, (_, i) => {
      const cells = table.columns.slice(0, MOST_COLUMNS).map((column, index) => {
        const text = displayText(table.cell(first + i, index), column);
        return element(
          'td',
          {
            class: column.datatype === 'string' ? 'mpltracker-text' : undefined,
            title: text.length > 40 ? text : undefined,
          },
          text.slice(0, 200),
        );
      });
      return element(
        'tr',
        { 'aria-rowindex': String(first + i + HEADER_ROWS + 1) },
        element('th', { scope: 'row' }, String(first + i + 1)),
        ...cells,
      );
    });
    this.body.replaceChildren(...rows);
  }
}
