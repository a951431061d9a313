/** Fills meshes pixel by pixel, since a canvas leaves seams between neighbouring shapes. */
import { pieceOf } from '../figure/scales';
import type { Bitmap } from './picture';

/** Fills the cells between column edges and row edges, which are in the bitmap's pixels. */
export function fillGrid(
  bitmap: Bitmap,
  xs: Float64Array,
  ys: Float64Array,
  colors: Uint32Array,
): void {
  const cellAt = (edges: Float64Array, pixel: number): number => {
    const cell = pieceOf(edges, pixel + 0.5);
    return (edges[cell] - pixel - 0.5) * (edges[cell + 1] - pixel - 0.5) <= 0 ? cell : -1;
  };
  const columns = Int32Array.from({ length: bitmap.width }, (_, x) => cellAt(xs, x));
  for (let y = 0; y < bitmap.height; y++) {
    const row = cellAt(ys, y);
    for (let x = 0; row >= 0 && x < columns.length; x++) {
      if (columns[x] >= 0)
        bitmap.words[y * bitmap.width + x] =
          colors[(row * (xs.length - 1) + columns[x]) % colors.length];
    }
  }
}

export function isMonotonic(edges: Float64Array): boolean {
  const direction = Math.sign(edges[edges.length - 1] - edges[0]);
  return edges.every((edge, i) => i === 0 || (edge - edges[i - 1]) * direction >= 0);
}

/** Calls `paint` for each pixel whose centre is in a triangle, with the weights of b and c. */
function cover(
  bitmap: Bitmap,
  xs: Float64Array,
  ys: Float64Array,
  [a, b, c]: number[],
  paint: (pixel: number, towardB: number, towardC: number) => void,
): void {
  const left = Math.max(Math.ceil(Math.min(xs[a], xs[b], xs[c]) - 0.5), 0);
  const right = Math.min(Math.floor(Math.max(xs[a], xs[b], xs[c]) - 0.5), bitmap.width - 1);
  const top = Math.max(Math.ceil(Math.min(ys[a], ys[b], ys[c]) - 0.5), 0);
  const bottom = Math.min(Math.floor(Math.max(ys[a], ys[b], ys[c]) - 0.5), bitmap.height - 1);
  const bx = xs[b] - xs[a],
    by = ys[b] - ys[a],
    cx = xs[c] - xs[a],
    cy = ys[c] - ys[a];
  const area = bx * cy - by * cx;
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const dx = x + 0.5 - xs[a],
        dy = y + 0.5 - ys[a];
      const u = (dx * cy - dy * cx) / area,
        v = (bx * dy - by * dx) / area;
      if (u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9) paint(y * bitmap.width + x, u, v);
    }
  }
}

export function fillQuads(
  bitmap: Bitmap,
  xs: Float64Array,
  ys: Float64Array,
  columns: number,
  colors: Uint32Array,
): void {
  let color = 0;
  const paint = (pixel: number): void => void (bitmap.words[pixel] = color);
  const stride = columns + 1;
  for (
    let cell = 0, corner = 0;
    corner + stride + 1 < xs.length;
    cell++, corner += cell % columns ? 1 : 2
  ) {
    color = colors[cell % colors.length];
    if (color >>> 24 === 0) continue;
    cover(bitmap, xs, ys, [corner, corner + 1, corner + stride + 1], paint);
    cover(bitmap, xs, ys, [corner, corner + stride + 1, corner + stride], paint);
  }
}

export function fillTriangles(
  bitmap: Bitmap,
  xs: Float64Array,
  ys: Float64Array,
  colors: Uint8Array,
): void {
  const bytes = new Uint8ClampedArray(bitmap.words.buffer);
  for (let first = 0; first + 2 < xs.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => ((first + corner) * 4) % colors.length);
    cover(bitmap, xs, ys, [first, first + 1, first + 2], (pixel, u, v) => {
      for (let k = 0; k < 4; k++)
        bytes[pixel * 4 + k] = colors[a + k] * (1 - u - v) + colors[b + k] * u + colors[c + k] * v;
    });
  }
}
