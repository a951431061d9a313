import type { Tail } from '../../recording/marks';
import { QUADRATIC } from './path';
import type { Path } from './path';

/** Vertices this near an end, in figure pixels, belong to its head and keep their distance. */
const HEAD = 30;
/** An arrow shorter than this is only a head, as on a streamline. */
const BARE = 12;
/** matplotlib starts an arrow two points after its first end. */
const GAP = 2.8;

/**
 * Returns the ends of an arrow's visible part, given those that it spans; nothing if that part has
 * an elbow. Here y points down.
 */
export function trimmed(
  { xs, ys }: Path,
  { box, curve, shrink }: Tail,
  unit: number,
  bend?: number[],
): Path | undefined {
  const [share, margin] = shrink ?? [0, 0];
  const edges = [
    [box[0], box[2]],
    [-box[3], -box[1]],
  ].map((side) => side.map((edge) => edge * unit));
  const end = [xs[1] - xs[0], ys[1] - ys[0]];
  // A plain arrow starts from the nearest of the text's corners and middles.
  const start = bend
    ? elbowOf(end, bend)
    : edges.map(([low, high], d) =>
        shrink
          ? [low + margin * unit, (low + high) / 2, high - margin * unit].reduce((a, b) =>
              Math.abs(b - end[d]) < Math.abs(a - end[d]) ? b : a,
            )
          : 0,
      );
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const [out, back] = [1, -1].map((way) => [way * dx - 2 * curve * dy, way * dy + 2 * curve * dx]);
  const isInside = edges.every(([low, high], d) => start[d] >= low && start[d] <= high);
  if (bend && !isInside) return undefined;
  const exits = edges.map((side, d) => (side[out[d] < 0 ? 0 : 1] - start[d]) / (out[d] || 1e-9));
  const gap = share / Math.hypot(1, 2 * curve);
  const leaves = Math.min((isInside ? Math.min(...exits) : 0) + gap, 0.999 - gap);
  const along = (d: number, origin: number): Float64Array =>
    Float64Array.of(origin + start[d] + out[d] * leaves, origin + end[d] + back[d] * gap);
  return { xs: along(0, xs[0]), ys: along(1, ys[0]) };
}

/** Moves an arrow's outline from the two ends that it had to the two that it has now. */
export function spanned(outline: Path, before: Path, after: Path, unit: number): Path {
  const [old, now] = [before, after].map(({ xs, ys }) => [xs[1] - xs[0], ys[1] - ys[0]]);
  const [length, newLength] = [Math.hypot(...old), Math.hypot(...now)];
  const turn = length && newLength ? Math.atan2(now[1], now[0]) - Math.atan2(old[1], old[0]) : 0;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const moved = { ...outline, xs: outline.xs.slice(), ys: outline.ys.slice() };
  outline.xs.forEach((x, i) => {
    const distances = [0, 1].map((end) =>
      Math.hypot(x - before.xs[end], outline.ys[i] - before.ys[end]),
    );
    const end = length < BARE * unit || distances[1] <= distances[0] ? 1 : 0;
    const rigid = length < BARE * unit || distances[end] < Math.max(HEAD * unit, 0.45 * length);
    const stretch = rigid ? 1 : newLength / length;
    const [dx, dy] = [(x - before.xs[end]) * stretch, (outline.ys[i] - before.ys[end]) * stretch];
    moved.xs[i] = after.xs[end] + dx * cos - dy * sin;
    moved.ys[i] = after.ys[end] + dx * sin + dy * cos;
  });
  const isShaft = outline.xs.length === 3 && outline.codes?.[1] === QUADRATIC;
  if (isShaft && length < BARE * unit && newLength > length + GAP * unit) {
    // The shaft was too short in the first view to be stretched, so it is drawn anew.
    const gap = (GAP * unit) / newLength;
    [moved.xs[0], moved.ys[0]] = [after.xs[0] + now[0] * gap, after.ys[0] + now[1] * gap];
    for (const values of [moved.xs, moved.ys]) values[1] = (values[0] + values[2]) / 2;
  }
  return moved;
}

function directionsOf(degrees: number[]): number[][] {
  return degrees.map((angle) => [
    Math.cos((angle * Math.PI) / 180),
    -Math.sin((angle * Math.PI) / 180),
  ]);
}

/** Where the two legs of an arrow meet, which goes from the origin to `end`. */
function elbowOf(end: number[], degrees: number[]): number[] {
  const [[ax, ay], [bx, by]] = directionsOf(degrees);
  const reach = (end[0] * by - end[1] * bx) / (ax * by - ay * bx);
  return [reach * ax, reach * ay];
}

/** Like `spanned`, for an arrow whose ends keep their directions. Here y points down. */
export function bent(
  outline: Path,
  before: Path,
  after: Path,
  degrees: number[],
  visible?: Path,
): Path {
  const [[ax, ay]] = directionsOf(degrees);
  const [old, now] = [before, after].map(({ xs, ys }) => {
    const [dx, dy] = elbowOf([xs[1] - xs[0], ys[1] - ys[0]], degrees);
    return [
      [xs[0], ys[0]],
      [xs[1], ys[1]],
      [xs[0] + dx, ys[0] + dy],
    ];
  });
  const moved = { ...outline, xs: outline.xs.slice(), ys: outline.ys.slice() };
  outline.xs.forEach((x, i) => {
    // An outline starts at an end, though a text's box may have cut it off close to the elbow.
    const distances = old
      .slice(0, i ? 3 : 2)
      .map(([px, py]) => Math.hypot(x - px, outline.ys[i] - py));
    const nearest = distances.indexOf(Math.min(...distances));
    moved.xs[i] += now[nearest]?.[0] - old[nearest]?.[0];
    moved.ys[i] += now[nearest]?.[1] - old[nearest]?.[1];
    // Where the elbow has gone inside the text's box, only the last leg is left.
    if (visible && nearest !== 1) {
      [moved.xs[i], moved.ys[i]] = [visible.xs[0], visible.ys[0]];
      return;
    }
    // The rounding of an elbow must not reach back into that box.
    const along = (px: number, py: number): number =>
      (px - moved.xs[0]) * ax + (py - moved.ys[0]) * ay;
    const onward = Math.sign((now[2][0] - now[0][0]) * ax + (now[2][1] - now[0][1]) * ay);
    if (nearest === 2 && along(moved.xs[i], moved.ys[i]) * onward < 0)
      [moved.xs[i], moved.ys[i]] = [moved.xs[0], moved.ys[0]];
  });
  return moved;
}
