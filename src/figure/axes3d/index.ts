/** Turns 3D Axes. It is loaded only for a figure that has one. */
import { passingArray, sizeOf } from '../../recording/arrays';
import type { Axes3DOutput } from '../../recording/axes3d';
import type { Mark, Points } from '../../recording/marks';
import type { SeriesOutput } from '../../recording/outputs';
import type { Point } from '../model';
import type { Projection } from '../projection';
import { recolored } from '../recolor';
import { scaleFunctions } from '../scales';
import { broadcaster, shapeOf } from '../series';
import type { ViewState } from '../view-state';
import { solidMarks } from './artists';
import { AxisMarks } from './axis-marks';
import { Camera } from './camera';
import { cutSolids, movedWindow, placeUnder, sharesIn, WHOLE_WINDOW } from './window';
import type { Window } from './window';
import { zoomedAxis } from './zoomed-ticks';

export { dragged } from './camera';

/** The marks that replace a 3D Axes' `redrawn` marks, in painting order. */
export function axes3dMarks(projection: Projection, axes3d: Axes3DOutput): Mark[] {
  const { figure, navigation } = projection;
  const window = navigation.windowOf(axes3d);
  const rulers = axes3d.rulers.map((axis, d) =>
    window ? zoomedAxis(axes3d, d, window, figure.arrays) : axis,
  );
  const camera = new Camera({ ...axes3d, rulers }, navigation.turnOf(axes3d) ?? axes3d.view);
  // While the reader steps through the calls, some artists have not been made yet.
  const present = new Set([undefined, ...figure.marks.map(({ group }) => group)]);
  const solids = axes3d.solids
    .filter(({ group }) => present.has(group) && !navigation.hiddenGroups.has(group ?? -1))
    .map((solid) => ({
      ...solid,
      marks: solid.marks.map((mark) => recolored(mark, navigation)),
    }))
    .flatMap((solid) => (window ? cutSolids(solid, window, figure.arrays) : solid));
  const axisMarks = new AxisMarks(camera, figure, projection.axes(axes3d.axes));
  return [...axisMarks.marks, ...solidMarks(solids, camera, figure.arrays)].map((mark) => ({
    ...mark,
    axes: axes3d.axes,
    confined: true,
    mapped: undefined,
  }));
}

/** The window after a zoom that takes what the pixel `from` shows to `to`, or leaves it there. */
export function windowAfter(
  navigation: ViewState,
  axes3d: Axes3DOutput,
  factor: number,
  from: Point,
  to?: Point,
): Window {
  const window = navigation.windowOf(axes3d) ?? WHOLE_WINDOW;
  const camera = new Camera(axes3d, navigation.turnOf(axes3d) ?? axes3d.view);
  const { arrays } = navigation.figure;
  const held = factor === 1 ? camera.placeAt(from) : placeUnder(camera, window, from, arrays);
  return movedWindow(window, factor, held, to ? camera.placeAt(to) : held);
}

const places = new WeakMap<SeriesOutput, { key: string; points: Points }>();

/** Where a series' rows are, unless its own `at` says so. That of a surface is empty. */
export function turnedPlaces(
  navigation: ViewState,
  axes3d: Axes3DOutput,
  series: SeriesOutput,
): Points | undefined {
  const [view, window] = [navigation.turnOf(axes3d), navigation.windowOf(axes3d)];
  if (!view && !window && series.at?.x.data !== undefined) return undefined;
  const [known, key] = [places.get(series), `${view} ${window}`];
  if (known?.key === key) return known.points;
  const { arrays } = navigation.figure;
  const shape = shapeOf(series, arrays);
  const shares = axes3d.ranges.map(({ limits, scale }, d) => {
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
  const [us, vs, ws] = window ? sharesIn(window, shares, true) : shares;
  const { xs, ys } = new Camera(axes3d, view ?? axes3d.view).project(us, vs, ws);
  const points = { x: { data: passingArray(xs) }, y: { data: passingArray(ys) } };
  places.set(series, { key, points });
  return points;
}
