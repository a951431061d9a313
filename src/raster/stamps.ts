/**
 * Paints very many markers into one bitmap.
 *
 * It works from the last marker to the first, keeping for each pixel how much light still gets
 * through. A marker that lands where all is already covered is skipped unread.
 */
import type { Mapping } from '../figure/geometry/decimate';
import type { Backdrop } from './backdrop';
import { emptyBitmap } from './picture';
import type { Bitmap } from './picture';

const OPAQUE = 1 / 512;
/** After this many markers in a row have changed nothing at one place, the rest there are skipped. */
const PATIENCE = 3;

/** How much of each pixel a marker's face and edge cover. Pixel (reach, reach) is its centre. */
export interface Sprite {
  reach: number;
  face: Float32Array;
  edge: Float32Array;
}

export interface Stamps {
  /** Centres, which the mappings take to the bitmap's pixels. */
  xs: Float64Array;
  ys: Float64Array;
  toX: Mapping;
  toY: Mapping;
  /** RGBA bytes that repeat. */
  faces: Uint8Array;
  edges: Uint8Array;
  /** The number of a marker's sprite: equal numbers mean equal sprites, and NaN none. */
  kindOf(index: number, x: number, y: number): number;
  sprite(kind: number): Sprite;
  /** The greatest reach of any sprite. */
  reach: number;
}

/** A sprite as the list of the pixels that it touches. */
interface Footprint {
  offsets: Int32Array;
  face: Float32Array;
  edge: Float32Array;
}

function footprintOf({ reach, face, edge }: Sprite, stride: number): Footprint {
  const side = 2 * reach + 1;
  const touched = [...face.keys()].filter((i) => face[i] > 0 || edge[i] > 0);
  return {
    offsets: Int32Array.from(
      touched,
      (i) => (Math.floor(i / side) - reach) * stride + (i % side) - reach,
    ),
    face: Float32Array.from(touched, (i) => face[i] / 255),
    edge: Float32Array.from(touched, (i) => edge[i] / 255),
  };
}

export function stamp(width: number, height: number, stamps: Stamps): Bitmap {
  const { xs, ys, toX, toY, faces, edges, reach } = stamps;
  // With a border of twice the reach, no marker that touches the bitmap needs clipping.
  const border = 2 * reach;
  const stride = width + 2 * border;
  const light = new Float32Array(stride * (height + 2 * border));
  for (let y = 0; y < height; y++)
    light.fill(1, (y + border) * stride + border, (y + border + 1) * stride - border);
  const sums = new Float32Array(light.length * 3);
  const spent = new Uint8Array(light.length);
  const footprints = new Map<number, Footprint>();
  let lastKind = NaN;
  let footprint: Footprint | undefined;

  for (let i = xs.length - 1; i >= 0; i--) {
    const across = (xs[i] - toX.low) * toX.slope + toX.start,
      down = (ys[i] - toY.low) * toY.slope + toY.start;
    const x = Math.floor(across),
      y = Math.floor(down);
    if (!(x >= -reach && x < width + reach && y >= -reach && y < height + reach)) continue;
    const centre = (y + border) * stride + x + border;
    if (spent[centre] === 255) continue;
    const kind = stamps.kindOf(i, across - x, down - y);
    if (Number.isNaN(kind)) continue;
    if (kind !== lastKind || !footprint) {
      footprint = footprints.get(kind) ?? footprintOf(stamps.sprite(kind), stride);
      footprints.set(kind, footprint);
      lastKind = kind;
    }
    const { offsets, face, edge } = footprint;
    const f = (i * 4) % faces.length,
      e = (i * 4) % edges.length;
    let changed = false;
    for (let k = 0; k < offsets.length; k++) {
      const pixel = centre + offsets[k];
      const through = light[pixel];
      if (through < OPAQUE) continue;
      changed = true;
      const ofEdge = through * edge[k] * edges[e + 3];
      const ofFace = (through - ofEdge) * face[k] * faces[f + 3];
      sums[pixel * 3] += ofEdge * edges[e] + ofFace * faces[f];
      sums[pixel * 3 + 1] += ofEdge * edges[e + 1] + ofFace * faces[f + 1];
      sums[pixel * 3 + 2] += ofEdge * edges[e + 2] + ofFace * faces[f + 2];
      light[pixel] = through - ofEdge - ofFace;
    }
    // Look at the whole neighbourhood only now and then: it decides for every kind at once.
    if (changed) continue;
    spent[centre] =
      spent[centre] === 0 && isDark(light, centre, stride, reach) ? 255 : (spent[centre] + 1) % 8;
  }
  return toBitmap(light, sums, width, height, border);
}

