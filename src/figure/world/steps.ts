/** Chooses the values of a world coordinate that get ticks, as astropy and cartopy do. */
import type { ArrayStore } from '../../recording/arrays';
import type { Graticule, WorldCoordinate, WorldRules } from '../../recording/world';
import { extremes, modulo } from '../numbers';
import { roundTicks } from '../ticks/linear';
import { digitsFor } from './notation';
import type { Digits } from './notation';

export interface Steps {
  major: number[];
  minor: number[];
  digits: Digits;
}

const MOST_TICKS = 400;
/** Round steps, each with the largest wanted step that it serves. */
const DEGREES = {
  steps: [1, 2, 5, 10, 15, 30, 45, 90, 180, 360],
  until: [1.5, 3, 7, 13, 20, 40, 70, 120, 270, 520],
};
const ARC_MINUTES = {
  steps: [1, 2, 3, 5, 10, 15, 20, 30],
  until: [1.5, 2.5, 3.5, 8, 11, 18, 25, 45],
};
const HOURS = {
  steps: [1, 2, 3, 4, 6, 8, 12, 18, 24],
  until: [1.5, 2.5, 3.5, 5, 7, 10, 15, 21, 36],
};
const MINUTES = {
  steps: [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30],
  until: [1.5, 2.5, 3.5, 4.5, 5.5, 8, 11, 14, 18, 25, 45],
};

/** `samples` are the coordinate's values all over the view. */
export function chooseSteps(
  coordinate: WorldCoordinate,
  rules: WorldRules,
  manner: Graticule['manner'],
  samples: Float64Array,
  arrays: ArrayStore,
): Steps {
  const [low, high] = (manner === 'sky' ? skyRange : mapRange)(coordinate, samples);
  if (rules.values !== undefined || manner === 'map') {
    const major =
      rules.values === undefined
        ? mapTicks(rules.count ?? 0, low, high)
        : [...arrays.floats(rules.values).subarray(0, MOST_TICKS)];
    const digits =
      manner === 'map' ? ([1, decimalsOf(major)] as Digits) : digitsOf(coordinate, 1.1 / 3600);
    return { major, minor: [], digits: rules.digits ?? digits };
  }
  // A coordinate that is constant along a slice still varies by rounding errors.
  if (!(high - low > 1e-12 * Math.abs(high))) return { major: [], minor: [], digits: [1, 0] };
  const step = rules.step ?? skyStep(coordinate, (high - low) / (rules.count ?? 0), rules.digits);
  const parts = rules.ticks?.minor?.[0];
  const minor = parts
    ? multiples(step / parts, low, high).filter((value) =>
        modulo(Math.round((value * parts) / step), parts),
      )
    : [];
  // A smaller unit than the labels' would leave them too few decimals to differ.
  const finest = step / Math.max(rules.nativeUnit ?? 1, 1);
  return {
    major: multiples(step, low, high),
    minor,
    digits: rules.digits ?? digitsOf(coordinate, finest),
  };
}

function multiples(step: number, low: number, high: number): number[] {
  const [first, count] = [
    Math.ceil(low / step),
    Math.floor(high / step) - Math.ceil(low / step) + 1,
  ];
  return count <= MOST_TICKS && Number.isFinite(step)
    ? Array.from({ length: count }, (_, i) => (first + i) * step)
    : [];
}

function decimalsOf(values: number[]): number {
  return Math.max(
    0,
    ...values.map((value) => /\.(\d*?)0*$/.exec(value.toFixed(10))?.[1].length ?? 0),
  );
}

function digitsOf(coordinate: WorldCoordinate, step: number): Digits {
  const { unit, signs } = coordinate.notation;
  return signs.length === 1 && coordinate.kind !== 'scalar'
    ? [1, decimalsOf([step / unit])]
    : digitsFor(coordinate, step);
}

function roundDecimal(wanted: number): number {
  const power = 10 ** Math.floor(Math.log10(wanted));
  const distance = (step: number): number => Math.abs(Math.log(wanted / (step * power)));
  return power * [1, 2, 5, 10].reduce((a, b) => (distance(b) < distance(a) ? b : a));
}

function skyStep(
  { notation: { unit, signs } }: WorldCoordinate,
  wanted: number,
  digits: Digits | undefined,
): number {
  const least = digits ? unit / (60 ** (digits[0] - 1) * 10 ** digits[1]) : 0;
  if (wanted < least || !Number.isFinite(wanted)) return Math.max(least, wanted);
  if (signs.length === 1) return unit * roundDecimal(wanted / unit);
  if (wanted <= unit / 3600) return (unit / 3600) * roundDecimal((wanted * 3600) / unit);
  const [whole, part] = unit === 1 ? [DEGREES, ARC_MINUTES] : [HOURS, MINUTES];
  for (const [{ steps, until }, size] of [
    [part, unit / 3600],
    [part, unit / 60],
    [whole, unit],
  ] as const) {
    const found = until.findIndex((limit) => wanted <= limit * size);
    if (found >= 0) return steps[found] * size;
  }
  return 360;
}

/** The narrower of the ranges that longitudes have from 0° and from -180°. */
function longitudeRange(samples: Float64Array): number[] {
  const [positive, centred] = [0, 180].map((shift) =>
    extremes(samples.map((value) => modulo(value + shift, 360) - shift)),
  );
  return centred[1] - centred[0] <= positive[1] - positive[0] + 1e-9 ? centred : positive;
}

function skyRange({ kind, wrap = 360 }: WorldCoordinate, samples: Float64Array): number[] {
  const [low, high] = kind === 'longitude' ? longitudeRange(samples) : extremes(samples);
  if (kind === 'longitude' && high - low > 300) return [wrap - 360, wrap - 1e-9];
  const bounds = kind === 'latitude' ? [-90, 90] : low < 0 ? [-180, 180] : [0, 360];
  const margin = (high - low) / 10;
  return kind === 'scalar'
    ? [low, high]
    : [Math.max(low - margin, bounds[0]), Math.min(high + margin, bounds[1])];
}

function mapRange({ kind }: WorldCoordinate, samples: Float64Array): number[] {
  const [low, high] = extremes(samples);
  return kind === 'longitude' && high - low > 0.9 * 360 ? [-180, 180] : [low, high];
}

function mapTicks(bins: number, low: number, high: number): number[] {
  if (!bins || !(high > low)) return [];
  const span = high - low > 180 ? high - low - 180 : high - low;
  const steps = span > 50 ? [1, 2, 3, 6, 10] : [1, 1.5, 2, 2.5, 3, 5, 10];
  const ticks = roundTicks({ kind: 'maxn', bins, steps, leastTicks: 2 }, low, high, bins);
  // 180°W and 180°E are one line.
  return ticks.filter((value) => value >= low && value <= high && !(value === 180 && low === -180));
}
