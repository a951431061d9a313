import type { ArrayStore } from '../recording/arrays';
import type { Axes3DOutput } from '../recording/axes3d';
import type { ColorsOutput } from '../recording/colors';
import type { Box, Dimension, Mark } from '../recording/marks';
import type {
  AxesOutput,
  Axis,
  FigureOutput,
  LegendOutput,
  Output,
  SeriesOutput,
} from '../recording/outputs';
import type { WorldOutput } from '../recording/world';

export const DIMENSIONS: readonly Dimension[] = ['x', 'y'];

/** An output, with the position in the log of the call that made it. */
export type CallOutput = [call: number, output: Output];

export interface Notice {
  message: string;
  /** An `error` means that a part is missing. The other kinds mean that a part is approximate. */
  about: 'error' | 'picture' | 'export';
  /** The message is shown only once one of these Axes has been zoomed or panned. */
  axes?: number[];
}

/** A tip that the reader has pinned. */
export interface Pin {
  /** The position of its call in the log. */
  position: number;
  axes: number;
  text: string;
  /** Its point, in data. */
  value: Point;
  /** The pixels from the point to the start of the text. */
  offset: Point;
  /** The `order` of the series that it shows, and the row. */
  source?: [order: number, row: number];
  marks: Mark[];
}

/** A figure, whether its parts were recorded or interpreted. */
export interface Figure {
  id: number;
  properties: FigureOutput;
  axes: Map<number, AxesOutput>;
  /** In painting order. */
  marks: Mark[];
  series: SeriesOutput[];
  legends: LegendOutput[];
  pins: Pin[];
  notices: Notice[];
  arrays: ArrayStore;
  /** The 3D Axes that can be turned, by their ids. */
  spaces: Map<number, Axes3DOutput>;
  worlds: WorldOutput[];
  colors: ColorsOutput[];
  /** The 3D views, colour limits and legends' places that edits have set, by their keys in the navigation. */
  kept: Map<string, readonly number[]>;
  /** The palettes that edits have set, by the id of their colours. */
  palettes: Map<number, { name: string; bytes: Uint8Array }>;
  /** Present in each frame of an animation. */
  frame?: { index: number; animation: Animation };
  /** The position in the log of the call that made each mark, series and legend. */
  makers: Map<Mark | SeriesOutput | LegendOutput, number>;
}

export interface Animation {
  count: number;
  /** In milliseconds. */
  interval: number;
  repeats: boolean;
  frameAt(index: number): Figure;
}

/** The area to show, in whole pixels as Agg counts them. */
export function extentOf({ properties }: Figure): Box {
  return (
    properties.extent ?? [
      0,
      0,
      Math.floor(properties.width + 1e-6),
      Math.floor(properties.height + 1e-6),
    ]
  );
}

export function pixelsOf({ properties }: Figure, points: number): number {
  return (points * properties.dpi) / 72;
}

export function sideOf(box: Box, dimension: Dimension): [number, number] {
  return dimension === 'x' ? [box[0], box[2]] : [box[1], box[3]];
}

export type Point = [x: number, y: number];

export function centreOf([left, bottom, right, top]: Box): Point {
  return [(left + right) / 2, (bottom + top) / 2];
}

export function cornersOf([left, bottom, right, top]: Box): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function contains([left, bottom, right, top]: Box, x: number, y: number): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}

/** The figure after its first `count` calls, within the Axes that it has in the end. */
export function firstCalls(figure: Figure, count: number): Figure {
  const made = (output: Mark | SeriesOutput | LegendOutput): boolean =>
    (figure.makers.get(output) ?? 0) < count;
  // Ticks that the browser chooses are not marks. To hide them, their Axes loses its tick rules.
  const started = new Set(figure.marks.filter(made).map(({ axes }) => axes));
  const bare = (axis: Axis): Axis => ({ ...axis, ticking: undefined });
  const axes = [...figure.axes.values()].map((each) =>
    started.has(each.id) ? each : { ...each, x: bare(each.x), y: bare(each.y) },
  );
  return {
    ...figure,
    axes: new Map(axes.map((each) => [each.id, each])),
    marks: figure.marks.filter(made),
    series: figure.series.filter(made),
    legends: figure.legends.filter(made),
    pins: figure.pins.filter(({ position }) => position < count),
  };
}
