import { InputError } from '../../recording/errors';
import { jsonText, scalarText } from '../cells';
import { quoted, rowChunks } from '../delimited';
import type { Chunk } from '../delimited';
import type { Cell, Column, Table } from '../table';
import { makeEcsvHeader } from './header';

/** Whether every reader gets a string back from a plain cell. Others need the subtype `string[1]`. */
export function isPlainText(text: string): boolean {
  return text !== '' && !/^\s|\s$|[\p{Cc}\p{Cs}\u2028\u2029]/u.test(text);
}

function cellWriter({ datatype, subtype }: Column, missing: string): (cell: Cell) => string {
  if (subtype)
    return (cell) => (cell === null ? missing : quoted(jsonText(cell, subtype.split('[')[0])));
  if (datatype === 'string')
    return (cell) => (cell === null || cell === '' ? missing : quoted(cell as string));
  return (cell) => (cell === null ? missing : scalarText(cell, datatype));
}

/** Yields the file in pieces, so that a caller can show progress between them. */
export function* ecsvChunks(table: Table): Generator<Chunk> {
  const { columns, delimiter = ',' } = table;
  const names = columns.map(({ name }) => name);
  if (new Set(names).size < names.length || names.some((name) => !/^\S(.*\S)?$/.test(name))) {
    throw new InputError(
      'Column names must be unique, and must not be empty, padded or span lines.',
    );
  }
  yield { text: `${makeEcsvHeader(table)}${names.map(quoted).join(delimiter)}\n`, rows: 0 };
  const missing = delimiter === ' ' || columns.length === 1 ? '""' : '';
  yield* rowChunks(
    table,
    columns.map((column) => cellWriter(column, missing)),
    delimiter,
  );
}

export function writeEcsv(table: Table): string {
  return [...ecsvChunks(table)].map(({ text }) => text).join('');
}
