/**
 * Reduces a long line to what the pixels can show.
 *
 * Each run of consecutive points within one narrow column becomes its first, lowest, highest and
 * last point. That needs no sorting, and keeps every spike and gap. Blocks of points with known
 * bounds let most of a line be passed over without being read.
 */
import type { Box } from '../../recording/marks';
import type { Path } from './path';

const BRANCHES = 16;

/** Takes a value v to the device pixel `(v - low) * slope + start`. */
export interface Mapping {
  low: number;
  slope: number;
  start: number;
}

/** Points, with the way from their values to device pixels. */
export interface Mapped {
  xs: Float64Array;
  ys: Float64Array;
  toX: Mapping;
  toY: Mapping;
}

/** For each block, the indices of its least and greatest x and y; -1 if it has a gap. */
type Level = Int32Array;

const pyramids = new WeakMap<Float64Array, WeakMap<Float64Array, Level[]>>();

function pyramidOf(xs: Float64Array, ys: Float64Array): Level[] {
  const byY = pyramids.get(xs) ?? new WeakMap<Float64Array, Level[]>();
  pyramids.set(xs, byY);
  let levels = byY.get(ys);
  if (!levels) {
    levels = [firstLevel(xs, ys)];
    while (levels[levels.length - 1].length > 4)
      levels.push(nextLevel(levels[levels.length - 1], xs, ys));
    byY.set(ys, levels);
  }
  return levels;
}

function firstLevel(xs: Float64Array, ys: Float64Array): Level {
  const level = new Int32Array(Math.ceil(xs.length / BRANCHES) * 4);
  for (let start = 0, at = 0; start < xs.length; start += BRANCHES, at += 4) {
    let left = start,
      right = start,
      low = start,
      high = start,
      sum = 0;
    for (let i = start, end = Math.min(start + BRANCHES, xs.length); i < end; i++) {
      const x = xs[i],
        y = ys[i];
      sum += x * 0 + y * 0;
      if (x < xs[left]) left = i;
      else if (x > xs[right]) right = i;
      if (y < ys[low]) low = i;
      else if (y > ys[high]) high = i;
    }
    level[at] = sum === 0 ? left : -1;
    level[at + 1] = right;
    level[at + 2] = low;
    level[at + 3] = high;
  }
  return level;
}

function nextLevel(below: Level, xs: Float64Array, ys: Float64Array): Level {
  const level = new Int32Array(Math.ceil(below.length / 4 / BRANCHES) * 4);
  for (let child = 0; child < below.length; child += 4) {
    const at = Math.floor(child / 4 / BRANCHES) * 4;
    if (child % (4 * BRANCHES) === 0) level.set(below.subarray(child, child + 4), at);
    if (level[at] < 0 || below[child] < 0) {
      level[at] = -1;
      continue;
    }
    if (xs[below[child]] < xs[level[at]]) level[at] = below[child];
    if (xs[below[child + 1]] > xs[level[at + 1]]) level[at + 1] = below[child + 1];
    if (ys[below[child + 2]] < ys[level[at + 2]]) level[at + 2] = below[child + 2];
    if (ys[below[child + 3]] > ys[level[at + 3]]) level[at + 3] = below[child + 3];
  }
  return level;
}

/** Keeps the first, lowest, highest and last point of each run of points in one column. */
class Columns {
  private readonly kept: number[] = [];
  private column = NaN;
  private low = -1;
  private high = -1;
  private last = -1;

  constructor(private readonly ys: Float64Array) {}

  take(i: number, column: number): void {
    const { ys } = this;
    const here = column + ys[i] * 0;
    if (here === this.column && Number.isFinite(here)) {
      if (ys[i] < ys[this.low]) this.low = i;
      else if (ys[i] > ys[this.high]) this.high = i;
      this.last = i;
    } else if (Number.isFinite(here) || Number.isFinite(this.column)) {
      this.finish().push(i);
      this.column = here;
      this.low = this.high = this.last = i;
    }
  }

  /** Ends the current run, and returns the indices that are kept so far. */
  finish(): number[] {
    const { kept, low, high, last } = this;
    for (const i of [Math.min(low, high), Math.max(low, high), last])
      if (i > kept[kept.length - 1]) kept.push(i);
    return kept;
  }
}

/** Returns, in device pixels, a line that looks the same inside `box`. */
export function decimate(
  xs: Float64Array,
  ys: Float64Array,
  toX: Mapping,
  toY: Mapping,
  box: Box,
  columnsPerPixel = 2,
): Path {
  const levels = pyramidOf(xs, ys);
  const x = (i: number): number => (xs[i] - toX.low) * toX.slope + toX.start;
  const y = (i: number): number => (ys[i] - toY.low) * toY.slope + toY.start;
  const columnOf = (i: number): number => Math.floor(x(i) * columnsPerPixel);
  const columns = new Columns(ys);
  const take = (i: number): void => columns.take(i, columnOf(i));

  function visit(depth: number, block: number): void {
    const span = BRANCHES ** (depth + 1);
    const [start, end] = [block * span, Math.min((block + 1) * span, xs.length) - 1];
    const level = levels[depth];
    const left = level[block * 4],
      right = level[block * 4 + 1];
    const bottom = level[block * 4 + 2],
      top = level[block * 4 + 3];
    const beside = (a: number, b: number, from: number, to: number): boolean =>
      Math.max(a, b) < from || Math.min(a, b) > to;
    if (
      left >= 0 &&
      (beside(x(left), x(right), box[0], box[2]) || beside(y(bottom), y(top), box[1], box[3]))
    ) {
      take(start);
      take(end);
    } else if (left >= 0 && columnOf(left) === columnOf(right)) {
      for (const i of [start, Math.min(bottom, top), Math.max(bottom, top), end]) take(i);
    } else if (depth === 0) {
      for (let i = start; i <= end; i++) take(i);
    } else {
      const children = Math.min((block + 1) * BRANCHES, levels[depth - 1].length / 4);
      for (let child = block * BRANCHES; child < children; child++) visit(depth - 1, child);
    }
  }

  visit(levels.length - 1, 0);
  const kept = columns.finish();
  return { xs: Float64Array.from(kept, x), ys: Float64Array.from(kept, y) };
}
