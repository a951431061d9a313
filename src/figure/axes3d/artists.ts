/** Projects the artists of a 3D Axes into marks, from the back to the front. */
import { passingArray } from '../../recording/arrays';
import type { ArrayStore } from '../../recording/arrays';
import type { Solid } from '../../recording/axes3d';
import type { Colors, Mark, Numbers, Outlines, PathsMark } from '../../recording/marks';
import { colorBytes, colorWords } from '../colors';
import { depthOrders } from '../geometry/order';
import { CLOSE } from '../geometry/path';
import { spanned } from '../geometry/span';
import { placedLabel } from '../labels';
import { clamp, extremes } from '../numbers';
import { readable } from './axis-marks';
import { Camera } from './camera';
import type { Projected } from './camera';
import type { CutSolid } from './window';

/** The z-order of the farthest collection or patch, which is just above the axes. */
const FIRST_RANK = 2.5;
const LEGACY_FADE = 0.7;
/** Above this many faces, snapping them to pixels is slow and hardly shows. */
const MOST_SNAPPED = 2000;
const DIGIT_BITS = 11;
const DIGIT = 2 ** DIGIT_BITS - 1;

export function solidMarks(solids: CutSolid[], camera: Camera, arrays: ArrayStore): Mark[] {
  const all = solids.map((solid) => {
    const [us, vs, ws] = solid.points.map((values) => arrays.floats(values));
    const points = camera.project(us, vs, ws);
    const depth = solid.standsAt ? camera.one(solid.standsAt)[2] : extremes(points.depths)[0];
    return { solid, points, depth, zorder: solid.zorder };
  });
  for (const rank of camera.axes3d.sorts ? ['collection', 'patch'] : []) {
    const own = all.filter(({ solid }) => solid.rank === rank).sort((a, b) => b.depth - a.depth);
    own.forEach((each, i) => (each.zorder = FIRST_RANK + i));
  }
  return all
    .sort((a, b) => a.zorder - b.zorder)
    .flatMap(({ solid, points }) =>
      marksOf(solid, points, camera, arrays).map((mark) => ({ ...mark, group: solid.group })),
    );
}

function marksOf(solid: CutSolid, points: Projected, camera: Camera, arrays: ArrayStore): Mark[] {
  const { xs, ys } = points;
  if (solid.label) {
    const angle = readable((Math.atan2(ys[1] - ys[0], xs[1] - xs[0]) * 180) / Math.PI);
    return placedLabel(solid.label, [xs[0], ys[0]], angle, arrays, true);
  }
  return solid.marks.map((whole) => {
    const mark = solid.kept ? reordered(whole, solid.kept, arrays) : whole;
    if (solid.moves === 'at') return markers(solid, mark, points, camera, arrays);
    if (solid.moves === 'ends') return arrow(solid, mark, points, camera, arrays);
    return solid.sort
      ? faces(solid, mark, points, arrays)
      : { ...mark, outlines: through(mark.outlines, xs, ys) };
  });
}

function through(
  like: Partial<Outlines> | undefined,
  xs: Float64Array,
  ys: Float64Array,
): Outlines {
  return { ...like, x: { data: passingArray(xs) }, y: { data: passingArray(ys) } };
}

/** Orders the items from the farthest to the nearest, by a stable radix sort. */
function farthestFirst(depths: Float64Array): Uint32Array {
  const [low, high] = extremes(depths);
  const levels = (2 ** 32 - 1) / (high - low || 1);
  const keys = new Uint32Array(depths.length);
  let [order, next] = [new Uint32Array(keys.length), new Uint32Array(keys.length)];
  for (let i = 0; i < keys.length; i++) keys[(order[i] = i)] = (high - depths[i]) * levels;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const firsts = new Uint32Array(DIGIT + 2);
    for (let i = 0; i < keys.length; i++) firsts[((keys[i] >>> shift) & DIGIT) + 1]++;
    for (let digit = 0; digit <= DIGIT; digit++) firsts[digit + 1] += firsts[digit];
    for (let i = 0; i < keys.length; i++)
      next[firsts[(keys[order[i]] >>> shift) & DIGIT]++] = order[i];
    [order, next] = [next, order];
  }
  return order;
}

