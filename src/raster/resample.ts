/** Resamples an upright image onto device pixels, as matplotlib does for each view. */
import type { ImageMark } from '../recording/marks';
import { KERNELS } from './kernels';
import type { Kernel } from './kernels';
import { emptyBitmap } from './picture';
import type { Bitmap, Picture } from './picture';
import { blockSide, shrunk } from './shrink';

/** For each device pixel along one side, the source pixels that it blends and their weights. */
interface Taps {
  perPixel: number;
  indices: Int32Array;
  weights: Float64Array;
}

/**
 * `columns` and `rows` give, for the centre of each device pixel, its place in the image in source
 * pixels. `magnification` counts the figure pixels to a source pixel, across and down.
 */
export function resample(
  picture: Picture,
  columns: Float64Array,
  rows: Float64Array,
  magnification: [number, number],
  { interpolation, stage }: Pick<ImageMark, 'interpolation' | 'stage'>,
): Bitmap {
  const automatic = interpolation === 'auto' || interpolation === 'antialiased';
  const blocky = magnification.every(
    (m) => m > 3 || Math.abs(m - 1) < 1e-9 || Math.abs(m - 2) < 1e-9,
  );
  const kernel = KERNELS.get(automatic && !blocky ? 'hanning' : interpolation);
  if (!kernel) return nearest(picture, columns, rows);
  const asData = picture.value && (stage ? stage === 'data' : Math.min(...magnification) >= 3);
  const side = asData ? 1 : blockSide(picture, Math.min(leastStep(columns), leastStep(rows)));
  const source = side > 1 ? shrunk(picture, side) : picture;
  const inSource = (places: Float64Array): Float64Array => places.map((place) => place / side);
  const across = taps(inSource(columns), source.width, kernel);
  const down = taps(inSource(rows), source.height, kernel);
  return (asData ? blendValues : blendColors)(source, across, down);
}

function leastStep(places: Float64Array): number {
  return Math.min(...[1, places.length - 1].map((i) => Math.abs(places[i] - places[i - 1])));
}

function sourceIndex(place: number, length: number): number {
  return Math.min(Math.max(Math.floor(place), 0), length - 1);
}

function nearest(picture: Picture, columns: Float64Array, rows: Float64Array): Bitmap {
  const bitmap = emptyBitmap(columns.length, rows.length);
  const sources = Int32Array.from(columns, (place) => sourceIndex(place, picture.width));
  const pixel = new Uint32Array(1);
  rows.forEach((place, y) => {
    const [row, at] = [sourceIndex(place, picture.height), y * bitmap.width];
    if (y > 0 && row === sourceIndex(rows[y - 1], picture.height)) {
      bitmap.words.copyWithin(at, at - bitmap.width, at);
      return;
    }
    for (let x = 0; x < sources.length; x++) {
      if (x === 0 || sources[x] !== sources[x - 1])
        picture.colors(row * picture.width + sources[x], pixel);
      bitmap.words[at + x] = pixel[0];
    }
  });
  return bitmap;
}

function taps(places: Float64Array, length: number, kernel: Kernel): Taps {
  // Shrinking widens the filter, so that every source pixel counts.
  const widths = places.map((place, i) =>
    Math.min(Math.max(Math.abs((places[i + 1] ?? places[i - 1]) - place) || 1, 1), length),
  );
  const perPixel = Math.ceil(2 * kernel.radius * widths.reduce((a, b) => Math.max(a, b), 1));
  const indices = new Int32Array(places.length * perPixel);
  const weights = new Float64Array(indices.length);
  places.forEach((place, i) => {
    const first = Math.ceil(place - 0.5 - kernel.radius * widths[i] + 1e-9);
    let total = 0;
    for (let tap = 0; tap < perPixel; tap++) {
      const source = first + tap;
      const distance = Math.abs(source + 0.5 - place) / widths[i];
      const mirrored =
        source < 0 ? -1 - source : source >= length ? 2 * length - 1 - source : source;
      indices[i * perPixel + tap] = sourceIndex(mirrored, length);
      total += weights[i * perPixel + tap] = distance < kernel.radius ? kernel.weight(distance) : 0;
    }
    for (let tap = 0; tap < perPixel; tap++) weights[i * perPixel + tap] /= total;
  });
  return { perPixel, indices, weights };
}

/** Blends rows that `narrowed` has already blended across, and hands each result to `store`. */
function blendDown(
  down: Taps,
  narrowed: (row: number) => Float64Array,
  store: (y: number, sums: Float64Array) => void,
): void {
  let recent = new Map<number, Float64Array>();
  for (let y = 0; y * down.perPixel < down.indices.length; y++) {
    const used = new Map<number, Float64Array>();
    let sums: Float64Array | undefined;
    for (let tap = y * down.perPixel; tap < (y + 1) * down.perPixel; tap++) {
      const [index, weight] = [down.indices[tap], down.weights[tap]];
      if (!weight) continue;
      const row = used.get(index) ?? recent.get(index) ?? narrowed(index);
      used.set(index, row);
      sums ??= new Float64Array(row.length);
      for (let i = 0; i < row.length; i++) sums[i] += row[i] * weight;
    }
    if (sums) store(y, sums);
    recent = used;
  }
}

function blendValues(picture: Picture, { perPixel, indices, weights }: Taps, down: Taps): Bitmap {
  const bitmap = emptyBitmap(indices.length / perPixel, down.indices.length / down.perPixel);
  const value = picture.value as (index: number) => number;
  const narrowed = (row: number): Float64Array => {
    const sums = new Float64Array(bitmap.width);
    for (let x = 0, tap = 0; x < sums.length; x++) {
      for (const end = tap + perPixel; tap < end; tap++) {
        if (weights[tap]) sums[x] += weights[tap] * value(row * picture.width + indices[tap]);
      }
    }
    return sums;
  };
  blendDown(down, narrowed, (y, sums) =>
    sums.forEach((sum, x) => (bitmap.words[y * bitmap.width + x] = picture.colorOf(sum))),
  );
  return bitmap;
}

function blendColors(picture: Picture, { perPixel, indices, weights }: Taps, down: Taps): Bitmap {
  const bitmap = emptyBitmap(indices.length / perPixel, down.indices.length / down.perPixel);
  const first = indices.reduce((a, b) => Math.min(a, b));
  const words = new Uint32Array(indices.reduce((a, b) => Math.max(a, b)) - first + 1);
  const narrowed = (row: number): Float64Array => {
    picture.colors(row * picture.width + first, words);
    const sums = new Float64Array(bitmap.width * 4);
    for (let at = 0, tap = 0; at < sums.length; at += 4) {
      let red = 0,
        green = 0,
        blue = 0,
        alpha = 0;
      for (const end = tap + perPixel; tap < end; tap++) {
        const word = words[indices[tap] - first];
        const weight = weights[tap] * (word >>> 24);
        red += weight * (word & 255);
        green += weight * ((word >> 8) & 255);
        blue += weight * ((word >> 16) & 255);
        alpha += weight;
      }
      sums[at] = red;
      sums[at + 1] = green;
      sums[at + 2] = blue;
      sums[at + 3] = alpha;
    }
    return sums;
  };
  const bytes = new Uint8ClampedArray(bitmap.words.buffer);
  blendDown(down, narrowed, (y, sums) => {
    for (let i = 0, at = y * sums.length; i < sums.length; i++)
      bytes[at + i] = i % 4 === 3 ? sums[i] : sums[i] / sums[i | 3];
  });
  return bitmap;
}
