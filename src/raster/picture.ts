import { colorBytes, colorWords } from '../figure/colors';
import { toFloats } from '../recording/arrays';
import type { ArrayStore } from '../recording/arrays';
import { InputError } from '../recording/errors';
import type { ImageMark } from '../recording/marks';

/** Rows of RGBA words, as ImageData has them. */
export interface Bitmap {
  width: number;
  height: number;
  words: Uint32Array<ArrayBuffer>;
}

export function emptyBitmap(width: number, height: number): Bitmap {
  return { width, height, words: new Uint32Array(width * height) };
}

/** An image's pixels, as values and as colours. */
export interface Picture {
  width: number;
  height: number;
  /** Absent for an image that was given as colours. */
  value?: (index: number) => number;
  colorOf: (value: number) => number;
  /** Fills `words` with the colours of the pixels from `start` on. */
  colors(start: number, words: Uint32Array): void;
}

export function coloredPicture(bitmap: {
  width: number;
  height: number;
  words: Uint32Array;
}): Picture {
  return {
    width: bitmap.width,
    height: bitmap.height,
    colorOf: () => 0,
    colors: (start, words) => words.set(bitmap.words.subarray(start, start + words.length)),
  };
}

const pictures = new WeakMap<ImageMark, Picture>();

export function pictureOf(mark: ImageMark, arrays: ArrayStore): Picture {
  const picture = pictures.get(mark) ?? newPicture(mark, arrays);
  pictures.set(mark, picture);
  return picture;
}

function newPicture(mark: ImageMark, arrays: ArrayStore): Picture {
  const pixels = arrays.get(mark.pixels);
  const [height, width = 0, channels] = pixels.shape;
  if (!mark.colormap) {
    if (channels !== 4) throw new InputError('its pixels are neither RGBA nor given a colormap');
    return coloredPicture({ width, height, words: colorWords(colorBytes(mark.pixels, arrays)) });
  }
  if (pixels.shape.length !== 2 || Array.isArray(pixels.values))
    throw new InputError('its pixels are not a grid of numbers');
  const palette = colorWords(colorBytes(mark.colormap.palette, arrays));
  const count = palette.length - 3;
  const [low, high] = mark.colormap.range;
  const span = high - low;
  const colorOf = (value: number): number => {
    const place = ((value - low) / span) * count;
    if (place >= 0 && place < count) return palette[place | 0];
    if (!Number.isFinite(value)) return palette[count + 2];
    // Blending may round a value at the very end of the range a little past it.
    if (place < 0) return palette[place > -1e-9 ? 0 : count];
    return palette[place < count + 1e-9 ? count - 1 : count + 1];
  };
  const wide = pixels.values instanceof BigInt64Array || pixels.values instanceof BigUint64Array;
  const values = (wide ? toFloats(pixels) : pixels.values) as ArrayLike<number>;
  const { mask } = pixels;
  const value = mask
    ? (i: number): number => (mask[i] ? NaN : values[i])
    : (i: number): number => values[i];
  // Integers of 8 or 16 bits have so few values that a table of all their colours is quicker.
  const few = !mask && (values instanceof Uint8Array || values instanceof Uint16Array);
  const table =
    few && Uint32Array.from({ length: 256 ** values.BYTES_PER_ELEMENT }, (_, v) => colorOf(v));
  return {
    width,
    height,
    value,
    colorOf,
    colors(start, words) {
      if (table) for (let i = 0; i < words.length; i++) words[i] = table[values[start + i]];
      else
        for (let i = 0; i < words.length; i++)
          words[i] = colorOf(mask?.[start + i] ? NaN : values[start + i]);
    },
  };
}
