import { Unzlib, unzlibSync } from 'fflate';
import { InputError } from './errors';

/** Deflate cannot shrink anything by more than this factor. */
const BEST_RATIO = 1032;

export function fromBase64(text: string): Uint8Array {
  const native = (Uint8Array as { fromBase64?: (text: string) => Uint8Array }).fromBase64;
  try {
    if (native) return native(text);
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    throw new InputError('its data is not base64');
  }
}

export function toBase64(bytes: Uint8Array): string {
  const native = (bytes as { toBase64?: () => string }).toBase64;
  if (native) return native.call(bytes);
  const parts: string[] = [];
  for (let i = 0; i < bytes.length; i += 8192) {
    parts.push(String.fromCharCode(...bytes.subarray(i, i + 8192)));
  }
  return btoa(parts.join(''));
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('The file is not text in UTF-8 or UTF-16. Save it again as UTF-8.');
  }
}

/** Inflates zlib data of a known size, or of at most that size when `exact` is false. */
export function inflate(packed: Uint8Array, size: number, exact: boolean): Uint8Array {
  if (exact && size > packed.length * BEST_RATIO) throw new InputError('its data is cut off');
  let bytes: Uint8Array;
  try {
    bytes = exact ? unzlibSync(packed, { out: new Uint8Array(size) }) : inflateUpTo(packed, size);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('its compressed data is damaged');
  }
  const checksum = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4);
  if (adler32(bytes) !== checksum) throw new InputError('its data fails its checksum');
  return bytes;
}

function inflateUpTo(packed: Uint8Array, limit: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Unzlib((part) => {
    length += part.length;
    if (length > limit) throw new InputError('it inflates to more than the limit');
    parts.push(part);
  });
  for (let i = 0; i < packed.length; i += 16384) {
    stream.push(packed.subarray(i, i + 16384), i + 16384 >= packed.length);
  }
  const bytes = new Uint8Array(length);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length;) {
    // The sums stay within 31 bits for this many bytes.
    for (const end = Math.min(i + 3800, bytes.length); i < end; i++) {
      low = (low + bytes[i]) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return ((high << 16) | low) >>> 0;
}

/** Undoes `shuffle`, which stores all first bytes, then all second bytes, and so on. */
export function unshuffle(bytes: Uint8Array, width: number): Uint8Array {
  const count = bytes.length / width;
  const result = new Uint8Array(bytes.length);
  if (width % 4) {
    for (let i = 0; i < bytes.length; i++)
      result[i] = bytes[(i % width) * count + ((i / width) | 0)];
    return result;
  }
  const words = new Uint32Array(result.buffer);
  const stride = width / 4;
  for (let word = 0; word < stride; word++) {
    const a = word * 4 * count;
    const [b, c, d] = [a + count, a + 2 * count, a + 3 * count];
    for (let i = 0; i < count; i++) {
      words[i * stride + word] =
        bytes[a + i] | (bytes[b + i] << 8) | (bytes[c + i] << 16) | (bytes[d + i] << 24);
    }
  }
  return result;
}

/** Undoes `delta` in place: a running sum of 64-bit words, which wraps around. */
export function accumulate(bytes: Uint8Array): Uint8Array {
  const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  for (let i = 2; i < words.length; i += 2) {
    const low = words[i] + words[i - 2];
    words[i] = low;
    words[i + 1] += words[i - 1] + (low > 0xffffffff ? 1 : 0);
  }
  return bytes;
}
