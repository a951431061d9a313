/** World coordinates that are curved on the screen: the sky, and maps. Angles are in degrees. */
import type { Color, InFigure, Label, Numbers, PathsMark, TextMark } from './marks';
import type { ArrayRef, Index } from './values';

export interface WorldOutput extends InFigure {
  type: 'world';
  axes: Index;
  grid: WorldGrid;
  /** Two on a map, one along a spectrum, and more in a slice of a cube. */
  coordinates: WorldCoordinate[];
  graticule?: Graticule;
}

/** The mapping, sampled at pixels of the first view, to be interpolated by cubics. */
export interface WorldGrid {
  xs: ArrayRef;
  ys: ArrayRef;
  /** By row and column: the values, or for just a longitude and a latitude, their unit vector. */
  values: ArrayRef;
  /** For each cell, how far the interpolation may be off, in pixels of the first view. */
  errors: ArrayRef;
}

export interface WorldCoordinate {
  name: string;
  kind: 'longitude' | 'latitude' | 'scalar';
  /** A longitude lies in the 360 degrees below this. */
  wrap?: number;
  unit?: string;
  notation: Notation;
}

export interface Notation {
  /** The size of the unit that labels count in: 15 for hours. */
  unit: number;
  /** What follows each field. One sign means decimals, and three mean sexagesimal. */
  signs: string[];
  plus?: boolean;
  /** Letters that stand for minus and plus. */
  ways?: [string, string];
}

export interface Graticule {
  /** Whether astropy's rules (sky) or cartopy's (map) choose the steps. */
  manner: 'sky' | 'map';
  /** For each coordinate. */
  rules: WorldRules[];
  /** The frame is drawn over the Axes and the backdrop under it. Neither moves with the view. */
  frame: PathsMark[];
  backdrop: PathsMark[];
}

/** Sides are letters among b, l, t and r. # is the side that is chosen for the most ticks. */
export interface WorldRules {
  /** One of these three places the ticks. */
  count?: number;
  step?: number;
  values?: Numbers;
  /** A fixed number of fields, and of decimals. */
  digits?: [Index, Index];
  /** For a value that is no angle, the size of the unit in which astropy counts its decimals. */
  nativeUnit?: number;
  hyphen?: boolean;
  choosesSide?: boolean;
  grid?: PathsMark;
  ticks?: {
    sides: string;
    color: Color;
    width: number;
    /** In pixels. A positive length points outward. */
    length: number;
    /** How many minor steps make a major one, and their share of its length. */
    minor?: [number, number];
  };
  labels?: {
    sides: string;
    pattern: TextMark;
    pad: number;
    shortens: boolean;
    avoidsOverlap: boolean;
  };
  title?: { sides: string; label: Label; pad: number };
}
