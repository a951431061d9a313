/** What a reader has changed in the view of a figure. src/interaction keeps that state. */
import type { Axes3DOutput } from '../recording/axes3d';
import type { ColorsOutput } from '../recording/colors';
import type { Dimension, Mark } from '../recording/marks';
import type { AxesOutput, LegendEntry, LegendOutput } from '../recording/outputs';
import type { Figure, Pin } from './model';

/** The part of an axis' first view that is shown; the whole is [0, 1]. */
export type ShownPart = readonly [number, number];

export const turnKey = ({ link }: Axes3DOutput): string => `turn${link}`;
export const windowKey = ({ axes }: Axes3DOutput): string => `window${axes}`;
export const pinKey = ({ position }: Pin): string => `pin${position}`;
export const legendKey = ({ legends }: Figure, legend: LegendOutput): string =>
  `legend${legends.indexOf(legend)}`;
export const colorsKey = ({ id }: ColorsOutput): string => `colors${id}`;

/** For each series that has a selected row, by its `order`: a byte for each row, set if selected. */
export type Masks = Map<number, Uint8Array>;

export interface Selection {
  /** What the reader picked. */
  picked: Masks;
  /** The picked rows, and the same rows in other panels. */
  all: Masks;
}

export interface ViewState {
  readonly figure: Figure;
  readonly hiddenGroups: ReadonlySet<number>;
  readonly hidden: {
    readonly entries: LegendEntry[];
    /** The bytes are set for hidden rows. */
    readonly rows: Masks;
    /** For a mark with hidden items: a byte for each item, set for those that remain. */
    readonly remaining: ReadonlyMap<Mark, Uint8Array>;
  };
  readonly selection?: Selection;
  /** While a drag turns a 3D Axes, speed counts for more than antialiasing. */
  readonly isTurning: boolean;
  shownPart(axes: AxesOutput, dimension: Dimension): ShownPart;
  /** Elevation, azimuth and roll, if they are not the recorded ones. */
  turnOf(axes3d: Axes3DOutput): readonly number[] | undefined;
  /** The part of a 3D Axes' limits that is shown, after a zoom or a pan. */
  windowOf(axes3d: Axes3DOutput): readonly number[] | undefined;
  /** Where the reader has dragged the pin or the legend that has this key. */
  placeOf(key: string): readonly number[] | undefined;
  /** The colour limits, if they are not the recorded ones. */
  colorLimits(scale: ColorsOutput): readonly number[] | undefined;
  /** Whether the reader has changed the axis, 3D view or colour limits that has this key. */
  hasChanged(key: string): boolean;
  hasMoved(axes: AxesOutput): boolean;
  axesAt(x: number, y: number): AxesOutput | undefined;
}
