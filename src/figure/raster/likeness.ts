/**
 * Finds gross differences between the viewer's picture of a figure and matplotlib's.
 *
 * matplotlib's picture is usually cropped to its ink, so the two are aligned first. They are then
 * compared in coarse cells, which hides antialiasing, hinting and the phase of a hatch.
 */
import type { Box } from '../../recording/outputs';
import { padded } from '../geometry/path';
import { contains } from '../model';

/** Opaque RGBA pixels, as `ImageData` has them. */
export interface Pixels {
  width: number;
  height: number;
  data: ArrayLike<number>;
}

/** The mean red, green and blue of each square of `CELL` pixels. */
interface Cells {
  columns: number;
  rows: number;
  means: Float32Array;
}

const CELL = 4;
/** Of 255. A smaller difference between two cells does not count. */
const TOLERANCE = 40;
/** A difference is gross if a square with this many cells to a side is wrong in this share. */
const [SQUARE, GROSS_SHARE] = [6, 0.45];
/** Regular ticks can make a wrong shift look best, so the next best are tried too. */
const SHIFTS_TRIED = 3;

/**
 * Both pictures must have the same scale. Only the area that both cover is compared.
 *
 * `loose` are the boxes, in our picture, of things that may move when matplotlib crops a figure.
 * They are left out, together with wherever the cropping may have put them.
 */
export function differsGrossly(ours: Pixels, theirs: Pixels, loose: Box[] = []): boolean {
  const [across, down] = [true, false].map((isAcross) =>
    likelyShifts(edgeProfile(ours, isAcross), edgeProfile(theirs, isAcross)),
  );
  return across.every((x) =>
    down.every((y) => worstShare(ours, theirs, [x, y], loose) >= GROSS_SHARE),
  );
}

/** How much the colour changes at each column, or at each row. */
function edgeProfile({ width, height, data }: Pixels, isAcross: boolean): Float64Array {
  const profile = new Float64Array(isAcross ? width : height);
  const step = 4 * (isAcross ? 1 : width);
  for (let y = 1; y < height; y++) {
    for (let x = 1; x < width; x++) {
      const at = 4 * (y * width + x);
      let change = 0;
      for (let c = at; c < at + 3; c++) change += Math.abs(data[c] - data[c - step]);
      profile[isAcross ? x : y] += change;
    }
  }
  // Antialiasing moves a part of each edge to the next pixel.
  return profile.map((own, i) => 2 * own + (profile[i - 1] ?? 0) + (profile[i + 1] ?? 0));
}

/** The places in our picture where theirs may begin, with the likeliest first. */
function likelyShifts(ours: Float64Array, theirs: Float64Array): number[] {
  const fits: { shift: number; shared: number }[] = [];
  for (let shift = 1 - theirs.length; shift < ours.length; shift++) {
    let shared = 0;
    for (let i = Math.max(0, -shift); i < Math.min(theirs.length, ours.length - shift); i++)
      shared += Math.min(theirs[i], ours[i + shift]);
    fits.push({ shift, shared });
  }
  // A shift that leaves much of the ink out of the comparison would excuse anything.
  fits.sort((a, b) => b.shared - a.shared);
  return fits
    .filter(({ shared }) => shared >= 0.9 * fits[0].shared)
    .slice(0, SHIFTS_TRIED)
    .map(({ shift }) => shift);
}

/** The largest share of wrong cells in any square, if their picture begins at (x, y) in ours. */
function worstShare(ours: Pixels, theirs: Pixels, [x, y]: number[], loose: Box[]): number {
  const margins = [x, y, ours.width - x - theirs.width, ours.height - y - theirs.height];
  const ignored = loose.map((box) => padded(box, Math.max(...margins.map(Math.abs)) + 2 * CELL));
  const [left, top] = [Math.max(x, 0), Math.max(y, 0)];
  const columns = Math.floor((Math.min(ours.width, x + theirs.width) - left) / CELL);
  const rows = Math.floor((Math.min(ours.height, y + theirs.height) - top) / CELL);
  const one = cellsOf(ours, left, top, columns, rows);
  const other = cellsOf(theirs, left - x, top - y, columns, rows);
  // Each entry counts the wrong cells in the square whose last cell it is.
  const counts = new Uint8Array((columns + SQUARE) * (rows + SQUARE));
  let worst = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (!isAbsent(one, other, column, row) && !isAbsent(other, one, column, row)) continue;
      if (ignored.some((box) => contains(box, left + column * CELL, top + row * CELL))) continue;
      for (let r = row; r < row + SQUARE; r++)
        for (let c = column; c < column + SQUARE; c++)
          worst = Math.max(worst, ++counts[r * (columns + SQUARE) + c]);
    }
  }
  return worst / SQUARE ** 2;
}

function cellsOf(pixels: Pixels, left: number, top: number, columns: number, rows: number): Cells {
  const means = new Float32Array(3 * columns * rows);
  for (let y = 0; y < rows * CELL; y++) {
    for (let x = 0; x < columns * CELL; x++) {
      const from = 4 * ((top + y) * pixels.width + left + x);
      const to = 3 * (Math.floor(y / CELL) * columns + Math.floor(x / CELL));
      for (let c = 0; c < 3; c++) means[to + c] += pixels.data[from + c] / CELL ** 2;
    }
  }
  return { columns, rows, means };
}

/** Whether a cell's colour lies outside the range that the other picture has around that cell. */
function isAbsent(
  own: Cells,
  { columns, rows, means }: Cells,
  column: number,
  row: number,
): boolean {
  for (let channel = 0; channel < 3; channel++) {
    const at = 3 * (row * columns + column) + channel;
    const value = own.means[at];
    if (Math.abs(value - means[at]) <= TOLERANCE) continue;
    let [least, most] = [Infinity, -Infinity];
    for (let r = Math.max(row - 1, 0); r <= Math.min(row + 1, rows - 1); r++) {
      for (let c = Math.max(column - 1, 0); c <= Math.min(column + 1, columns - 1); c++) {
        least = Math.min(least, means[3 * (r * columns + c) + channel]);
        most = Math.max(most, means[3 * (r * columns + c) + channel]);
      }
    }
    if (value < least - TOLERANCE || value > most + TOLERANCE) return true;
  }
  return false;
}
