/** How values become colours, so that the browser can change the limits. */
import type { Dimension, InFigure, PathsMark, TextMark } from './marks';
import type { Scale } from './ticking';
import type { ArrayRef, Index } from './values';

export type Norm =
  | Scale
  | { kind: 'power'; gamma: number }
  | { kind: 'twoSlope' | 'centred'; centre: number }
  | StretchedNorm;

/** A norm that applies the same curve between any limits, as astropy's stretches do. */
export interface StretchedNorm {
  kind: 'stretched';
  /** For even steps through the colormap, their places between the limits, from 0 to 1. */
  places: ArrayRef;
}

export interface ColorsOutput extends InFigure {
  type: 'colors';
  id: Index;
  norm: Norm;
  /** Whether values beyond the limits count as those limits. */
  clips?: boolean;
  limits: [number, number];
  /** The path from the figure to each artist that has these colours. */
  artists: (string | number)[][];
  /** The name of the colormap, where a call on those artists would change the colorbars too. */
  colormap?: string;
  bars: ColorBar[];
}

export interface ColorBar {
  axes: Index;
  dimension: Dimension;
  /** The colorbar's label and fixed ticks, which are drawn again when the limits change. */
  marks: (PathsMark | TextMark)[];
}
