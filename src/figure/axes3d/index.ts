/** Turns 3D Axes. It is loaded only for a figure that has one. */
import { passingArray, sizeOf } from '../../recording/arrays';
import type { Axes3DOutput } from '../../recording/axes3d';
import type { Mark, Points } from '../../recording/marks';
import type { SeriesOutput } from '../../recording/outputs';
import type { Projection } from '../projection';
import { recolored } from '../recolor';
import { scaleFunctions } from '../scales';
import { broadcaster, shapeOf } from '../series';
import type { ViewState } from '../view-state';
import { solidMarks } from './artists';
import { AxisMarks } from './axis-marks';
import { Camera } from './camera';

export { dragged } from './camera';

/** The marks that replace a 3D Axes' `redrawn` marks, in painting order. */
export function axes3dMarks(projection: Projection, axes3d: Axes3DOutput): Mark[] {
  const { figure, navigation } = projection;
  const camera = new Camera(axes3d, navigation.turnOf(axes3d) ?? axes3d.view);
  // While the reader steps through the calls, some artists have not been made yet.
  const present = new Set([undefined, ...figure.marks.map(({ group }) => group)]);
  const solids = axes3d.solids
    .filter(({ group }) => present.has(group) && !navigation.hiddenGroups.has(group ?? -1))
    .map((solid) => ({
      ...solid,
      marks: solid.marks.map((mark) => recolored(mark, navigation)),
    }));
  const axisMarks = new AxisMarks(camera, figure, projection.axes(axes3d.axes));
  return [...axisMarks.marks, ...solidMarks(solids, camera, figure.arrays)].map((mark) => ({
    ...mark,
    axes: axes3d.axes,
    confined: true,
    mapped: undefined,
  }));
}

const places = new WeakMap<SeriesOutput, { view: readonly number[]; points: Points }>();

/** Where a series' rows are in a turned view. */
export function turnedPlaces(
  { figure }: ViewState,
  axes3d: Axes3DOutput,
  view: readonly number[],
  series: SeriesOutput,
): Points {
  const known = places.get(series);
  if (known?.view === view) return known.points;
  const { arrays } = figure;
  const shape = shapeOf(series, arrays);
  const [us, vs, ws] = axes3d.ranges.map(({ limits, scale }, d) => {
    const column = series.columns.find(({ role }) => role === 'xyz'[d]);
    const source = column?.plotted ?? column?.values;
    const [values, { forward }] = [arrays.floats(source ?? NaN), scaleFunctions(scale, arrays)];
    const [at, [low, high]] = [
      broadcaster(source ? arrays.describe(source).shape : [1], shape),
      limits.map(forward),
    ];
    return new Float64Array(sizeOf(shape)).map(
      (_, row) => (forward(values[at(row)]) - low) / (high - low),
    );
  });
  const { xs, ys } = new Camera(axes3d, view).project(us, vs, ws);
  const points = { x: { data: passingArray(xs) }, y: { data: passingArray(ys) } };
  places.set(series, { view, points });
  return points;
}
