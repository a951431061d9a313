import type { Bitmap } from './picture';

/** Colours the pixels whose centres a convex ring holds: no antialiasing, and far quicker. */
export function fillCentres(
  { words, width, height }: Bitmap,
  xs: Float64Array,
  ys: Float64Array,
  count: number,
  color: number,
): void {
  let top = ys[0],
    bottom = ys[0];
  for (let i = 1; i < count; i++) {
    if (ys[i] < top) top = ys[i];
    if (ys[i] > bottom) bottom = ys[i];
  }
  for (let row = top > 0 ? (top + 0.5) | 0 : 0; row < height && row + 0.5 < bottom; row++) {
    const y = row + 0.5;
    let left = Infinity,
      right = -Infinity;
    for (let i = 0, j = count - 1; i < count; j = i++) {
      if (ys[i] < y === ys[j] < y) continue;
      const x = xs[i] + ((y - ys[i]) * (xs[j] - xs[i])) / (ys[j] - ys[i]);
      if (x < left) left = x;
      if (x > right) right = x;
    }
    if (!(left < right)) continue;
    const end = right < width ? (right + 0.5) | 0 : width;
    for (let column = left > 0 ? (left + 0.5) | 0 : 0; column < end; column++)
      words[row * width + column] = color;
  }
}
