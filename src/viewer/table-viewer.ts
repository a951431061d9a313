import { messageOf } from '../recording/errors';
import { readEcsv } from '../tables/ecsv';
import { element, errorMessage } from './dom';
import { translated } from './host';
import type { Host } from './host';
import { TableView } from './table-view';

/** Shows an ECSV file. */
export class TableViewer {
  readonly node = element('div', { class: 'mpltracker-viewer mpltracker-table-file' });
  private readonly view = new TableView();

  constructor(source: string | Uint8Array, host: Host) {
    const t = host.translate;
    try {
      const table = readEcsv(source);
      const status = element(
        'div',
        { role: 'status' },
        [t('%1 rows.', table.length.toLocaleString()), ...table.warnings].join(' '),
      );
      this.node.append(status, this.view.node);
      if (table.meta.size) {
        this.node.append(
          element(
            'details',
            {},
            element('summary', {}, t('Metadata')),
            element('pre', {}, outline(table.meta, '')),
          ),
        );
      }
      this.view.show(table);
    } catch (error) {
      this.node.append(errorMessage(translated(messageOf(error), host)));
    }
  }

  dispose(): void {
    this.view.dispose();
    this.node.remove();
  }
}

function outline(value: unknown, indent: string): string {
  const entries =
    value instanceof Map
      ? [...value].map(([key, item]) => [`${String(key)}:`, item] as const)
      : (value as unknown[]).map((item) => ['-', item] as const);
  return entries
    .map(([lead, item]) =>
      item instanceof Map || Array.isArray(item)
        ? `${indent}${lead}\n${outline(item, `${indent}  `)}`
        : `${indent}${lead} ${String(item)}\n`,
    )
    .join('');
}
