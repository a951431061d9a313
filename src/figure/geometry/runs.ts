/** Cuts a mark's outlines into runs of straight lines, once for all views. */
import { CLOSE, LINE, MOVE } from './path';

/** A line this long is worth reducing for each view. */
export const LONG_LINE = 4000;

export interface Runs {
  count: number;
  /** For each run: its first vertex, the one after its last, and its item. */
  starts: Int32Array;
  ends: Int32Array;
  items: Int32Array;
  closed: Uint8Array;
  /** The points of the long runs. Their reduction is cached by these arrays. */
  long: Map<number, { xs: Float64Array; ys: Float64Array }>;
  hasGaps: boolean;
}

/** Returns nothing for outlines with curves. */
export function runsOf(
  xs: Float64Array,
  ys: Float64Array,
  codes: Float64Array | undefined,
  itemStarts: Float64Array,
): Runs | undefined {
  if (codes?.some((code) => code !== MOVE && code !== LINE && code !== CLOSE)) return undefined;
  const most = itemStarts.length + (codes?.reduce((sum, code) => sum + +(code !== LINE), 0) ?? 0);
  const [starts, ends, items] = [0, 1, 2].map(() => new Int32Array(most));
  const runs: Runs = {
    count: 0,
    starts,
    ends,
    items,
    closed: new Uint8Array(most),
    long: new Map(),
    hasGaps: false,
  };
  itemStarts.forEach((first, item) => {
    const last = Math.min(itemStarts[item + 1] ?? xs.length, xs.length);
    for (let start = Math.max(first, 0), end; start < last; start = end) {
      end = codes ? start + 1 : last;
      while (codes && end < last && codes[end] === LINE) end++;
      const run = runs.count++;
      [starts[run], ends[run], items[run]] = [start, end, item];
      for (let i = start; i < end; i++) runs.hasGaps ||= !Number.isFinite(xs[i] + ys[i]);
      if (end - start >= LONG_LINE)
        runs.long.set(run, { xs: xs.subarray(start, end), ys: ys.subarray(start, end) });
      if (end < last && codes?.[end] === CLOSE) [runs.closed[run], end] = [1, end + 1];
    }
  });
  return runs;
}
