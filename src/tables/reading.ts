/** One value as a person reads it, for hover. */
import { zoneOffset } from '../figure/calendar';
import type { NdArray } from '../recording/arrays';
import { isoDate, timeUnit } from '../recording/spelling';
import { cellReader, scalarText } from './cells';

const NANOSECONDS: Record<string, bigint | undefined> = {
  W: 604_800n * 10n ** 9n,
  D: 86_400n * 10n ** 9n,
  h: 3600n * 10n ** 9n,
  m: 60n * 10n ** 9n,
  s: 10n ** 9n,
  ms: 10n ** 6n,
  us: 1000n,
  ns: 1n,
};

/** Null for a missing value. */
export function readableText(array: NdArray, index: number, zone?: string): string | null {
  const { dtype } = array;
  const cell = cellReader(array)(index);
  if (cell === null) return null;
  if (dtype.startsWith('datetime')) return dateText(cell as string, zone);
  const step = dtype.startsWith('timedelta') && NANOSECONDS[timeUnit(dtype)];
  if (step) return spanText((cell as bigint) * step);
  return scalarText(cell, dtype);
}

/** The time from one date to another, each as `readableText` writes it. */
export function spanBetween(from: string, to: string): string | undefined {
  const [start, end] = [from, to].map((text) => {
    const [, day, time = '00:00', fraction = '', offset = 'Z'] =
      /^(\S+)(?: (\d[\d:]*))?(?:\.(\d+))?(?: ([-+]\d\d:\d\d))?/.exec(text) ?? [];
    const whole = Date.parse(`${day}T${time.padEnd(5, ':00')}${offset}`);
    const rest = BigInt(fraction.padEnd(9, '0').slice(0, 9));
    return Number.isNaN(whole) ? undefined : BigInt(whole) * 10n ** 6n + rest;
  });
  if (start === undefined || end === undefined) return undefined;
  return spanText(end - start).replace(' 00:00:00', '');
}

/** A date by the clocks of its zone, without the zeros that pad it to its unit. */
function dateText(iso: string, zone: string | undefined): string {
  let [whole, fraction = ''] = iso.split('.');
  let offset = '';
  if (zone) {
    const moment = Date.parse(whole.includes('T') ? `${whole}Z` : whole) * 1000;
    const seconds = zoneOffset(moment, zone) / 1e6;
    whole = isoDate(BigInt(moment / 1e6 + seconds), 's');
    // When clocks go back, only the offset tells two moments apart.
    offset = ` ${seconds < 0 ? '-' : '+'}${clock(BigInt(Math.abs(seconds))).replace(/:00$/, '')}`;
    if (!/^([-+]|UTC$)/.test(zone)) offset += ` ${zone}`;
  }
  fraction = fraction.replace(/0+$/, '');
  return (
    (fraction ? `${whole}.${fraction}` : whole.replace('T00:00:00', '')).replace('T', ' ') + offset
  );
}

function spanText(nanoseconds: bigint): string {
  const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  const [seconds, rest] = [size / 10n ** 9n, size % 10n ** 9n];
  const days = seconds / 86_400n;
  const fraction = `.${String(rest).padStart(9, '0')}`.replace(/\.?0+$/, '');
  return `${nanoseconds < 0n ? '-' : ''}${days ? `${days} d ` : ''}${clock(seconds % 86_400n)}${fraction}`;
}

function clock(seconds: bigint): string {
  return [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
