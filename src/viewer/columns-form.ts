import type { Column } from '../tables/table';
import type { ColumnChanges } from '../tables/tidy';
import { element } from './dom';
import type { Host } from './host';

/** Lets the reader rename a table's columns and set their units. */
export class ColumnsForm {
  readonly node: HTMLDetailsElement;
  private readonly body = element('tbody');
  private changes?: ColumnChanges;
  private shown = '';

  constructor(
    private readonly host: Host,
    private readonly changed: () => void,
  ) {
    const t = host.translate;
    const headings = [t('Column'), t('Name'), t('Unit')].map((text) =>
      element('th', { scope: 'col' }, text),
    );
    this.node = element(
      'details',
      { class: 'mpltracker-columns' },
      element('summary', {}, t('Rename columns and set units')),
      element('table', {}, element('thead', {}, element('tr', {}, ...headings)), this.body),
    );
  }

  /** Takes the columns as they are before the reader's changes. */
  show(columns: Column[], changes: ColumnChanges): void {
    const key = JSON.stringify(columns.map(({ name, unit }) => [name, unit]));
    // Making the fields again would take the focus from the one that is being typed in.
    if (key === this.shown && changes === this.changes) return;
    [this.shown, this.changes] = [key, changes];
    this.node.open ||= changes.size > 0;
    this.body.replaceChildren(
      ...columns.map((column) =>
        element(
          'tr',
          {},
          element('th', { scope: 'row' }, column.name),
          this.field(column, 'name', changes),
          this.field(column, 'unit', changes),
        ),
      ),
    );
  }

  private field(column: Column, key: 'name' | 'unit', changes: ColumnChanges): HTMLElement {
    const t = this.host.translate;
    const label = key === 'name' ? t('Name of %1', column.name) : t('Unit of %1', column.name);
    const input = element('input', { type: 'text', 'aria-label': label, spellcheck: 'false' });
    input.value = changes.get(column.name)?.[key] ?? column[key] ?? '';
    input.addEventListener('input', () => {
      changes.set(column.name, {
        ...changes.get(column.name),
        [key]: input.value.trim(),
      });
      this.changed();
    });
    return element('td', {}, input);
  }
}
