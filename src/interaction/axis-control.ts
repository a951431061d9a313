/** Finds the axis under the pointer, and fits a y axis to the data in view. */
import { axisKey } from '../figure/axis-keys';
import { CLOSE, MOVE } from '../figure/geometry/path';
import { groupsOf } from '../figure/items';
import { DIMENSIONS, pixelsOf, sideOf } from '../figure/model';
import type { Figure, Point } from '../figure/model';
import { colorbarOf } from '../figure/norms';
import { Projection } from '../figure/projection';
import type { Dimension, PathsMark } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import type { Navigation } from './navigation';

/** How far beside its Axes an axis reacts, in points. */
const DEPTH = { x: 26, y: 38 };
/** The share of an axis, at each of its ends, where a drag stretches it. */
const END = 0.12;
/** matplotlib's margin around the data. */
const MARGIN = 0.05;

export interface AxisPart {
  axes: AxesOutput;
  dimension: Dimension;
  /** 0 at the left or lower end, and 1 at the other. */
  end?: number;
}

export function axisAt(navigation: Navigation, place: Point): AxisPart | undefined {
  const { figure } = navigation;
  if (navigation.axesAt(...place)) return undefined;
  let [least, found]: [number, AxisPart | undefined] = [Infinity, undefined];
  for (const axes of navigation.movable()) {
    for (const dimension of dimensionsOf(figure, axes)) {
      const d = DIMENSIONS.indexOf(dimension);
      const [start, stop] = sideOf(axes.box, dimension);
      const share = (place[d] - start) / (stop - start);
      const depths = sidesOf(figure, axes, dimension).map((side) =>
        side ? place[1 - d] - axes.box[3 - d] : axes.box[1 - d] - place[1 - d],
      );
      const depth = Math.max(...depths);
      const isNear = depth >= 0 && depth < Math.min(pixelsOf(figure, DEPTH[dimension]), least);
      if (!isNear || share < 0 || share > 1) continue;
      const end = Math.abs(share - 0.5) > 0.5 - END ? Math.round(share) : undefined;
      [least, found] = [depth, { axes, dimension, end }];
    }
  }
  return found;
}

function dimensionsOf(figure: Figure, axes: AxesOutput): readonly Dimension[] {
  const [, bar] = colorbarOf(figure, axes) ?? [];
  return bar ? [bar.dimension] : axes.kind === 'flat' ? DIMENSIONS : [];
}

/** The sides that have ticks: 0 for the left or the bottom, and 1 for the opposite one. */
function sidesOf({ arrays }: Figure, axes: AxesOutput, dimension: Dimension): number[] {
  const across = dimension === 'x' ? 'y' : 'x';
  const [low, high] = sideOf(axes.box, across);
  const places = (axes[dimension].ticking?.major.marks ?? []).flatMap(({ at }) =>
    at?.[across].offset === undefined ? [] : [arrays.floats(at[across].offset)[0]],
  );
  return places.length ? places.map((place) => Number(place > (low + high) / 2)) : [0];
}

/** Fits each y axis that moves with the x axis of an Axes. */
export function fitEveryY(navigation: Navigation, { x }: AxesOutput): void {
  for (const axes of navigation.movable()) if (axes.x.link === x.link) fitY(navigation, axes);
}

/** Fits a y axis to what is drawn in the current x range. Returns false if nothing is. */
export function fitY(navigation: Navigation, axes: AxesOutput): boolean {
  const [{ figure, hiddenGroups }, projection] = [navigation, new Projection(navigation)];
  if (axes.kind !== 'flat' || axes.keepsAspect) return false;
  const key = axisKey(figure, axes, 'y');
  const series = figure.series.filter(
    (each) => each.aspect !== 'guide' && axisKey(figure, projection.axes(each.axes), 'y') === key,
  );
  const groups = new Set(series.flatMap(groupsOf).filter((group) => !hiddenGroups.has(group)));
  let [low, high] = [Infinity, -Infinity];
  const { scale } = projection.axis(axes.id, 'y');
  // A log scale puts the values that it cannot show at this distance.
  const farthest = /^log/.test(axes.y.scale.kind) ? 999 : Infinity;
  for (const mark of figure.marks) {
    if (mark.type !== 'paths' || !groups.has(mark.group ?? -1)) continue;
    heightsInView(projection, mark, (height) => {
      if (Math.abs(height) < farthest)
        [low, high] = [Math.min(low, height), Math.max(high, height)];
    });
  }
  if (low > high) return false;
  const margin = MARGIN * (high - low || Math.abs(high) || 1);
  const limits = [low - margin, high + margin].map(scale.inverse);
  const [first, last] = axes.y.limits;
  return navigation.setLimits(axes, 'y', first < last ? limits : limits.reverse());
}

/** Visits the scaled y of each point in view, and of each place where a line leaves the view. */
function heightsInView(
  projection: Projection,
  mark: PathsMark,
  visit: (height: number) => void,
): void {
  const isJoined = mark.outlines.x.data !== undefined;
  const points = isJoined ? mark.outlines : mark.at;
  if (points?.x.data === undefined || points.y.data === undefined) return;
  const { arrays } = projection.figure;
  const [xs, ys] = DIMENSIONS.map((d) => projection.scaled(points[d], mark.axes, d));
  const view = projection.axis(mark.axes, 'x');
  const edges = view.limits.map(view.scale.forward).sort((a, b) => a - b);
  const codes = arrays.floats((isJoined && mark.outlines.codes) || []);
  const starts = new Set(arrays.floats(mark.outlines.starts ?? 0));
  const remaining = isJoined ? undefined : projection.navigation.hidden.remaining.get(mark);
  const y = (i: number): number => ys[i % ys.length];
  for (let i = 0; i < xs.length; i++) {
    if (codes[i] === CLOSE || remaining?.[i] === 0) continue;
    if (xs[i] >= edges[0] && xs[i] <= edges[1]) visit(y(i));
    for (const edge of isJoined && i ? edges : []) {
      if (xs[i - 1] < edge === xs[i] < edge || codes[i] === MOVE || starts.has(i)) continue;
      visit(y(i - 1) + ((edge - xs[i - 1]) / (xs[i] - xs[i - 1])) * (y(i) - y(i - 1)));
    }
  }
}
