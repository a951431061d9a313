/** matplotlib's rules for placing ticks on log, symlog, asinh and logit axes. */
import { LIMITS } from '../../recording/limits';
import type { Locator, LogLocator } from '../../recording/ticking';
import {
  clamp,
  evenlySpaced,
  logarithm,
  modulo,
  power,
  powerOfTen,
  roundHalfEven,
} from '../numbers';
import { AUTO_LOCATOR, roundTicks, series } from './linear';

type Of<Kind> = Extract<Locator, { kind: Kind }>;

const same = (k: number): number => k;

export function logTicks(locator: LogLocator, low: number, high: number, space: number): number[] {
  const { base, legacy } = locator;
  if (low <= 0) return [];
  const wanted = locator.count ?? clamp(space, 2, 9);
  const [from, to] = [low, high].map((v) =>
    legacy ? Math.log(v) / Math.log(base) : logarithm(v, base),
  );
  const available = Math.floor(to) - Math.ceil(from) + 1;
  let subs = locator.subs;
  if (typeof subs === 'string') {
    const crowded = available >= (legacy ? 12 : 10) || base < 3;
    if (crowded && subs === 'auto') return [];
    subs = crowded ? [1] : series(subs === 'auto' ? 2 : 1, Math.ceil(base) - 1, same);
  }
  const { stride, decades } = (legacy ? legacyDecades : spreadDecades)(from, to, wanted);
  const multipliers = subs;
  if (multipliers.length === 1 && multipliers[0] === 1)
    return decades.map((decade) => power(base, decade));
  if (stride > 1 && (legacy || available > 1)) return [];
  const ticks = (legacy ? decades : series(Math.ceil(from) - 1, Math.floor(to), same)).flatMap(
    (decade) => multipliers.map((sub) => sub * power(base, decade)),
  );
  const visible =
    ticks.filter((tick) => tick >= low && tick <= high).length + (legacy ? 0 : decades.length - 2);
  const bare = multipliers.length > 1 && stride === 1 && visible <= 1;
  return bare ? roundTicks({ ...AUTO_LOCATOR, bins: 9 }, low, high, 9) : ticks;
}

interface Decades {
  stride: number;
  /** The powers of ten in view, and one more on each side. */
  decades: number[];
}

function spreadDecades(from: number, to: number, wanted: number): Decades {
  const [first, last] = [Math.ceil(from), Math.floor(to)];
  const available = last - first + 1;
  const count = Math.min(wanted, Math.ceil(available / (Math.floor(available / (wanted + 1)) + 1)));
  if (count === 0) return { stride: last - first + 2, decades: [first - 1, last + 1] };
  if (count === 1) {
    const middle = roundHalfEven((from + to) / 2);
    const stride = Math.max(middle - first + 1, last + 1 - middle);
    return { stride, decades: [middle - stride, middle, middle + stride] };
  }
  const widest = Math.floor((available - 1) / (count - 1));
  const stride = widest < available / count ? Math.floor(available / count) : widest;
  // Start on a multiple of the stride, if that leaves the count as it is.
  const [least, most] = [
    Math.max(available - stride * count, 0),
    Math.min(available - stride * (count - 1), stride),
  ];
  const aligned = modulo(-first, stride);
  const lead = aligned >= least && aligned < most ? aligned : least;
  return { stride, decades: series(first + lead - stride, last + stride, same, stride) };
}

function legacyDecades(from: number, to: number, wanted: number): Decades {
  const spanned = Math.floor(to) - Math.ceil(from);
  const even = Math.floor(spanned / wanted) + 1;
  const stride = even >= spanned ? Math.max(1, spanned - 1) : even;
  return {
    stride,
    decades: series(Math.floor(from) - stride, Math.ceil(to) + 2 * stride - 1, same, stride),
  };
}

