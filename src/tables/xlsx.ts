/** Writes a table as an Excel workbook. Import this on demand: it brings a library. */
import writeXlsxFile from 'write-excel-file/universal';
import type { Cell as LibraryCell, SheetData } from 'write-excel-file/universal';
import { InputError } from '../recording/errors';
import { aboutSheets, checkSheetSize, sheetCell, sheetHeading } from './sheet';
import type { SheetCell } from './sheet';
import type { Table } from './table';

/** The library holds a whole sheet in one string. */
const MOST_CELLS = 5_000_000;
/** What XML cannot hold or the library leaves out, and the start of what would read as an escape. */
const NEEDS_ESCAPE =
  /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\dA-Fa-f]{4}_)/gu;

/** This is called between rows, with the number that are done. */
type Pause = (rows: number) => Promise<void>;

export async function xlsxFile(sheets: Map<string, Table>, pause: Pause): Promise<Blob> {
  const tables = [...sheets.values()];
  tables.forEach(checkSheetSize);
  const cells = tables.reduce((sum, { length, columns }) => sum + length * columns.length, 0);
  if (cells > MOST_CELLS)
    throw new InputError(
      `A browser can write ${MOST_CELLS} cells to a workbook, and this one has ${cells}. Write it from Python, or choose ECSV or CSV.`,
    );
  const written = [];
  let done = 0;
  for (const [sheet, table] of sheets) {
    written.push({ sheet, ...(await sheetOf(table, (row) => pause(done + row))) });
    done += table.length;
  }
  const about = { sheet: 'About', data: aboutSheets(sheets).map((row) => row.map(libraryCell)) };
  return writeXlsxFile([...written, about]).toBlob();
}

async function sheetOf(
  table: Table,
  pause: Pause,
): Promise<{ data: SheetData; columns: { width: number }[]; stickyRowsCount: number }> {
  const { columns, length } = table;
  const headings = columns.map(sheetHeading);
  const data: SheetData = [headings.map((text) => ({ value: escaped(text), fontWeight: 'bold' }))];
  for (let row = 0; row < length; row++) {
    data.push(columns.map((column, i) => libraryCell(sheetCell(table.cell(row, i), column))));
    if (row % 1000 === 0) await pause(row);
  }
  const widths = headings.map((text) => ({ width: Math.min(Math.max(text.length + 2, 20), 60) }));
  return { data, columns: widths, stickyRowsCount: 1 };
}

function libraryCell(cell: SheetCell): LibraryCell {
  if (typeof cell === 'string') return escaped(cell);
  return typeof cell === 'object' && cell ? { value: cell.date, format: cell.format } : cell;
}

function escaped(text: string): string {
  // The library looks texts up in a plain object, where "constructor" is taken. It drops a NUL.
  if (text in Object.prototype) return `${text}\0`;
  const code = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(NEEDS_ESCAPE, (character) => character.split('').map(code).join(''));
}
