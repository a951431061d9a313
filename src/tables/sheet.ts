/** What a spreadsheet makes of a table. mpltracker/_export/tables/sheet.py follows the same rules. */
import { InputError } from '../recording/errors';
import { displayText } from './cells';
import type { Cell, Column, Table } from './table';

const MOST_ROWS = 1_048_575;
const MOST_COLUMNS = 16_384;
const LONGEST_TEXT = 32_767;
/** A sheet shows 15 digits, and has no subnormal numbers. */
const LONGEST_WHOLE = 1e15;
const SMALLEST = 2.2250738585072014e-308;
const LARGEST = 9.99999999999999e307;
const MOMENT = /^(\d{4}-\d\d)(-\d\d)?(T\d\d:\d\d:\d\d)?(?:(\.\d{3})0*)?Z?$/;

export interface SheetDate {
  date: Date;
  format: string;
}

/** A value that a sheet would round or cut is text. */
export type SheetCell = null | boolean | number | string | SheetDate;

export function checkSheetSize({ length, columns }: Table): void {
  if (length > MOST_ROWS)
    throw new InputError(
      `A sheet holds ${MOST_ROWS} rows, and this table has ${length}. Choose fewer series, or ECSV or CSV.`,
    );
  if (columns.length > MOST_COLUMNS)
    throw new InputError(
      `A sheet holds ${MOST_COLUMNS} columns, and this table has ${columns.length}.`,
    );
}

export function sheetHeading({ name, unit, meta }: Column): string {
  // A sheet's dates have no zone.
  const note = unit ?? (meta?.has('timezone') ? 'UTC' : undefined);
  return note ? `${name} [${note}]` : name;
}

export function sheetCell(cell: Cell, column: Column): SheetCell {
  if (cell === null || typeof cell === 'boolean') return cell;
  const text = displayText(cell, column);
  if (text.length > LONGEST_TEXT)
    throw new InputError(
      `A cell holds ${LONGEST_TEXT} characters, and column "${column.name}" has one of ${text.length}.`,
    );
  if (column.datatype === 'string')
    return (column.meta?.get('xtype') === 'timestamp' && sheetDate(text)) || text;
  const size = Math.abs(Number(text));
  const fits = column.datatype.includes('int')
    ? size < LONGEST_WHOLE
    : size === 0 || (size >= SMALLEST && size <= LARGEST);
  return fits ? Number(text) : text;
}

function sheetDate(text: string): SheetDate | undefined {
  const match = MOMENT.exec(text);
  // A sheet counts a 29 February 1900, so earlier dates would be a day off.
  if (!match || match[1] < '1900-03') return undefined;
  const [, month, day, time = 'T00:00:00', fraction = '.000'] = match;
  const clock = fraction !== '.000' ? ' hh:mm:ss.000' : time !== 'T00:00:00' ? ' hh:mm:ss' : '';
  const date = new Date(`${month}${day ?? '-01'}${time}${fraction}Z`);
  return { date, format: `yyyy-mm${day ? '-dd' : ''}${clock}` };
}

/** The rows of a last sheet, with what the others have no place for. */
export function aboutSheets(sheets: Map<string, Table>): string[][] {
  if (sheets.size === 1) return [...sheets.values()].flatMap(aboutRows);
  return [...sheets]
    .flatMap(([name, table]) => [['sheet', name], ...aboutRows(table), []])
    .slice(0, -1);
}

function aboutRows({ columns, meta }: Table): string[][] {
  const line = (item: unknown): string =>
    item instanceof Map
      ? [...item].map(([key, value]) => `${key} ${value}`).join(', ')
      : String(item);
  return [
    ['column', 'unit', 'description'],
    ...columns.map(({ name, unit = '', description = '' }) => [name, unit, description]),
    [],
    ...[...meta].flatMap(([key, value]) => [value].flat().map((item) => [key, line(item)])),
  ].map((row) => row.map((text) => text.slice(0, LONGEST_TEXT)));
}