export function symlogTicks(
  { base, threshold, subs, count }: Of<'symlog'>,
  low: number,
  high: number,
): number[] {
  if (low >= -threshold && high <= threshold)
    return [...new Set([low, 0, high])].sort((a, b) => a - b);
  const exponents = (near: number, far: number): [number, number] =>
    far > threshold
      ? [
          Math.floor(Math.log(Math.max(near, threshold)) / Math.log(base)),
          Math.ceil(Math.log(far + 1) / Math.log(base)),
        ]
      : [0, 0];
  const [below, above] = [exponents(-high, -low), exponents(low, high)];
  const zero =
    (low < -threshold && high > -threshold) || (high > threshold && low < threshold) ? [0] : [];
  const total = below[1] - below[0] + above[1] - above[0] + zero.length;
  const stride = Math.max(Math.floor(total / (count - 1)), 1);
  const sizes = ([first, end]: number[]): number[] =>
    series(first, end - 1, (k) => power(base, k), stride);
  const decades = [
    ...sizes(below)
      .reverse()
      .map((size) => -size),
    ...zero,
    ...sizes(above),
  ];
  return decades.flatMap((decade) => (decade === 0 ? [0] : subs.map((sub) => sub * decade)));
}

export function asinhTicks(locator: Of<'asinh'>, low: number, high: number): number[] {
  const { width, base, subs } = locator;
  const count = Math.min(locator.count, LIMITS.ticks);
  const reach = Math.max(-low, high);
  const balanced = low * high < 0 && Math.abs(1 + high / low) < locator.symmetry;
  const ends = balanced ? [-reach, reach] : [low, high];
  const [from, to] = ends.map((value) => width * Math.asinh(value / width));
  let places = evenlySpaced(from, to, count);
  if (from * to < 0)
    places = [...places.filter((place) => Math.abs(place / (to - from)) > 0.5 / count), 0];
  const ticks = places.flatMap((place) => {
    const value = width * Math.sinh(place / width);
    if (value === 0) return [0];
    if (base <= 1) {
      const unit = powerOfTen(Math.floor(Math.log10(Math.abs(value))));
      return [unit * roundHalfEven(value / unit)];
    }
    const size =
      Math.sign(value) * power(base, Math.floor(Math.log(Math.abs(value)) / Math.log(base)));
    return subs.length ? subs.map((sub) => sub * size) : [size];
  });
  const distinct = [...new Set(ticks)].sort((a, b) => a - b);
  return distinct.length >= 2 ? distinct : evenlySpaced(ends[0], ends[1], count);
}

export function logitTicks(
  { minor, bins }: Of<'logit'>,
  low: number,
  high: number,
  space: number,
): number[] {
  const room = bins ?? Math.max(space, 2);
  // Step 0 is one half; step -k is 10^-k, and step k is as far from 1.
  const place = (k: number): number => (k < 0 ? powerOfTen(k) : k > 0 ? 1 - powerOfTen(-k) : 0.5);
  const first =
    low < 0.5 ? Math.floor(Math.log10(low)) : low < 0.9 ? 0 : -Math.ceil(Math.log10(1 - low));
  const last =
    high <= 0.5 ? Math.ceil(Math.log10(high)) : high <= 0.9 ? 1 : -Math.floor(Math.log10(1 - high));
  const inside = last - first - 1;
  if (inside < 2) {
    return minor
      ? []
      : roundTicks({ ...AUTO_LOCATOR, steps: [1, 2, 5, 10], bins }, low, high, space);
  }
  const steps = series(first, last, same);
  if (inside > room) {
    const stride = Math.ceil(inside / room);
    return steps.filter((k) => (k % stride !== 0) === minor).map(place);
  }
  if (!minor) return steps.map(place);
  return steps.slice(0, -1).flatMap((k) => {
    if (k < -1) return series(2, 9, (digit) => digit * powerOfTen(k));
    if (k > 0) return series(2, 9, (digit) => 1 - (11 - digit) * powerOfTen(-k - 1));
    return series(k ? 2 : 6, k ? 4 : 8, (digit) => digit / 10);
  });
}
