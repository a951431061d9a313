/** A table in the two forms that a spreadsheet pastes. */
import { InputError } from '../recording/errors';
import { inert, quoted } from './delimited';
import { checkSheetSize, sheetCell, sheetHeading } from './sheet';
import type { SheetCell } from './sheet';
import type { Table } from './table';

/** Spreadsheets hang on more than this. */
const MOST_CELLS = 500_000;

export function clipboardText(table: Table): { plain: string; html: string } {
  const { columns, length } = table;
  checkSheetSize(table);
  if (length * columns.length > MOST_CELLS)
    throw new InputError(
      `Up to ${MOST_CELLS} cells can be copied, and this table has ${length * columns.length}. Export it instead.`,
    );
  const rows: SheetCell[][] = [columns.map(sheetHeading)];
  for (let row = 0; row < length; row++)
    rows.push(columns.map((column, i) => sheetCell(table.cell(row, i), column)));
  const html = rows.map((row) => `<tr>${row.map(htmlCell).join('')}</tr>`).join('');
  return {
    plain: rows.map((row) => `${row.map(plainCell).join('\t')}\n`).join(''),
    html: `<meta charset="utf-8"><google-sheets-html-origin><table>${html}</table>`,
  };
}

function spelled(cell: Exclude<SheetCell, string>): string {
  if (typeof cell !== 'object') return String(cell).toUpperCase();
  return cell ? cell.date.toISOString().replace('T', ' ').slice(0, cell.format.length) : '';
}

function plainCell(cell: SheetCell): string {
  if (typeof cell !== 'string') return spelled(cell);
  return /["\t\n\r]/.test(cell) ? quoted(inert(cell)) : inert(cell);
}

/** Excel, LibreOffice and Google Sheets each have their own way to be told that a cell is text. */
function htmlCell(cell: SheetCell): string {
  if (typeof cell === 'number')
    return `<td x:num="${cell}" sdval="${cell}" data-sheets-value="${escaped(`{"1":3,"3":${cell}}`)}">${cell}</td>`;
  if (typeof cell !== 'string') return `<td>${spelled(cell)}</td>`;
  const forSheets = escaped(JSON.stringify({ 1: 2, 2: cell }));
  const lines = escaped(cell).replace(/\r\n?|\n/g, '<br style="mso-data-placement:same-cell">');
  return `<td style="mso-number-format:'\\@';white-space:pre" sdnum="1033;0;@" data-sheets-value="${forSheets}">${lines}</td>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