function picked(values: Float64Array, order: Uint32Array): Float64Array {
  const result = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) result[i] = values[order[i] % values.length];
  return result;
}

/** The mark with its items' styles in another order, each faded by its opacity. */
function reordered(
  mark: PathsMark,
  order: Uint32Array,
  arrays: ArrayStore,
  opacities?: Float64Array,
): PathsMark {
  const numbers = (given: Numbers): Numbers =>
    typeof given === 'number' ? given : passingArray(picked(arrays.floats(given), order));
  const colors = (given: Colors): Colors => {
    if (typeof given === 'string' && !opacities) return given;
    const [words, result] = [colorWords(colorBytes(given, arrays)), new Uint32Array(order.length)];
    for (let i = 0; i < order.length; i++) {
      const word = words[order[i] % words.length];
      result[i] = opacities
        ? (word & 0xffffff) | (((word >>> 24) * opacities[order[i]] + 0.5) << 24)
        : word;
    }
    return passingArray(new Uint8Array(result.buffer));
  };
  const { fill, stroke, scale } = mark;
  return {
    ...mark,
    fill: fill && colors(fill),
    scale: scale && numbers(scale),
    stroke: stroke && { ...stroke, color: colors(stroke.color), width: numbers(stroke.width) },
  };
}

function markers(
  { sort, fade }: Solid,
  mark: PathsMark,
  points: Projected,
  { axes3d }: Camera,
  arrays: ArrayStore,
): PathsMark {
  const { xs, ys, depths } = points;
  if (!sort) return { ...mark, at: through(undefined, xs, ys) };
  const spanOf = (values: Float64Array): number =>
    extremes(values).reduce((low, high) => high - low);
  const [nearest] = extremes(depths);
  const size = Math.hypot(
    spanOf(xs) / axes3d.magnification[0],
    spanOf(ys) / axes3d.magnification[1],
    spanOf(depths),
  );
  const [reach, least] =
    fade?.least === undefined ? [spanOf(depths) / LEGACY_FADE, 0] : [size, fade.least];
  const opacities =
    fade && depths.map((depth) => clamp(1 - (depth - nearest) / (reach || 1), least, 1));
  const order = farthestFirst(depths);
  return {
    ...reordered(mark, order, arrays, opacities),
    at: through(undefined, picked(xs, order), picked(ys, order)),
  };
}

function faces(
  { sort }: Solid,
  mark: PathsMark,
  { xs, ys, depths }: Projected,
  arrays: ArrayStore,
): PathsMark {
  const starts = arrays.floats(mark.outlines.starts ?? 0);
  const codes = mark.outlines.codes === undefined ? undefined : arrays.floats(mark.outlines.codes);
  const ranks = new Float64Array(starts.length);
  for (let face = 0; face < starts.length; face++) {
    const end = face + 1 < starts.length ? Math.min(starts[face + 1], xs.length) : xs.length;
    let sum = 0,
      count = 0,
      low = Infinity,
      high = -Infinity;
    for (let i = starts[face] | 0; i < end; i++) {
      const depth = depths[i];
      if (Number.isNaN(depth) || codes?.[i] === CLOSE) continue;
      sum += depth;
      count++;
      if (depth < low) low = depth;
      if (depth > high) high = depth;
    }
    ranks[face] = !count || sort === 'average' ? sum / count : sort === 'min' ? low : high;
  }
  const outlines = through(mark.outlines, xs, ys);
  depthOrders.set(outlines, farthestFirst(ranks));
  return { ...mark, outlines, snap: starts.length > MOST_SNAPPED ? false : mark.snap };
}

function arrow(
  { points, firstPoints = points }: CutSolid,
  mark: PathsMark,
  ends: Projected,
  { axes3d }: Camera,
  arrays: ArrayStore,
): PathsMark {
  const [us, vs, ws] = firstPoints.map((values) => arrays.floats(values));
  const [xs, ys] = [mark.outlines.x, mark.outlines.y].map(({ offset }) =>
    arrays.floats(offset ?? 0),
  );
  const moved = spanned({ xs, ys }, new Camera(axes3d, axes3d.view).project(us, vs, ws), ends, 1);
  return { ...mark, outlines: through(mark.outlines, moved.xs, moved.ys) };
}