/** Paints faint markers from the first to the last, since each one's rounding counts. */
export function stampOn(backdrop: Backdrop, stamps: Stamps): void {
  const { xs, ys, toX, toY, faces, edges, reach } = stamps;
  const { width, height } = backdrop;
  const stride = width + 2 * reach;
  const footprints = new Map<number, Footprint & { columns: Int32Array }>();
  // Where markers of one colour have changed nothing, more of them will change nothing either.
  const spent = new Uint8Array(stride * (height + 2 * reach));
  const isUniform = faces.length === 4 && edges.length === 4;
  for (let i = 0; i < xs.length; i++) {
    const across = (xs[i] - toX.low) * toX.slope + toX.start,
      down = (ys[i] - toY.low) * toY.slope + toY.start;
    const x = Math.floor(across),
      y = Math.floor(down);
    if (!(x >= -reach && x < width + reach && y >= -reach && y < height + reach)) continue;
    const centre = (y + reach) * stride + x + reach;
    const kind = spent[centre] < PATIENCE ? stamps.kindOf(i, across - x, down - y) : NaN;
    if (Number.isNaN(kind)) continue;
    let footprint = footprints.get(kind);
    if (!footprint) {
      const sprite = stamps.sprite(kind);
      footprint = { ...footprintOf(sprite, width), columns: footprintOf(sprite, 0).offsets };
      footprints.set(kind, footprint);
    }
    const { offsets, columns, face, edge } = footprint;
    const f = (i * 4) % faces.length,
      e = (i * 4) % edges.length;
    let changed = false;
    for (let k = 0; k < offsets.length; k++) {
      const pixel = y * width + x + offsets[k];
      if (x + columns[k] < 0 || x + columns[k] >= width || pixel < 0 || pixel >= width * height)
        continue;
      if (face[k] && backdrop.blend(pixel, faces, f, face[k] * 255)) changed = true;
      if (edge[k] && backdrop.blend(pixel, edges, e, edge[k] * 255)) changed = true;
    }
    if (isUniform) spent[centre] = changed ? 0 : spent[centre] + 1;
  }
}

function toBitmap(
  light: Float32Array,
  sums: Float32Array,
  width: number,
  height: number,
  border: number,
): Bitmap {
  const stride = width + 2 * border;
  const bitmap = emptyBitmap(width, height);
  const bytes = new Uint8ClampedArray(bitmap.words.buffer);
  for (let y = 0, at = 0; y < height; y++) {
    for (
      let pixel = (y + border) * stride + border, end = pixel + width;
      pixel < end;
      pixel++, at += 4
    ) {
      const alpha = 1 - light[pixel];
      if (alpha === 0) continue;
      for (let k = 0; k < 3; k++) bytes[at + k] = sums[pixel * 3 + k] / alpha;
      bytes[at + 3] = alpha * 255;
    }
  }
  return bitmap;
}

function isDark(light: Float32Array, centre: number, stride: number, reach: number): boolean {
  for (let row = centre - reach * stride; row <= centre + reach * stride; row += stride) {
    for (let pixel = row - reach; pixel <= row + reach; pixel++)
      if (light[pixel] >= OPAQUE) return false;
  }
  return true;
}
