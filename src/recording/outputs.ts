/**
 * What a call can make. Lengths are figure pixels, measured from the lower left corner.
 */
import type { Axes3DOutput } from './axes3d';
import type { ColorsOutput } from './colors';
import type { Box, Color, Dimension, Font, InFigure, Mark, Numbers, Points } from './marks';
import type { Calendar, Scale, Ticking } from './ticking';
import type { ArrayRef, Index, Tagged } from './values';
import type { WorldOutput } from './world';

export type Output = FigureOutput | FrameOutput | AnimationOutput;
/** What may differ between the frames of an animation. */
export type FrameOutput =
  | AxesOutput
  | Mark
  | SeriesOutput
  | LegendOutput
  | NoticeOutput
  | Axes3DOutput
  | ColorsOutput
  | WorldOutput;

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
  /** The reference by which edits name the figure. */
  ref?: Tagged;
  title?: string;
  /** Set where the series say what a reader of the figure understands, and not only where ink went. */
  isRead?: boolean;
  /** A `string` array of SVG path data, 1000 units to the em, with y up. */
  glyphs?: ArrayRef;
  /** Characters for text that is laid out in the browser. */
  fonts?: Font[];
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
  /** The path to the Axes from its figure. */
  path?: (string | number)[];
  /** Whether x and y must zoom by the same factor. */
  keepsAspect?: boolean;
  /** The Axes that this one is an inset or a secondary axis of. */
  parent?: Index;
  title?: string;
  /** The panel's name if it has no title: its facet values, or the text in it. */
  name?: string;
  /** Why dragging this colorbar does not change its limits. */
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
  /** Where the series' artist is in its Axes. */
  artist?: {
    list: ArtistList;
    index: Index;
    /** Where a container's artists are, except for the bars of a bar chart. */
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
  /** The FITS header that places an image on the sky. */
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
  /** Set on a shape, a reference line or a library's own rows, which `get_data` leaves out. */
  extra?: boolean;
  /** The plotted things that show the series, where `group` is not the only one. */
  groups?: Index[];
  /** How the series looks, in words, such as "dashed black line". */
  style?: string;
  /** How the separate tables hold the series. Earlier writers did not say. */
  entry?: TableEntry;
}

export interface TableEntry {
  /** The name of its table. A series that only repeats others, or guides the eye, has none. */
  table?: string;
  /** Its place in the reading order of all the tables' series. */
  rank: Index;
  /** The names of its panel and of itself. Series with the same two names are pieces of one. */
  panel: string;
  series: string;
  /** Which of those names the table needs as columns. */
  keys?: TableKey[];
  /** Its columns, where they are not those of the series. They have the same rows. */
  columns?: SeriesColumn[];
  notes?: Note[];
  /** A sentence for each decision that was made about the series. */
  reasons?: string[];
}

export type TableKey = 'panel' | 'series';

/** Something that the reader of a table must be told. */
export interface Note {
  text: string;
  /** What the figure leaves unsaid, if its author could add it. */
  lacks?: Lack;
}

export type Lack = 'xlabel' | 'ylabel' | 'zlabel' | 'colorbar' | 'errors';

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
  /** What the values are to their row, such as "lower edge of the bin". */
  detail?: string;
  /** Set where the label is that of another panel's axis. */
  borrowed?: boolean;
}

export interface LegendOutput extends InFigure {
  type: 'legend';
  /** The path to the legend from its figure. */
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
  /** The path to the artist from its legend. */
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
