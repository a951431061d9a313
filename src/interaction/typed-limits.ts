/** Writes the limits of an axis for a field, and reads what the reader has typed. */
import { fromFields, fromWall, toFields, toValue } from '../figure/calendar';
import { general } from '../figure/numbers';
import { InputError } from '../recording/errors';
import type { Calendar } from '../recording/ticking';
import { dateText } from './coordinates';

const DATE =
  /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,6}))?)?)?)?)?$/;
/** A field tells this many steps of its axis apart. */
const STEPS = 1e4;

export function limitTexts(limits: readonly number[], calendar?: Calendar): string[] {
  const resolution = Math.abs(limits[1] - limits[0]) / STEPS;
  return limits.map((limit) => {
    if (calendar) return dateText(limit, resolution, calendar).replace(/ 00:00$/, '');
    const digits = Math.ceil(Math.log10(Math.abs(limit) / resolution));
    // What is left of a limit of zero after a few steps of arithmetic is not worth showing.
    const isZero = Math.abs(limit) < resolution * 1e-9 && limits[0] * limits[1] <= 0;
    return isZero ? '0' : general(limit, Math.max(digits + 1, 6));
  });
}

/** A date is read by the clocks of the axis' time zone. */
export function readLimit(typed: string, calendar?: Calendar): number {
  const text = typed.trim().replace('−', '-');
  if (!calendar) {
    const number = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (!Number.isFinite(number)) throw new InputError('Type a number, such as 2.5 or 1e-3.');
    return number;
  }
  const parts: (string | undefined)[] = DATE.exec(text)?.slice(1) ?? [];
  const fields = parts.flatMap((part, i) =>
    part ? Number(i === 6 ? part.padEnd(6, '0') : part) : [],
  );
  const wall = fromFields(fields);
  if (!fields.length || fields.some((field, i) => field !== toFields(wall)[i]))
    throw new InputError('Type a date, such as 2024-03-01 or 2024-03-01 14:30.');
  const value = toValue(fromWall(wall, calendar.zone), calendar);
  if (Number.isNaN(value))
    throw new InputError('This axis has only the days from Monday to Friday.');
  return value;
}

/** The limits with one end replaced. If that passes the other end, the range keeps its width. */
export function withEnd(limits: readonly number[], end: number, value: number): number[] {
  const [width, changed] = [limits[1] - limits[0], limits.with(end, value)];
  if ((changed[1] - changed[0]) * width > 0) return changed;
  // A limit above zero stays so, as a log scale needs.
  const isPositive = limits[0] > 0 && limits[1] > 0 && value > 0;
  const other = isPositive
    ? (value * limits[1 - end]) / limits[end]
    : value + (end ? -width : width);
  return changed.with(1 - end, other);
}
