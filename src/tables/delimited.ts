import { displayText } from './cells';
import type { Cell, Table } from './table';

const ROWS_PER_CHUNK = 10_000;

export interface Chunk {
  text: string;
  rows: number;
}

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function* rowChunks(
  table: Table,
  writers: ((cell: Cell) => string)[],
  delimiter: string,
): Generator<Chunk> {
  for (let start = 0; start < table.length; start += ROWS_PER_CHUNK) {
    const lines = new Array<string>(Math.min(ROWS_PER_CHUNK, table.length - start));
    for (let i = 0; i < lines.length; i++) {
      let line = writers[0](table.cell(start + i, 0));
      for (let column = 1; column < writers.length; column++)
        line += delimiter + writers[column](table.cell(start + i, column));
      lines[i] = line;
    }
    yield { text: `${lines.join('\n')}\n`, rows: lines.length };
  }
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
export function inert(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
}

export function* csvChunks(table: Table): Generator<Chunk> {
  const { columns } = table;
  yield {
    text: `${columns.map(({ name, unit }) => quoted(inert(unit ? `${name} [${unit}]` : name))).join(',')}\n`,
    rows: 0,
  };
  const writers = columns.map((column) => (cell: Cell): string => {
    const text = displayText(cell, column);
    return column.datatype === 'string' && cell !== null ? quoted(inert(text)) : text;
  });
  yield* rowChunks(table, writers, ',');
}
