/** What the browser needs to turn a 3D Axes. Places are shares of the limits along x, y and z. */
import type { InFigure, Label, Numbers, PathsMark } from './marks';
import type { Scale } from './ticking';
import type { Index } from './values';

export type Triple = [number, number, number];

export interface Axes3DOutput extends InFigure {
  type: 'space';
  axes: Index;
  /** Axes with the same number turn together. */
  link: Index;
  /** Elevation, azimuth and roll, in degrees. */
  view: Triple;
  /** The dimension that points up. */
  vertical: 0 | 1 | 2;
  /** The sides of the box. */
  aspect: Triple;
  distance: number;
  /** The focal length; absent where there is no perspective. */
  focal?: number;
  /** A projected place p lies at the pixel `origin + p · magnification`. */
  origin: [number, number];
  magnification: [number, number];
  /** Whether collections and patches are ordered by their depth. */
  sorts: boolean;
  /** matplotlib's `axes3d.mouserotationstyle`, and its trackball. */
  drag: { style: string; size: number; border: number };
  ranges: [Range, Range, Range];
  /** One for each dimension, or none where the axes are off. */
  rulers: Axis3D[];
  solids: Solid[];
}

export interface Range {
  limits: [number, number];
  scale: Scale;
}

export type Side = 'default' | 'lower' | 'upper' | 'both' | 'none';

/** One axis of a 3D Axes. Its marks give only styles, and the browser supplies their outlines. */
export interface Axis3D {
  pane?: PathsMark;
  grid?: PathsMark;
  line?: PathsMark;
  ticks: Tick3D[];
  /** How far a tick reaches in and out. */
  tickReach: [number, number];
  tickSide: Side;
  title?: Label;
  titleTurns: boolean;
  titlePad: number;
  titleSide: Side;
  offset?: Label;
}

export interface Tick3D {
  place: number;
  pad: number;
  line?: PathsMark;
  label?: Label;
}

/** Something that an artist draws in three dimensions. */
export interface Solid {
  points: [Numbers, Numbers, Numbers];
  /**
   * What the points are to the marks. `ends` are those of an arrow, whose marks are as in the first
   * view, or a text's anchor and a point in its direction.
   */
  moves: 'outlines' | 'at' | 'ends';
  marks: PathsMark[];
  label?: Label;
  group?: Index;
  zorder: number;
  /** Solids of the same rank are ordered by their depth, instead of by their `zorder`. */
  rank?: 'collection' | 'patch';
  /** The depth by which its own items are ordered. */
  sort?: 'average' | 'min' | 'max';
  /** The place whose depth stands for all of it. */
  standsAt?: Triple;
  /** Set where far points fade; without `least`, as they did before matplotlib 3.11. */
  fade?: { least?: number };
}
