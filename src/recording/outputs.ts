/**
 * What a call can make. Lengths are figure pixels, measured from the lower left corner.
 */
import type { ColorsOutput, ColorValues } from './colors';
import type { ArrayRef, Index, Tagged } from './format';
import type { SpaceOutput } from './space';
import type { Calendar, Scale, Ticking } from './ticking';
import type { WorldOutput } from './world';

export type Output = FigureOutput | FrameOutput | AnimationOutput;
/** What may differ between the frames of an animation. */
export type FrameOutput =
  | AxesOutput
  | Mark
  | SeriesOutput
  | LegendOutput
  | NoticeOutput
  | SpaceOutput
  | ColorsOutput
  | WorldOutput;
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

export interface FigureOutput extends InFigure {
  type: 'figure';
  /** @exclusiveMinimum 0 */
  width: number;
  /** @exclusiveMinimum 0 */
  height: number;
  /** @exclusiveMinimum 0 */
  dpi: number;
  /** The area that holds everything drawn, where that exceeds the figure. */
  extent?: Box;
  /** The colour of that whole area. */
  background?: Color;
  /** What edits refer to the figure by. */
  ref?: Tagged;
  title?: string;
  /** Set where the series say what a reader of the figure understands, and not only where ink went. */
  isRead?: boolean;
  /** A `string` array of SVG path data, 1000 units to the em, with y up. */
  glyphs?: ArrayRef;
  /** Characters for text that is laid out in the browser. */
  fonts?: Font[];
}

export interface Font {
  characters: string;
  /** For each character, its position in the figure's `glyphs`. */
  glyphs: Numbers;
  /** For each character, its advance in thousandths of an em. */
  advances: Numbers;
}

export interface AxesOutput extends InFigure {
  type: 'axes';
  id: Index;
  box: Box;
  /**
   * A `flat` Axes zooms in data. A `picture` (polar, map, 3D) is magnified, and its data
   * coordinates are pixels. A `fixed` one does not move.
   */
  kind: 'flat' | 'picture' | 'fixed';
  /** The way to it from its figure. */
  path?: (string | number)[];
  /** Whether x and y must zoom by the same factor. */
  keepsAspect?: boolean;
  /** The Axes that this one is an inset or a secondary axis of. */
  parent?: Index;
  title?: string;
  /** What names it where it has no title: its facet values, or the text in it. */
  name?: string;
  /** Why a colorbar does not answer a drag. */
  stays?: string;
  polar?: Polar;
  x: Axis;
  y: Axis;
}

/** Where the coordinates of a polar Axes lie in its first view. Angles are in degrees. */
export interface Polar {
  centre: [number, number];
  /** The direction of the angle zero, and whether angles rise anticlockwise (1) or not (-1). */
  zero: number;
  direction: number;
  angles: [number, number];
  /** The distance from the centre to each of the radial limits. */
  radii: [number, number];
  limits: [number, number];
  scale: Scale;
}

export interface Axis {
  limits: [number, number];
  scale: Scale;
  /** Axes with the same number in this dimension move together. */
  link: Index;
  label?: string;
  /** Present where the numbers stand for dates. */
  calendar?: Calendar;
  ticking?: Ticking;
  /** Ticks that code outside matplotlib chose, for rebuilding the figure without that code. */
  foreignTicks?: { major?: ForeignTicks; minor?: ForeignTicks };
}

export interface ForeignTicks {
  values: Numbers;
  labels: string[];
  offset?: string;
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
  follows?: { axes: Index; zoom: Numbers; pan: Numbers; within?: Index }[];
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
  when?: 'home' | 'moved' | { x?: number; y?: number };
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
  dashes?: { offset: number; pattern: number[] }[];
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

/** The data behind a plotting call. Its columns broadcast against each other, as in NumPy. */
export interface SeriesOutput extends InFigure {
  type: 'series';
  order: number;
  axes: Index;
  group?: Index;
  /** The name of the function that drew it. */
  call: string;
  label?: string;
  columns: SeriesColumn[];
  /** The way to its artist from its Axes. */
  artist?: {
    list: ArtistList;
    index: Index;
    /** The ways to a container's artists, except for the bars of a bar chart. */
    members?: [ArtistList, Index][];
  };
  /** Set on what is exported only when chosen, such as a histogram's samples. */
  auxiliary?: boolean;
  /** What an auxiliary series is, where it is not samples: lines, outline, guide or repeated. */
  aspect?: string;
  /** Set on ink that has no rows of its own, such as error bars. It is here for edits and `get_data`. */
  part?: boolean;
  /** Set where the rows are those of several parts. */
  merged?: boolean;
  /** The FITS header that places an image on the sky, where its cells have no world coordinates. */
  wcs?: string;
  /** The position of each row in the user's data, where a library has left out or split rows. */
  positions?: ArrayRef;
  /** Where each row is drawn. */
  at?: Points;
  /** With `at`, the opposite corners of each row's rectangle. */
  base?: Points;
  /** The column and row edges of a grid of cells; two edges mean equal cells. */
  cells?: Points;
  /** Where the rows are the corners of filled shapes: the first row of each shape and of each ring. */
  polygons?: { shapes: Numbers; rings: Numbers };
}

export interface SeriesColumn {
  /** What the values are: x, y, y_error, size, value, count and so on. */
  role: string;
  values: ArrayRef;
  /** The axis along which the values are measured. */
  axis?: Dimension;
  /** The data's own name. */
  name?: string;
  /** The label that the figure gives them, where it is not the axis label. */
  label?: string;
  /** The unit that came with the data. */
  unit?: string;
  /** Present on dates, which are stored in UTC, when they came with a time zone. */
  zone?: string;
  /** What the values are, where no label says so. */
  description?: string;
  /** The numbers that matplotlib was given, where the figure shows something else for them. */
  plotted?: ArrayRef;
  /** Why the figure does not tell what the values mean. The column is then named after its role. */
  unknown?: string;
}

export interface LegendOutput extends InFigure {
  type: 'legend';
  /** The way to it from its figure. */
  path?: (string | number)[];
  box: Box;
  entries: LegendEntry[];
}

export type ArtistList = 'lines' | 'collections' | 'patches' | 'images' | 'containers';

export interface LegendEntry {
  label: string;
  box: Box;
  groups: Index[];
  parts?: KeyPart[];
}

/** One of the artists that draw a key. The key of a line with a band has two. */
export interface KeyPart {
  /** The way to it from its legend. */
  path: (string | number)[];
  draws: 'line' | 'marker' | 'area';
  /** Whether it is a `Line2D`, whose properties have other names than those of a patch. */
  line2d: boolean;
  /** The plotted things whose style it shows. */
  groups: Index[];
  /** Its left and right ends, in pixels. */
  span?: [number, number];
}

/** Something that the reader should know, such as a part that had to be approximated. */
export interface NoticeOutput extends InFigure {
  type: 'notice';
  message: string;
  /** An `export` notice is about the data, and is repeated in exported tables. */
  about?: 'picture' | 'export';
  /** Present where the message matters only after this Axes has been zoomed or panned. */
  axes?: Index;
}

/** The figure's other outputs are those of its first frame. */
export interface AnimationOutput extends InFigure {
  type: 'animation';
  /** Milliseconds to a frame. */
  interval: number;
  repeats: boolean;
  /** Each distinct output of any frame. */
  pool: FrameOutput[];
  /** The frames' positions in `pool`, end to end; each one's order; and where each frame starts. */
  members: ArrayRef;
  orders: ArrayRef;
  starts: ArrayRef;
}
