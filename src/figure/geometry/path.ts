/** Paths in device pixels, and how they are drawn on a canvas. */
import type { Box } from '../../recording/marks';

export const [MOVE, LINE, QUADRATIC, CUBIC, CLOSE] = [1, 2, 3, 4, 79];

export interface Path {
  xs: Float64Array;
  ys: Float64Array;
  codes?: Float64Array;
}

/** The part of a canvas context that builds a path. */
export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void;
  bezierCurveTo(ax: number, ay: number, bx: number, by: number, x: number, y: number): void;
  closePath(): void;
}

export function subPath({ xs, ys, codes }: Path, start: number, end: number): Path {
  return {
    xs: xs.subarray(start, end),
    ys: ys.subarray(start, end),
    codes: codes?.subarray(start, end),
  };
}

/** Draws a path, and lifts the pen wherever a vertex is not finite. */
export function trace({ xs, ys, codes }: Path, pen: Pen): void {
  let down = false;
  let broken = false;
  let first = 0;
  for (let i = 0; i < xs.length; i++) {
    const code = codes ? codes[i] : i ? LINE : MOVE;
    if (code === CLOSE) {
      if (down && !broken) pen.closePath();
      else if (down && Number.isFinite(xs[first] + ys[first])) pen.lineTo(xs[first], ys[first]);
      continue;
    }
    if (code === MOVE) [down, broken, first] = [false, false, i];
    const control = i;
    i += code === CUBIC ? 2 : code === QUADRATIC ? 1 : 0;
    const [x, y] = [xs[i], ys[i]];
    const curved = i > control;
    if (!Number.isFinite(x + y) || code === 0) {
      [down, broken] = [false, true];
    } else if (
      !down ||
      (curved && !Number.isFinite(xs[control] + ys[control] + xs[i - 1] + ys[i - 1]))
    ) {
      pen.moveTo(x, y);
      down = true;
    } else if (code === CUBIC) {
      pen.bezierCurveTo(xs[control], ys[control], xs[i - 1], ys[i - 1], x, y);
    } else if (curved) {
      pen.quadraticCurveTo(xs[control], ys[control], x, y);
    } else {
      pen.lineTo(x, y);
    }
  }
}

export function boundsOf({ xs, ys, codes }: Path): Box {
  let [left, low, right, high] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < xs.length; i++) {
    const [x, y] = [xs[i], ys[i]];
    if (!Number.isFinite(x + y) || (codes && codes[i] === CLOSE)) continue;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < low) low = y;
    if (y > high) high = y;
  }
  return [left, low, right, high];
}

export function overlaps(a: Box, b: Box, margin = 0): boolean {
  return (
    a[0] - margin <= b[2] && a[2] + margin >= b[0] && a[1] - margin <= b[3] && a[3] + margin >= b[1]
  );
}

export function translated(box: Box, shift: readonly number[]): Box {
  return box.map((edge, i) => edge + shift[i % 2]) as Box;
}

export function padded([left, low, right, high]: Box, margin: number): Box {
  return [left - margin, low - margin, right + margin, high + margin];
}

/** By default, Agg snaps only short paths whose lines are all horizontal or vertical. */
export function snaps({ xs, ys, codes }: Path, setting: boolean | undefined): boolean {
  if (setting !== undefined || xs.length > 1024) return setting ?? false;
  for (let i = 1; i < xs.length; i++) {
    const code = codes ? codes[i] : LINE;
    if (code === QUADRATIC || code === CUBIC) return false;
    if (code === LINE && Math.abs(xs[i] - xs[i - 1]) >= 1e-4 && Math.abs(ys[i] - ys[i - 1]) >= 1e-4)
      return false;
  }
  return true;
}

/** Moves vertices so that a line of the given width covers whole pixels. */
export function snapped({ xs, ys, codes }: Path, width: number): Path {
  const centre = Math.round(width) % 2 ? 0.5 : 0;
  const snap = (value: number): number => Math.floor(value + 0.5 + 1e-7) + centre;
  return { xs: xs.map(snap), ys: ys.map(snap), codes };
}
