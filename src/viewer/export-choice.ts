/** What a reader has chosen to export, and the tables that it gives. */
import type { Figure } from '../figure/model';
import type { Navigation } from '../interaction/navigation';
import type { TableFormat } from '../tables/export';
import { nameSeries } from '../tables/naming';
import { isInATable, separateTables } from '../tables/separate';
import type { SeparateOptions } from '../tables/separate';
import type { Table } from '../tables/table';
import { shownSeries, tidyTable } from '../tables/tidy';

export type Layout = 'separate' | 'combined';

/** The name under which the combined table is kept. No separate table has it. */
export const COMBINED = '';

export interface ExportChoice extends SeparateOptions {
  format: TableFormat;
  layout: Layout;
  /** A zip with a file for each series. */
  archive?: boolean;
}

export function tablesOf(figure: Figure, choice: ExportChoice): Map<string, Table> {
  if (choice.layout === 'separate') return separateTables(figure, choice);
  const changes = choice.changes?.get(COMBINED);
  return new Map([[COMBINED, tidyTable(figure, { ...choice, changes })]]);
}

/** Narrows a choice to the selected rows, if there are any. */
export function ofSelection(choice: ExportChoice, navigation: Navigation): ExportChoice {
  const { figure, selection } = navigation;
  if (!selection) return choice;
  const isSeparate = choice.layout === 'separate';
  const all =
    choice.series ?? (isSeparate ? nameSeries(figure).filter(isInATable) : shownSeries(figure));
  const series = all.filter(({ source }) => selection.all.has(source.order));
  // Only what is drawn can be selected, and a separate table may hold another copy of it.
  if (isSeparate && !series.length && !choice.series)
    return ofSelection({ ...choice, layout: 'combined' }, navigation);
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
