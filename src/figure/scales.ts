import type { ArrayStore } from '../recording/arrays';
import type { Scale } from '../recording/ticking';

export interface ScaleFunctions {
  forward(value: number): number;
  inverse(scaled: number): number;
  /** The values for which `forward` is known. */
  domain?: [number, number];
}

/** Where matplotlib puts values that a log or logit axis cannot show. */
const FAR = 1000;

export const IDENTITY: ScaleFunctions = { forward: (value) => value, inverse: (scaled) => scaled };

export function scaleFunctions(scale: Scale, arrays: ArrayStore): ScaleFunctions {
  switch (scale.kind) {
    case 'linear':
      return IDENTITY;
    case 'log': {
      const outside = scale.masks ? NaN : -FAR;
      return { forward: (v) => (v <= 0 ? outside : Math.log10(v)), inverse: (s) => 10 ** s };
    }
    case 'logit': {
      const outside = scale.masks ? NaN : FAR;
      return {
        forward: (v) => (v <= 0 ? -outside : v >= 1 ? outside : Math.log10(v / (1 - v))),
        inverse: (s) => 1 / (1 + 10 ** -s),
      };
    }
    case 'symlog': {
      const { base, threshold } = scale;
      const slope = scale.stretch / (1 - 1 / base);
      return {
        forward: (v) =>
          Math.abs(v) <= threshold
            ? v * slope
            : Math.sign(v) *
              threshold *
              (slope + Math.log(Math.abs(v) / threshold) / Math.log(base)),
        inverse: (s) =>
          Math.abs(s) <= threshold * slope
            ? s / slope
            : Math.sign(s) * threshold * base ** (Math.abs(s) / threshold - slope),
      };
    }
    case 'asinh':
      return {
        forward: (v) => scale.width * Math.asinh(v / scale.width),
        inverse: (s) => scale.width * Math.sinh(s / scale.width),
      };
    case 'sampled': {
      const [values, scaled] = [arrays.floats(scale.values), arrays.floats(scale.scaled)];
      return {
        forward: polyline(values, scaled),
        inverse: polyline(scaled, values),
        domain: [values[0], values[values.length - 1]],
      };
    }
  }
}

/** The piece of rising or falling edges that holds a value; the nearest piece if none does. */
export function pieceOf(edges: ArrayLike<number>, value: number): number {
  const rising = edges[edges.length - 1] > edges[0];
  let [low, high] = [0, edges.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising ? edges[middle] <= value : edges[middle] > value) low = middle;
    else high = middle;
  }
  return low;
}

function polyline(xs: Float64Array, ys: Float64Array): (x: number) => number {
  return (x) => {
    const i = pieceOf(xs, x);
    return ys[i] + ((x - xs[i]) / (xs[i + 1] - xs[i])) * (ys[i + 1] - ys[i]);
  };
}
