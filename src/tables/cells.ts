/** Values as text that reads back exactly. */
import { NOT_A_TIME } from '../recording/arrays';
import type { NdArray } from '../recording/arrays';
import type { Cell, Column } from './table';

const TICKS_PER_SECOND: Record<string, bigint | undefined> = {
  ms: 1000n,
  us: 10n ** 6n,
  ns: 10n ** 9n,
};
const SECONDS_PER_TICK: Record<string, bigint | undefined> = {
  W: 604800n,
  D: 86400n,
  h: 3600n,
  m: 60n,
};

export function timeUnit(dtype: string): string {
  return dtype.slice(dtype.indexOf('[') + 1, -1);
}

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

export function isoDate(count: bigint, unit: string): string {
  const year = (value: number): string =>
    (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(value < 0 ? 3 : 4, '0');
  if (unit === 'Y') return year(1970 + Number(count));
  if (unit === 'M') {
    const years = Math.floor(Number(count) / 12);
    return `${year(1970 + years)}-${String(Number(count) - years * 12 + 1).padStart(2, '0')}`;
  }
  const perSecond = TICKS_PER_SECOND[unit] ?? 1n;
  const fraction = ((count % perSecond) + perSecond) % perSecond;
  const seconds = ((count - fraction) / perSecond) * (SECONDS_PER_TICK[unit] ?? 1n);
  // The calendar repeats every 400 years, which brings any date within Date's range.
  const cycles = seconds / 12_622_780_800n;
  const date = new Date(Number(seconds % 12_622_780_800n) * 1000);
  const text =
    year(date.getUTCFullYear() + Number(cycles) * 400) +
    date.toISOString().slice(4, unit === 'D' || unit === 'W' ? 10 : 19);
  return perSecond > 1n ? `${text}.${String(fraction + perSecond).slice(1)}` : text;
}

export function float64Text(value: number): string {
  if (value === 0) return 1 / value < 0 ? '-0.0' : '0.0';
  const text = String(value);
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${text}.0` : text;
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
