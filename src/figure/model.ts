import type { ArrayStore } from '../recording/arrays';
import type {
  AxesOutput,
  Box,
  Dimension,
  FigureOutput,
  LegendOutput,
  Mark,
  SeriesOutput,
} from '../recording/outputs';

export const DIMENSIONS: readonly Dimension[] = ['x', 'y'];

export interface Notice {
  message: string;
  /** An `error` means that a part is missing; the others, that a part is approximate. */
  about: 'error' | 'picture' | 'export';
}

/** A figure, whether its parts were recorded or interpreted. */
export interface Figure {
  id: number;
  frame: FigureOutput;
  axes: Map<number, AxesOutput>;
  /** In painting order. */
  marks: Mark[];
  series: SeriesOutput[];
  legends: LegendOutput[];
  notices: Notice[];
  arrays: ArrayStore;
  /** The position in the log of the call that made each mark. */
  makers: Map<Mark, number>;
}

/** The area to show, in whole pixels as Agg counts them. */
export function extentOf({ frame }: Figure): Box {
  return frame.extent ?? [0, 0, Math.floor(frame.width + 1e-6), Math.floor(frame.height + 1e-6)];
}

export function sideOf(box: Box, dimension: Dimension): [number, number] {
  return dimension === 'x' ? [box[0], box[2]] : [box[1], box[3]];
}

export function contains([left, bottom, right, top]: Box, x: number, y: number): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}
