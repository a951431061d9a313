/** Finds the row of every line at one x. */
import { axisKey } from '../figure/axis-keys';
import type { Projection } from '../figure/projection';
import { pieceOf } from '../figure/scales';
import type { Points } from '../recording/marks';
import type { AxesOutput, SeriesOutput } from '../recording/outputs';
import { isRowShown, readers } from './inspect';
import type { Hit } from './inspect';

/** A line still counts this many pixels beyond its end. */
const REACH = 10;

const monotonic = new WeakMap<Float64Array, boolean>();

/** The panels above and below an Axes that share its x axis, and the Axes itself. */
export function stackedWith({ figure }: Projection, top: AxesOutput): AxesOutput[] {
  const key = axisKey(figure, top, 'x');
  return [...figure.axes.values()].filter(
    (axes) =>
      axes.kind === 'flat' &&
      axisKey(figure, axes, 'x') === key &&
      [0, 2].every((side) => Math.abs(axes.box[side] - top.box[side]) < 1),
  );
}

/** For each line in the panels, the row that is nearest to the pixel `x`. */
export function rowsAtX(projection: Projection, panels: AxesOutput[], x: number): Required<Hit>[] {
  const { figure, navigation } = projection;
  return figure.series.flatMap((series) => {
    const { at, base, polygons, cells, auxiliary, part, group = -1 } = series;
    const axes = panels.find(({ id }) => id === series.axes);
    const isLine = at && !base && !polygons && !cells && !auxiliary && !part;
    const row =
      axes && isLine && !navigation.hiddenGroups.has(group) ? rowAt(projection, series, x) : -1;
    if (!axes || row < 0 || !isRowShown(navigation, series, row)) return [];
    const [xs, ys] = readers(projection, series, at as Points);
    return [{ series, row, place: [xs(row), ys(row)] }];
  });
}

/** Only a series whose x rises or falls throughout has one value at each x. */
function rowAt(projection: Projection, series: SeriesOutput, x: number): number {
  const values = projection.figure.arrays.floats(series.at?.x.data ?? []);
  if (!monotonic.has(values)) {
    const way = Math.sign(values[values.length - 1] - values[0]);
    monotonic.set(
      values,
      values.every((value, i) => !i || (value - values[i - 1]) * way >= 0),
    );
  }
  if (values.length < 2 || !monotonic.get(values)) return -1;
  const view = projection.axis(series.axes, 'x');
  const piece = pieceOf(values, view.toValue(x));
  const [a, b] = [piece, piece + 1].map((row) => view.toPixel(values[row]) - x);
  if (a * b > 0 && Math.min(Math.abs(a), Math.abs(b)) > REACH) return -1;
  return Math.abs(a) <= Math.abs(b) ? piece : piece + 1;
}
