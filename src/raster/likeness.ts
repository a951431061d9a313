/**
 * Finds gross differences between the viewer's picture of a figure and matplotlib's.
 *
 * matplotlib's picture is usually cropped to its ink, so the two are aligned first. They are then
 * compared in coarse cells, which hides antialiasing, hinting and the phase of a hatch.
 */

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

/** A column and a row of cells, or a step across and down. */
type Place = [number, number];

const CELL = 4;
/** Of 255. A smaller difference between two cells does not count. */
const TOLERANCE = 40;
/** A difference is gross if a square with this many cells to a side has this many wrong ones. */
const [SQUARE, GROSS] = [6, 22];
/** A square counts as merely shifted if it matches somewhere nearby with this few wrong cells. */
const MOST_WRONG_IF_MOVED = 8;
/** Regular ticks can make a wrong shift look best, so the next best are tried too. */
const SHIFTS_TRIED = 3;

/**
 * Both pictures must have the same scale. Only the area that both cover is compared. `overhang` is
 * how far our picture reaches beyond the figure's own rectangle, in pixels.
 */
export function differsGrossly(ours: Pixels, theirs: Pixels, overhang: number): boolean {
  const [across, down] = [true, false].map((isAcross) =>
    likelyShifts(edgeProfile(ours, isAcross), edgeProfile(theirs, isAcross)),
  );
  return across.every((x) => down.every((y) => differsAt(ours, theirs, [x, y], overhang)));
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
  // A shift that leaves much of the ink out of the comparison would make any two pictures agree.
  fits.sort((a, b) => b.shared - a.shared);
  return fits
    .filter(({ shared }) => shared >= 0.9 * fits[0].shared)
    .slice(0, SHIFTS_TRIED)
    .map(({ shift }) => shift);
}

/** Compares the pictures, given that theirs begins at (x, y) in ours. */
function differsAt(ours: Pixels, theirs: Pixels, [x, y]: Place, overhang: number): boolean {
  const [left, top] = [Math.max(x, 0), Math.max(y, 0)];
  const columns = Math.floor((Math.min(ours.width, x + theirs.width) - left) / CELL);
  const rows = Math.floor((Math.min(ours.height, y + theirs.height) - top) / CELL);
  const one = cellsOf(ours, left, top, columns, rows);
  const other = cellsOf(theirs, left - x, top - y, columns, rows);
  // Cropping moves the figure's edges, and with them whatever was placed by those edges.
  const cellsMoved = (start: number, end: number): number =>
    Math.ceil((Math.max(Math.abs(start), Math.abs(end)) + overhang) / CELL);
  const reach: Place = [
    cellsMoved(x, ours.width - x - theirs.width),
    cellsMoved(y, ours.height - y - theirs.height),
  ];
  for (let row = 0; row + SQUARE <= rows; row += 2) {
    for (let column = 0; column + SQUARE <= columns; column += 2) {
      const corner: Place = [column, row];
      if (wrongCells(one, other, corner, [0, 0]) < GROSS) continue;
      if (!hasMoved(one, other, corner, reach) || !hasMoved(other, one, corner, reach)) return true;
    }
  }
  return false;
}

/** Whether a square of one picture occurs in the other, at most `reach` away. */
function hasMoved(own: Cells, other: Cells, corner: Place, reach: Place): boolean {
  const steps = (axis: number, count: number): number[] => {
    const first = Math.max(-reach[axis], -corner[axis]);
    const last = Math.min(reach[axis], count - SQUARE - corner[axis]);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  };
  return steps(0, own.columns).some((across) =>
    steps(1, own.rows).some(
      (down) => wrongCells(own, other, corner, [across, down]) <= MOST_WRONG_IF_MOVED,
    ),
  );
}

/** Compares the square at `corner` in one picture with the one a `step` away in the other. */
function wrongCells(one: Cells, other: Cells, corner: Place, step: Place): number {
  let count = 0;
  for (let row = corner[1]; row < corner[1] + SQUARE; row++) {
    for (let column = corner[0]; column < corner[0] + SQUARE; column++) {
      const [here, there]: Place[] = [
        [column, row],
        [column + step[0], row + step[1]],
      ];
      if (isAbsent(one, here, other, there) || isAbsent(other, there, one, here)) count++;
    }
  }
  return count;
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

/** Whether a cell's colour lies outside the range that the other picture has around a place. */
function isAbsent(own: Cells, cell: Place, other: Cells, [column, row]: Place): boolean {
  const { columns, rows, means } = other;
  for (let channel = 0; channel < 3; channel++) {
    const value = own.means[3 * (cell[1] * columns + cell[0]) + channel];
    if (Math.abs(value - means[3 * (row * columns + column) + channel]) <= TOLERANCE) continue;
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
