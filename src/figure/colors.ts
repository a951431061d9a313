import type { ArrayStore } from '../recording/arrays';
import { InputError } from '../recording/errors';
import type { Colors } from '../recording/marks';

/** Red, green, blue and alpha bytes, four to a colour. */
export function colorBytes(colors: Colors, arrays: ArrayStore): Uint8Array {
  if (typeof colors === 'string') {
    return Uint8Array.from([1, 3, 5, 7], (i) => parseInt(colors.slice(i, i + 2) || 'ff', 16));
  }
  const { values } = arrays.get(colors);
  if (values instanceof Uint8Array && values.length > 0 && values.length % 4 === 0) return values;
  throw new InputError('its colours are not rows of four bytes');
}

/** The CSS form of colour `index`; colours repeat. */
export function cssColor(bytes: ArrayLike<number>, index = 0): string {
  const at = (index * 4) % bytes.length;
  const word =
    ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
  return `#${word.toString(16).padStart(8, '0')}`;
}

/** The same bytes as one word a colour, in the order that ImageData has them. */
export function colorWords(bytes: Uint8Array): Uint32Array {
  const aligned = bytes.byteOffset % 4 ? bytes.slice() : bytes;
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}
