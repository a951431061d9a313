/** Dates and floats as text that reads back exactly. */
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
