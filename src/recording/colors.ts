/** How values become colours, so that the browser can change the limits. */
import type { Dimension, InFigure, PathsMark, TextMark } from './marks';
import type { Scale } from './ticking';
import type { ArrayRef, Index } from './values';

export type Norm =
  | Scale
  | { kind: 'power'; gamma: number }
  | { kind: 'twoSlope' | 'centred'; centre: number }
  | StretchedNorm;

/** One curve between any limits. */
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
  /** The way from the figure to each artist that it colours. */
  artists: (string | number)[][];
  /** The name of the colormap, where a call on those artists would change the colorbars too. */
  colormap?: string;
  bars: ColorBar[];
}

export interface ColorBar {
  axes: Index;
  dimension: Dimension;
  /** Its label and its fixed ticks, for other limits. */
  marks: (PathsMark | TextMark)[];
}
