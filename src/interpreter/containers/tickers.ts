/** The locators and formatters that an axis has until the user chooses others. */
import { AUTO_LOCATOR } from '../../figure/ticks/linear';
import type {
  DateLocator,
  Formatter,
  Locator,
  LogFormatter,
  ScalarFormatter,
} from '../../recording/ticking';
import { optionalNumber, toNumbers } from '../arguments/values';
import type { Rc } from '../style/rc';
import type { Range, Which } from './range';

export const NO_TICKS: Locator = { kind: 'fixed', values: [] };

const SIXTIETHS = [1, 5, 10, 15, 30];
export const DATE_LOCATOR: DateLocator = {
  kind: 'date',
  leastTicks: 5,
  mostTicks: [11, 12, 11, 12, 11, 11, 8],
  intervals: [
    [1, 10, 100, 1000].flatMap((unit) => [1, 2, 4, 5].map((step) => step * unit)),
    [1, 2, 3, 4, 6],
    [1, 2, 4, 7, 14],
    [1, 2, 3, 4, 6, 12],
    SIXTIETHS,
    SIXTIETHS,
    [...[1, 10, 100, 1e3, 1e4, 1e5].flatMap((unit) => [1, 2, 5].map((step) => step * unit)), 1e6],
  ],
};

export const DATE_FORMATTER: Formatter = {
  kind: 'date',
  formats: ['%Y', '%Y-%m', '%Y-%m-%d', '%m-%d %H', '%d %H:%M', '%H:%M:%S', '%M:%S.%f'],
};

export function scalarFormatter(rc: Rc): ScalarFormatter {
  const [low, high] = toNumbers(rc.get('axes.formatter.limits'));
  return {
    kind: 'scalar',
    offset: Boolean(rc.get('axes.formatter.useoffset')),
    offsetThreshold: rc.number('axes.formatter.offset_threshold'),
    powerLimits: [low, high],
    math: Boolean(rc.get('axes.formatter.use_mathtext')),
  };
}

export function logFormatter(base: number, rc: Rc): LogFormatter {
  return {
    kind: 'log',
    style: 'scientific',
    base,
    onlyBase: false,
    thresholds: [1, 0.4],
    leastExponent: rc.number('axes.formatter.min_exponent'),
  };
}

export function usualLocator(range: Range, which: Which, rc: Rc, minorTicks: boolean): Locator {
  const { scale, base, subs } = range;
  const major = which === 'major';
  if (scale.kind === 'log') return { kind: 'log', base, subs: major ? [1] : (subs ?? 'auto') };
  if (scale.kind === 'symlog')
    return {
      kind: 'symlog',
      base,
      threshold: scale.threshold,
      subs: (!major && subs) || [1],
      count: 15,
    };
  if (scale.kind === 'logit') return { kind: 'logit', minor: !major };
  if (scale.kind === 'asinh')
    return {
      kind: 'asinh',
      width: scale.width,
      base,
      subs: major ? [] : [2, 5],
      count: 11,
      symmetry: 0.2,
    };
  const divisions = rc.get('xtick.minor.ndivs');
  if (!major)
    return minorTicks
      ? { kind: 'between', divisions: divisions === 'auto' ? undefined : optionalNumber(divisions) }
      : NO_TICKS;
  if (range.categories.size) return { kind: 'fixed', values: [...range.categories.values()] };
  return range.dates
    ? DATE_LOCATOR
    : { ...AUTO_LOCATOR, roundLimits: rc.get('axes.autolimit_mode') === 'round_numbers' };
}

export function usualFormatter(range: Range, which: Which, rc: Rc): Formatter {
  const { kind } = range.scale;
  if (kind === 'logit') return { kind, minor: which === 'minor' };
  if (kind === 'log')
    return {
      ...logFormatter(range.base, rc),
      onlyBase: which === 'minor' && range.subs !== undefined,
    };
  if (which === 'minor') return { kind: 'none' };
  if (kind === 'symlog' || kind === 'asinh') return logFormatter(range.base, rc);
  if (range.categories.size)
    return {
      kind: 'table',
      values: [...range.categories.values()],
      labels: [...range.categories.keys()],
    };
  return range.dates ? DATE_FORMATTER : scalarFormatter(rc);
}
