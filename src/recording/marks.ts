/** The ink of a figure: paths, text, images and meshes. */
import type { ArrayRef, Index } from './values';

export type Mark = PathsMark | TextMark | ImageMark | MeshMark | TrianglesMark;
export type Dimension = 'x' | 'y';

/** Numbers that repeat from the start when more are needed. */
export type Numbers = number | number[] | ArrayRef;

/** @pattern ^#[0-9a-f]{6}([0-9a-f]{2})?$ */
export type Color = string;

/** One colour, or a `uint8` array of RGBA rows that repeat. */
export type Colors = Color | ArrayRef;

/** Left, bottom, right and top. */
export type Box = [number, number, number, number];

export interface InFigure {
  /** The id of the figure; 0 when absent. */
  figure?: Index;
}

export interface Font {
  characters: string;
  /** For each character, its position in the figure's `glyphs`. */
  glyphs: Numbers;
  /** For each character, its advance in thousandths of an em. */
  advances: Numbers;
}

/** One coordinate of some points: the sum of the terms that are present. */
export interface Coordinates {
  /** Values on the axis of the mark's Axes. */
  data?: Numbers;
  /** Pixels that do not depend on the view. */
  offset?: Numbers;
  /**
   * Any other motion. When an Axes' view takes pixel p to s·p + t, its term is
   * zoom·(s − 1) + pan·t. The box that marks an inset's limits lies `within` another Axes. Its term
   * for the inset uses the inverse motion, and is multiplied by the s of that other Axes.
   */
  follows?: MotionTerm[];
}

export interface MotionTerm {
  axes: Index;
  zoom: Numbers;
  pan: Numbers;
  within?: Index;
}

export interface DataPosition {
  x?: number;
  y?: number;
}

export interface Points {
  x: Coordinates;
  y: Coordinates;
}

/** One or more paths, end to end. */
export interface Outlines extends Points {
  /** matplotlib's path codes; without them, each path is a polyline. */
  codes?: Numbers;
  /** The first vertex of each path; one path when absent. */
  starts?: Numbers;
}

interface MarkBase extends InFigure {
  /** Marks are painted in rising order. */
  order: number;
  axes?: Index;
  /** Shared by the marks, the series and the legend entry of one plotted thing. */
  group?: Index;
  clip?: Box;
  clipPath?: Outlines;
  /** Shown only in the Axes' first view, only in others, or only while this data position is in view. */
  when?: 'home' | 'moved' | DataPosition;
  /** Cut off at the Axes' box once the view has moved. */
  confined?: boolean;
  /** Set on an axis' label and on an Axes' central title. */
  labels?: Dimension | 'title';
  /** Left out once the browser draws this part by a `space`, `colors` or `world` output. */
  redrawn?: boolean;
  mapped?: ColorValues;
  /** A box in data. The mark stays in the middle of the part of it that is in view. */
  centredIn?: Box;
}

/** Item i is outline i, times scale i, moved to point i of `at`. */
export interface PathsMark extends MarkBase {
  type: 'paths';
  outlines: Outlines;
  at?: Points;
  scale?: Numbers;
  /** An arrow's two ends. Its outlines are those of the first view, and turn and stretch with them. */
  span?: Points;
  /** For an arrow with an elbow, the fixed directions at its two ends, in degrees. */
  bend?: [number, number];
  /** For an arrow that starts at the edge of a box. */
  tail?: Tail;
  fill?: Colors;
  stroke?: Stroke;
  hatch?: Hatch;
  /** Whether to move vertices onto the pixel grid; when absent, only in rectilinear paths. */
  snap?: boolean;
  /** Set on markers, which are placed on whole pixels. */
  stamped?: boolean;
  /** Set where neighbouring fills must meet without a seam. */
  seamless?: boolean;
  /** Set on a filled shape that was drawn without antialiasing. */
  aliased?: boolean;
  /** In place of the outline, ticks along it: their spacing, their angle in degrees, and their length in spacings. */
  ticked?: [number, number, number];
  /** Amplitude, wavelength and randomness of a hand-drawn wiggle. */
  sketch?: [number, number, number];
}

export interface Tail {
  /** Relative to the arrow's first end. */
  box: Box;
  /** matplotlib's `rad`: how far the arrow's curve lies to the side. */
  curve: number;
  /** For `annotate`'s plain arrow: the share cut from each end, and the text's margin in the box. */
  shrink?: [number, number];
}

export interface Stroke {
  color: Colors;
  width: Numbers;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  dashes?: Dashes[];
}

export interface Dashes {
  offset: number;
  pattern: number[];
}

export interface Hatch {
  /** As matplotlib writes it, such as `//`. */
  pattern?: string;
  /** SVG path data for a tile of one inch, 1000 units wide, with y up. */
  tile: string;
  color: Colors;
  width: number;
}

export interface TextMark extends MarkBase {
  type: 'text';
  strings: string[];
  at: Points;
  color: Color;
  /** The em, in pixels. */
  size: number;
  /** Degrees, anticlockwise. */
  angle?: number;
  /**
   * matplotlib's own layout: rows of string number, glyph, x, y, em, and the glyph as hinted for
   * the figure's own pixels.
   */
  glyphs?: ArrayRef;
  /** For Python to set the strings again: how their font differs from the figure's default. */
  face?: Face;
  /** How to lay out strings that come without `glyphs`. */
  layout?: TextLayout;
}

/** A text, with any box, around an anchor that the browser places. */
export interface Label {
  marks: (PathsMark | TextMark)[];
  box: Box;
  /** For a text that is aligned after it is turned: the shares of its box that stay in place. */
  align?: [number, number];
}

export interface Face {
  family?: string[];
  style?: string;
  variant?: string;
  weight?: string | number;
  stretch?: string | number;
  math_fontfamily?: string;
  /** Whether the strings hold math. */
  math?: boolean;
  /** Set where the font came from a file, so that only `glyphs` can draw it. */
  private?: boolean;
}

export interface TextLayout {
  horizontal: 'left' | 'center' | 'right';
  vertical: 'top' | 'center' | 'center_baseline' | 'baseline' | 'bottom';
  /** Whether to align before rotating. */
  anchored?: boolean;
  /** The least height above and below the baseline, in ems. */
  ascent: number;
  descent: number;
  /** The position in the figure's `fonts`; DejaVu Sans when absent. */
  font?: Index;
  bold?: boolean;
  italic?: boolean;
}

export interface ImageMark extends MarkBase {
  type: 'image';
  /** The outer corners of the first pixel, of the first row's last and the last row's first. */
  corners: Points;
  /** Rows of `uint8` RGBA pixels, or rows of values for `colormap`. */
  pixels: ArrayRef;
  colormap?: Colormap;
  alpha?: number;
  /** One of matplotlib's names. */
  interpolation: string;
  /** Whether values or colours are interpolated; by the magnification when absent. */
  stage?: 'data' | 'rgba';
}

export interface Colormap {
  /** The values at the two ends of the palette. */
  range: [number, number];
  /** `uint8` RGBA rows: the palette, then the under, over and bad colours. */
  palette: ArrayRef;
}

export interface MeshMark extends MarkBase {
  type: 'mesh';
  rows: Index;
  columns: Index;
  /** Every corner, row by row; when `rectilinear`, the column edges and the row edges. */
  corners: Points;
  rectilinear?: boolean;
  fill: Colors;
}

/** Triangles whose colours blend between their corners. */
export interface TrianglesMark extends MarkBase {
  type: 'triangles';
  corners: Points;
  fill: Colors;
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
