/** Values as text that reads back exactly. */
import { NOT_A_TIME } from '../recording/arrays';
import type { NdArray } from '../recording/arrays';
import { float64Text, isoDate, timeUnit } from '../recording/spelling';
import type { Cell, Column } from './table';

/** Reads an array as cells, with dates as ISO 8601 text. */
export function cellReader({ dtype, values, mask }: NdArray, suffix = ''): (index: number) => Cell {
  let read = (index: number): Cell => values[index];
  if (dtype === 'bool') read = (index) => Boolean(values[index]);
  if (dtype.includes('[')) {
    const unit = timeUnit(dtype);
    const write = dtype.startsWith('date')
      ? (count: bigint): Cell => isoDate(count, unit) + suffix
      : (count: bigint): Cell => count;
    read = (index) => (values[index] === NOT_A_TIME ? null : write(values[index] as bigint));
  }
  return mask ? (index) => (mask[index] ? null : read(index)) : read;
}

export function float32Text(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    // Readers disagree about a number that lies exactly between two floats.
    const midway = short !== value && Math.fround(2 * short - value) === 2 * short - value;
    if (Math.fround(short) === value && !midway) return float64Text(value === 0 ? value : short);
  }
  return float64Text(Number(value.toPrecision(9)));
}

export function scalarText(cell: Cell, datatype: string): string {
  if (typeof cell === 'boolean') return cell ? 'True' : 'False';
  if (datatype === 'float32' && typeof cell === 'number') return float32Text(cell);
  return /^float(16|64)$/.test(datatype)
    ? float64Text(Number(cell))
    : String(cell as number | bigint | string);
}

export function asciiJson(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** JSON as Python writes it: with NaN, infinities and integers of any size. */
export function jsonText(cell: Cell, datatype: string): string {
  if (typeof cell === 'string') return asciiJson(cell);
  if (cell === null || typeof cell === 'boolean') return String(cell);
  if (Array.isArray(cell)) return `[${cell.map((item) => jsonText(item, datatype)).join(',')}]`;
  if (typeof cell !== 'object') return scalarText(cell, datatype);
  return `{${Object.entries(cell)
    .map(([key, item]) => `${asciiJson(key)}:${jsonText(item, datatype)}`)
    .join(',')}}`;
}

/** A cell as a person reads it. */
export function displayText(cell: Cell, { datatype, subtype }: Column): string {
  if (cell === null) return '';
  if (subtype === 'string[1]' && Array.isArray(cell)) return cell[0] as string;
  return subtype ? jsonText(cell, subtype.split('[')[0]) : scalarText(cell, datatype);
}
