/** Averages blocks of a large image's colours, so that each view need not read all of its pixels. */
import { coloredPicture, emptyBitmap } from './picture';
import type { Bitmap, Picture } from './picture';

const LARGE = 1 << 20;
/** With this many blocks to a device pixel, blending them looks like blending their pixels. */
const LEAST_BLOCKS = 2.5;
/** Two channels' sums share a word, which has room for this many pixels. */
const LONGEST_SIDE = 16;

const shrunken = new WeakMap<Picture, Map<number, Picture>>();

/** The side of the blocks to use where a device pixel spans at least `span` source pixels. */
export function blockSide({ width, height }: Picture, span: number): number {
  if (width * height < LARGE || !(span >= LEAST_BLOCKS)) return 1;
  return Math.min(2 ** Math.floor(Math.log2(span / LEAST_BLOCKS)), LONGEST_SIDE);
}

export function shrunk(picture: Picture, side: number): Picture {
  const bySide = shrunken.get(picture) ?? new Map<number, Picture>();
  const found = bySide.get(side) ?? coloredPicture(averaged(picture, side));
  shrunken.set(picture, bySide.set(side, found));
  return found;
}

function averaged(picture: Picture, side: number): Bitmap {
  const { width, height } = picture;
  const bitmap = emptyBitmap(Math.ceil(width / side), Math.ceil(height / side));
  const bytes = new Uint8ClampedArray(bitmap.words.buffer);
  const row = new Uint32Array(width);
  const sums = new Uint32Array(bitmap.width * 2);
  for (let top = 0, at = 0; top < height; top += side) {
    const rows = Math.min(side, height - top);
    sums.fill(0);
    for (let y = top; y < top + rows; y++) {
      picture.colors(y * width, row);
      addBlocks(row, side, sums);
    }
    for (let block = 0; block < bitmap.width; block++, at += 4) {
      const redBlue = sums[block * 2],
        greenAlpha = sums[block * 2 + 1];
      const alpha = greenAlpha >>> 16;
      bytes[at] = ((redBlue & 0xffff) * 255) / alpha;
      bytes[at + 1] = ((greenAlpha & 0xffff) * 255) / alpha;
      bytes[at + 2] = ((redBlue >>> 16) * 255) / alpha;
      bytes[at + 3] = alpha / (rows * Math.min(side, width - block * side));
    }
  }
  return bitmap;
}

function addBlocks(row: Uint32Array, side: number, sums: Uint32Array): void {
  for (let x = 0, at = 0; x < row.length; at += 2) {
    let redBlue = 0,
      greenAlpha = 0;
    for (const end = Math.min(x + side, row.length); x < end; x++) {
      const word = row[x] >>> 24 === 255 ? row[x] : premultiplied(row[x]);
      redBlue += word & 0xff00ff;
      greenAlpha += (word >>> 8) & 0xff00ff;
    }
    sums[at] += redBlue;
    sums[at + 1] += greenAlpha;
  }
}

function premultiplied(word: number): number {
  const alpha = word >>> 24;
  const channel = (shift: number): number =>
    ((((word >> shift) & 255) * alpha + 127) / 255) << shift;
  return channel(0) | channel(8) | channel(16) | (alpha << 24);
}
