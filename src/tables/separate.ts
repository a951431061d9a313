/** Lists a figure's separate tables. mpltracker/_export/tables/separate.py follows the same rules. */
import type { Figure } from '../figure/model';
import { plainText } from '../figure/text/math-syntax';
import { columnName } from './labels';
import { nameColumn, nameSeries } from './naming';
import type { NamedSeries } from './naming';
import type { Table } from './table';
import { inFrames, stackedTable } from './tidy';
import type { ColumnChanges, TidyOptions } from './tidy';

const LONGEST_SHEET_NAME = 31;

export interface SeparateOptions extends Omit<TidyOptions, 'changes'> {
  /** The reader's own names and units, by the name of the table. */
  changes?: Map<string, ColumnChanges>;
}

/** Whether a series has rows in the separate tables without being chosen. */
export function isInATable({ source }: NamedSeries): boolean {
  return source.entry ? source.entry.table !== undefined : !source.auxiliary;
}

/** The series of each table by its name, in reading order, with the names that they have there. */
export function seriesByTable(
  figure: Figure,
  chosen = nameSeries(figure).filter(isInATable),
): Map<string, NamedSeries[]> {
  const rank = ({ source }: NamedSeries): number => source.entry?.rank ?? Number.MAX_VALUE;
  const tables = new Map<string, NamedSeries[]>();
  const ordered = [...chosen].sort((a, b) => (a.frame ?? 0) - (b.frame ?? 0) || rank(a) - rank(b));
  // A title may change from frame to frame, so an animation's tables are matched by position.
  const namesByFrame: string[][] = [];
  const names: string[] = [];
  for (const each of ordered) {
    const [named, { entry, auxiliary }] = [asEntered(figure, each), each.source];
    const own = entry?.table ?? (entry || auxiliary ? `${named.panel}: ${each.name}` : named.panel);
    const inFrame = (namesByFrame[each.frame ?? 0] ??= []);
    if (!inFrame.includes(own)) inFrame.push(own);
    const name = (names[inFrame.indexOf(own)] ??= own);
    if (!tables.has(name)) tables.set(name, []);
    tables.get(name)?.push(named);
  }
  return tables;
}

function asEntered(figure: Figure, series: NamedSeries): NamedSeries {
  const { source } = series;
  const { entry } = source;
  if (!entry) return series;
  const own = entry.columns ?? source.columns;
  return {
    ...series,
    name: entry.series,
    panel: entry.panel,
    columns: own.map((column) => nameColumn(figure, source, own, column)),
    keys: entry.table === undefined ? undefined : (entry.keys ?? []),
  };
}

export function separateTables(figure: Figure, options: SeparateOptions = {}): Map<string, Table> {
  const groups = seriesByTable(figure, inFrames(figure, options, isInATable));
  // With no series at all, this explains why.
  if (!groups.size) stackedTable(figure, [], {});
  return new Map(
    [...groups].map(([name, series]) => [
      name,
      stackedTable(figure, series, { ...options, changes: options.changes?.get(name) }),
    ]),
  );
}

/** A name for each table that is safe on any file system, and keeps their order. */
export function fileStems(names: string[]): string[] {
  const digits = String(names.length).length;
  return names.map((name, index) =>
    `${String(index + 1).padStart(digits, '0')}_${columnName(plainText(name))}`.replace(/_$/, ''),
  );
}

/** A sheet's name is short, and may not hold some characters. */
export function sheetNames(names: string[]): string[] {
  if (names.length === 1) return ['Data'];
  return names.map((name, index) =>
    `${index + 1} ${plainText(name)
      .replace(/[\s[\]:*?/\\'\p{Cc}]+/gu, ' ')
      .trim()}`
      .slice(0, LONGEST_SHEET_NAME)
      .replace(/\p{Cs}$/u, '')
      .trim(),
  );
}
