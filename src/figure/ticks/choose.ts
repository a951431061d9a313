import type { ArrayStore } from '../../recording/arrays';
import { LIMITS } from '../../recording/limits';
import type { Axis } from '../../recording/outputs';
import type { Locator, Ticking, Ticker } from '../../recording/ticking';
import { evenlySpaced } from '../numbers';
import { scaleFunctions } from '../scales';
import { dateTicks } from './dates';
import { calendarOf, labelTicks } from './labels';
import type { Labelling } from './labels';
import { between, multiples, roundTicks } from './linear';
import { asinhTicks, logitTicks, logTicks, symlogTicks } from './logarithmic';

export interface LabelledTicks {
  values: number[];
  labels: string[];
}

export interface Ticks {
  major: LabelledTicks;
  minor: LabelledTicks;
  offset: string;
}

/** The ticks that lie within the given limits, as matplotlib would choose and label them. */
export function chooseTicks(
  axis: Axis,
  ticking: Ticking,
  limits: readonly number[],
  arrays: ArrayStore,
): Ticks {
  const [low, high] = [Math.min(...limits), Math.max(...limits)];
  const context: Labelling = { axis, arrays, low, high, dateUnit: 2 };
  const { forward, domain = [-Infinity, Infinity] } = scaleFunctions(axis.scale, arrays);
  const share = (value: number): number =>
    (forward(value) - forward(low)) / (forward(high) - forward(low));
  const inView = (value: number): boolean =>
    share(value) >= -1e-10 && share(value) <= 1 + 1e-10 && value >= domain[0] && value <= domain[1];
  const labelled = (ticker: Ticker, values: number[]): LabelledTicks & { offset?: string } => {
    const { labels, offset } = labelTicks(ticker.formatter, values, context);
    return {
      values: values.filter(inView),
      labels: labels.filter((_, i) => inView(values[i])),
      offset,
    };
  };

  const majors = locate(ticking.major.locator, context, ticking.space, []);
  const major = labelled(ticking.major, majors);
  let minor: LabelledTicks = { values: [], labels: [] };
  if (ticking.minor) {
    const taken = majors.map(share);
    const free = (value: number): boolean =>
      !taken.some((place) => Math.abs(place - share(value)) <= 1e-5);
    minor = labelled(
      ticking.minor,
      locate(ticking.minor.locator, context, ticking.space, majors).filter(free),
    );
  }
  return { major, minor, offset: major.offset ?? '' };
}

function locate(locator: Locator, context: Labelling, space: number, majors: number[]): number[] {
  const { low, high } = context;
  switch (locator.kind) {
    case 'fixed':
      return [...context.arrays.floats(locator.values).subarray(0, LIMITS.ticks)];
    case 'maxn':
      return roundTicks(locator, low, high, space);
    case 'multiple':
      return multiples(locator.step, locator.offset, low, high);
    case 'even':
      return evenlySpaced(low, high, Math.min(locator.count, LIMITS.ticks));
    case 'between':
      return context.axis.scale.kind === 'log' ? [] : between(majors, locator.divisions, low, high);
    case 'log':
      return logTicks(locator, low, high, space);
    case 'symlog':
      return symlogTicks(locator, low, high);
    case 'asinh':
      return asinhTicks(locator, low, high);
    case 'logit':
      return logitTicks(locator, low, high, space);
    case 'date': {
      const { values, unit } = dateTicks(locator, calendarOf(context.axis), low, high);
      context.dateUnit = unit;
      return values;
    }
  }
}

/**
 * Returns the axis' ticking, with the recorded ticks in place of any rule that does not give them
 * again. A rule that is wrong in the first view could be wrong in any.
 */
export function verifiedTicking(axis: Axis, ticking: Ticking, arrays: ArrayStore): Ticking {
  const chosen = chooseTicks(axis, ticking, axis.limits, arrays);
  let verified = ticking;
  for (const name of ['major', 'minor'] as const) {
    const ticker = ticking[name];
    if (!ticker?.home) continue;
    const { values, labels } = ticker.home;
    const recorded = [...arrays.floats(values)];
    const slack = 1e-6 * Math.abs(axis.limits[1] - axis.limits[0]);
    const ours = chosen[name];
    const agrees =
      ours.values.length === recorded.length &&
      ours.values.every(
        (value, i) => Math.abs(value - recorded[i]) <= slack && ours.labels[i] === labels[i],
      );
    if (agrees) continue;
    const kept: Ticker = {
      ...ticker,
      locator: { kind: 'fixed', values },
      formatter: { kind: 'table', values, labels },
    };
    verified = { ...verified, [name]: kept };
  }
  return verified;
}
