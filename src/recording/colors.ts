/** How values become colours, so that the browser can change the limits. */
import type { ArrayRef, Index } from './format';
import type { Dimension, InFigure, Numbers, PathsMark, TextMark } from './outputs';
import type { Scale } from './ticking';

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

/** The values behind a mark's colours. */
export interface ColorValues {
  /** The id of a `colors` output. */
  scale: Index;
  values: Numbers;
  /** `uint8` RGBA rows: the palette, then the under, over and bad colours. */
  palette?: ArrayRef;
  paints: 'fill' | 'stroke' | 'both';
  alpha?: Numbers;
  /** Set on a part of a colorbar, whose values are shares of the palette. */
  isKey?: boolean;
}
