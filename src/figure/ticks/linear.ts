/** matplotlib's rules for placing ticks at round numbers. */
import { LIMITS } from '../../recording/limits';
import type { MaxNLocator } from '../../recording/ticking';
import { clamp, floorDivide, modulo, powerOfTen, roundHalfEven } from '../numbers';

export const AUTO_LOCATOR: MaxNLocator = { kind: 'maxn', steps: [1, 2, 2.5, 5, 10], leastTicks: 2 };

/** `place(k)` for each whole k from `first` to `last`; none if that would be too many. */
export function series(
  first: number,
  last: number,
  place: (k: number) => number,
  stride = 1,
): number[] {
  const count = Math.floor((last - first) / stride) + 1;
  if (!(count > 0 && count <= LIMITS.ticks)) return [];
  return Array.from({ length: count }, (_, i) => place(first + i * stride));
}

/** How many steps lie at or below (or above) a value, forgiving rounding errors. */
function stepsTo(value: number, step: number, side: 'below' | 'above', offset = 0): number {
  const slack = clamp((Math.abs(offset) / step) * 1e-12, 1e-10, 0.4999);
  const [whole, rest] = [floorDivide(value, step), modulo(value, step) / step];
  return whole + ((side === 'below' ? 1 - rest < slack : rest >= slack) ? 1 : 0);
}

export function roundTicks(
  locator: MaxNLocator,
  low: number,
  high: number,
  space: number,
): number[] {
  const reach = Math.max(Math.abs(low), Math.abs(high));
  const ticks = locator.symmetric
    ? unpruned(locator, -reach, reach, space)
    : unpruned(locator, low, high, space);
  const { prune } = locator;
  return ticks.slice(
    prune && prune !== 'upper' ? 1 : 0,
    prune && prune !== 'lower' ? -1 : undefined,
  );
}

function unpruned(locator: MaxNLocator, low: number, high: number, space: number): number[] {
  const { steps: given, leastTicks, integer } = locator;
  const bins = locator.bins ?? clamp(space, Math.max(1, leastTicks - 1), 9);
  const middle = (low + high) / 2;
  const far = Math.abs(middle) / (high - low) >= 100;
  const offset = far ? Math.sign(middle) * powerOfTen(Math.floor(Math.log10(Math.abs(middle)))) : 0;
  const unit = powerOfTen(Math.floor(Math.log10((high - low) / bins)));
  const [from, to] = [low - offset, high - offset];
  const steps = [...given.slice(0, -1).map((step) => 0.1 * step), ...given, 10 * given[1]]
    .map((step) => step * unit)
    .filter((step) => !integer || step < 1 || Math.abs(step - Math.round(step)) < 0.001);
  const wideEnough = steps.findIndex(
    (step) =>
      step >= (to - from) / bins &&
      (!locator.roundLimits || floorDivide(from, step) * step + step * bins >= to),
  );
  const whole = integer && Math.floor(to) - Math.ceil(from) >= leastTicks - 1;
  let ticks: number[] = [];
  for (const candidate of steps.slice(0, wideEnough + 1 || undefined).reverse()) {
    const step = whole ? Math.max(1, candidate) : candidate;
    const base = floorDivide(from, step) * step;
    const [first, last] = [
      stepsTo(from - base, step, 'below', offset),
      stepsTo(to - base, step, 'above', offset),
    ];
    ticks = series(first, last, (k) => k * step + base);
    if (ticks.filter((tick) => tick >= from && tick <= to).length >= leastTicks) break;
  }
  return ticks.map((tick) => tick + offset);
}

export function multiples(step: number, offset: number, low: number, high: number): number[] {
  const first = stepsTo(low - offset, step, 'above') * step;
  const count = floorDivide(high - offset - first + 0.001 * step, step);
  return series(0, count + 2, (k) => first - step + k * step + offset);
}

/** Minor ticks that divide the spacing of the major ones. */
export function between(
  majors: number[],
  divisions: number | undefined,
  low: number,
  high: number,
): number[] {
  const [first, second] = [...new Set(majors)].sort((a, b) => a - b);
  if (second === undefined) return [];
  const mantissa = 10 ** modulo(Math.log10(second - first), 1);
  const byFive = [1, 2.5, 5, 10].some((round) => Math.abs(mantissa - round) <= 1e-5 * round);
  const step = (second - first) / (divisions ?? (byFive ? 5 : 4));
  return series(
    roundHalfEven((low - first) / step),
    roundHalfEven((high - first) / step),
    (k) => k * step + first,
  );
}
