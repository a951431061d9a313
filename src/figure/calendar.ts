/**
 * Dates on an axis. A moment counts microseconds since 1970. It is in UTC, unless its name says
 * "wall", which means the time on local clocks.
 */
import type { Calendar } from '../recording/ticking';
import { modulo } from './numbers';

export const MICROSECONDS_PER_DAY = 86_400e6;
const MONTHS =
  'January February March April May June July August September October November December';
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';

/** Year, month (from 1), day, hour, minute, second and microsecond. */
export type DateFields = number[];

export function fromFields([
  year,
  month = 1,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
  micro = 0,
]: DateFields): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.setUTCHours(hour, minute, second) * 1000 + micro;
}

export function toFields(wall: number): DateFields {
  const micro = modulo(wall, 1e6);
  const date = new Date(Math.round((wall - micro) / 1000));
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), micro];
}

export function toMoment(value: number, { unit, origin, step }: Calendar): number {
  const whole = Math.floor(value);
  if (unit === 'millisecond') {
    const moment = (origin + whole * step) * 1000 + Math.round((value - whole) * step * 1000);
    // Far from the epoch, a count of days in a double is only precise to some microseconds.
    return step >= 864e5 && Math.abs(value) > 70 * 365 ? Math.round(moment / 20) * 20 : moment;
  }
  const count = origin + value * step;
  const [start, end] = [0, 1].map((next) => startOf(Math.floor(count) + next, unit));
  const length = unit === 'weekday' ? MICROSECONDS_PER_DAY : end - start;
  return Math.round(start + modulo(count, 1) * length);
}

export function toValue(moment: number, { unit, origin, step }: Calendar): number {
  if (unit === 'millisecond') return (moment / 1000 - origin) / step;
  if (unit === 'month') {
    const [year, month] = toFields(moment);
    const count = (year - 1970) * 12 + month - 1;
    const [start, end] = [startOf(count, unit), startOf(count + 1, unit)];
    return (count + (moment - start) / (end - start) - origin) / step;
  }
  // 1970 began on a Thursday. An axis of weekdays has no place for a weekend.
  const days = moment / MICROSECONDS_PER_DAY + 3;
  const weekday = modulo(days, 7);
  return weekday >= 5 ? NaN : (Math.floor(days / 7) * 5 + weekday - 3 - origin) / step;
}

function startOf(count: number, unit: 'month' | 'weekday'): number {
  if (unit === 'month') return fromFields([1970, count + 1]);
  return (Math.floor((count + 3) / 5) * 7 + modulo(count + 3, 5) - 3) * MICROSECONDS_PER_DAY;
}

const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** How far a zone's clocks are ahead of UTC at a moment. */
export function zoneOffset(moment: number, zone: string | undefined): number {
  if (zone === undefined) return 0;
  let name = zone;
  if (!/^[-+]/.test(zone)) {
    const format =
      zoneFormats.get(zone) ??
      new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
    zoneFormats.set(zone, format);
    name = format.format(moment / 1000);
  }
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
    /([-+−])(\d\d):(\d\d)(?::(\d\d))?$/.exec(name) ?? [];
  return (
    (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1e6
  );
}

export function toWall(moment: number, zone: string | undefined): number {
  return moment + zoneOffset(moment, zone);
}

export function fromWall(wall: number, zone: string | undefined): number {
  return wall - zoneOffset(wall - zoneOffset(wall, zone), zone);
}

/** Python's `strftime` in the C locale. A directive that it lacks is left as it is. */
export function strftime(format: string, moment: number, zone: string | undefined): string {
  const offset = zoneOffset(moment, zone);
  const [year, month, day, hour, minute, second, micro] = toFields(moment + offset);
  const days = Math.floor((moment + offset) / MICROSECONDS_PER_DAY);
  const weekday = modulo(days + 4, 7);
  const pad = (value: number, width = 2): string => String(value).padStart(width, '0');
  const [monthName, dayName] = [
    MONTHS.split(' ')[month - 1] ?? '',
    WEEKDAYS.split(' ')[weekday] ?? '',
  ];
  const minutesAhead = Math.abs(offset) / 60e6;
  const directives: Record<string, string> = {
    Y: String(year),
    y: pad(year % 100),
    m: pad(month),
    b: monthName.slice(0, 3),
    B: monthName,
    d: pad(day),
    e: String(day).padStart(2),
    j: pad(days - fromFields([year]) / MICROSECONDS_PER_DAY + 1, 3),
    a: dayName.slice(0, 3),
    A: dayName,
    w: String(weekday),
    H: pad(hour),
    I: pad(hour % 12 || 12),
    p: hour < 12 ? 'AM' : 'PM',
    M: pad(minute),
    S: pad(second),
    f: pad(micro, 6),
    F: `${year}-${pad(month)}-${pad(day)}`,
    T: `${pad(hour)}:${pad(minute)}:${pad(second)}`,
    R: `${pad(hour)}:${pad(minute)}`,
    z:
      (offset < 0 ? '-' : '+') +
      pad(Math.floor(minutesAhead / 60)) +
      pad(Math.floor(minutesAhead % 60)),
    '%': '%',
  };
  return format.replace(/%(-?)(.)/g, (whole, bare: string, letter: string) => {
    const text = directives[letter] ?? whole;
    return bare ? text.replace(/^[0 ]+(?=.)/, '') : text;
  });
}
