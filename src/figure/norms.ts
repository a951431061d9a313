/** Takes values to their shares of a colormap, as matplotlib's norms do. */
import type { ArrayStore } from '../recording/arrays';
import type { ColorBar, ColorsOutput, Norm } from '../recording/colors';
import type { AxesOutput } from '../recording/outputs';
import type { Scale } from '../recording/ticking';
import type { Figure } from './model';
import { evenlySpaced } from './numbers';
import { scaleFunctions } from './scales';
import type { ScaleFunctions } from './scales';

const CURVE_SAMPLES = 1025;

export function colorbarOf(
  { colors }: Figure,
  axes: AxesOutput,
): [ColorsOutput, ColorBar] | undefined {
  for (const scale of axes.kind === 'fixed' ? colors : []) {
    const bar = scale.bars.find((each) => each.axes === axes.id);
    if (bar) return [scale, bar];
  }
  return undefined;
}

export function normFunctions(
  norm: Norm,
  [low, high]: readonly number[],
  arrays: ArrayStore,
): ScaleFunctions {
  const curve = curveOf(norm, arrays);
  if (curve) {
    return {
      forward: (value) => curve.forward((value - low) / (high - low)),
      inverse: (share) => low + curve.inverse(share) * (high - low),
    };
  }
  const { forward, inverse } = scaleFunctions(scaleOf(norm, [low, high], arrays), arrays);
  const [from, span] = [forward(low), forward(high) - forward(low)];
  return {
    forward: (value) => (forward(value) - from) / span,
    inverse: (share) => inverse(from + share * span),
  };
}

/** The curve that a norm such as PowerNorm applies to a value's place between the limits. */
function curveOf(norm: Norm, arrays: ArrayStore): ScaleFunctions | undefined {
  if (norm.kind === 'power') {
    const bent = (power: number) => (share: number) => (share > 0 ? share ** power : share);
    return { forward: bent(norm.gamma), inverse: bent(1 / norm.gamma) };
  }
  if (norm.kind !== 'stretched') return undefined;
  const scaled = evenlySpaced(0, 1, arrays.count(norm.places));
  const within = scaleFunctions({ kind: 'sampled', values: norm.places, scaled }, arrays);
  const isBeyond = (share: number): boolean => share < 0 || share > 1;
  return {
    forward: (place) => (isBeyond(place) ? place : within.forward(place)),
    inverse: (share) => (isBeyond(share) ? share : within.inverse(share)),
  };
}

/** The scale of a colorbar's axis. */
export function scaleOf(norm: Norm, [low, high]: readonly number[], arrays: ArrayStore): Scale {
  if (norm.kind === 'twoSlope')
    return { kind: 'sampled', values: [low, norm.centre, high], scaled: [0, 0.5, 1] };
  if (norm.kind === 'centred') return { kind: 'linear' };
  if (norm.kind !== 'power' && norm.kind !== 'stretched') return norm as Scale;
  const scaled = evenlySpaced(0, 1, CURVE_SAMPLES);
  return {
    kind: 'sampled',
    values: scaled.map(normFunctions(norm, [low, high], arrays).inverse),
    scaled,
  };
}

/** The limits after `set_clim`. A centred norm keeps the upper limit, and mirrors it. */
export function settled(norm: Norm, [low, high]: readonly number[]): number[] {
  return [norm.kind === 'centred' ? 2 * norm.centre - high : low, high];
}

/** Says why a norm cannot have some limits, if it cannot. */
export function limitsProblem(norm: Norm, [low, high]: readonly number[]): string | undefined {
  if (!(high - low > 1e-12 * Math.abs(high)) || !Number.isFinite(high - low))
    return 'the lower limit must be a number below the upper one';
  if (norm.kind === 'log' && low <= 0) return 'a log scale needs limits above zero';
  if (norm.kind === 'twoSlope' && !(low < norm.centre && norm.centre < high))
    return `the limits must lie on both sides of ${norm.centre}`;
  return undefined;
}
