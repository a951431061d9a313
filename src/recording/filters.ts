/** Undoes the filters of a stored array: at once, or in steps that leave the page responsive. */
import { Unzlib, unzlibSync } from 'fflate';
import { fromBase64 } from './bytes';
import { InputError } from './errors';
import type { StoredArray } from './values';

/** Deflate cannot shrink anything by more than this factor. */
const BEST_RATIO = 1032;
const BYTES_PER_CHARACTER = 3 / 4;
/** Characters of base64, or 32-bit words, to a step. */
const STEP = 1 << 18;

const misfit = (): InputError => new InputError('its data does not fit its shape');

/** Takes an array's bytes in their stored order, and puts each where it was before `shuffle`. */
class Sink {
  readonly bytes: Uint8Array;
  private readonly stride: number;
  private written = 0;

  constructor({ data, filters = [] }: StoredArray, size: number, width: number) {
    if (size > data.length * BYTES_PER_CHARACTER * (filters.includes('deflate') ? BEST_RATIO : 1))
      throw new InputError('its data is cut off');
    if (filters.includes('delta') && width !== 8)
      throw new InputError('only 8-byte values can have the delta filter');
    this.bytes = new Uint8Array(size);
    this.stride = filters.includes('shuffle') ? width : 1;
  }

  write(piece: Uint8Array): void {
    const { bytes, stride } = this;
    if (this.written + piece.length > bytes.length) throw misfit();
    const count = bytes.length / stride;
    for (let from = 0; from < piece.length;) {
      const item = this.written % count;
      const run = piece.subarray(from, from + count - item);
      if (stride === 1) bytes.set(run, item);
      else spread(run, bytes, item * stride + Math.floor(this.written / count), stride);
      from += run.length;
      this.written += run.length;
    }
  }

  /** Yields between the steps that undo `delta`. */
  *finish({ filters = [] }: StoredArray): Generator<void> {
    if (this.written !== this.bytes.length) throw misfit();
    if (!filters.includes('delta')) return;
    const words = new Uint32Array(this.bytes.buffer);
    for (let start = 0; start < words.length; start += STEP)
      yield accumulate(words.subarray(start, start + STEP + 2));
  }
}

function spread(source: Uint8Array, target: Uint8Array, first: number, stride: number): void {
  for (let from = 0, to = first; from < source.length; from++, to += stride)
    target[to] = source[from];
}

/** A running sum of 64-bit words, which wraps around. */
function accumulate(words: Uint32Array): void {
  for (let i = 2; i < words.length; i += 2) {
    const low = words[i] + words[i - 2];
    words[i] = low;
    words[i + 1] += words[i - 1] + (low > 0xffffffff ? 1 : 0);
  }
}

/** Returns the `size` bytes of an array of numbers that are each `width` bytes wide. */
export function unpack(stored: StoredArray, size: number, width: number): Uint8Array {
  const packed = fromBase64(stored.data);
  const sink = new Sink(stored, size, width);
  const inflate = (): Uint8Array => unzlibSync(packed, { out: new Uint8Array(size) });
  sink.write(stored.filters?.includes('deflate') ? verified(packed, inflate) : packed);
  Array.from(sink.finish(stored));
  return sink.bytes;
}

/** Like `unpack`, with no copy of the whole along the way. Its errors are not for the reader. */
export async function unpackInSteps(
  stored: StoredArray,
  size: number,
  width: number,
  pause: () => Promise<void>,
): Promise<Uint8Array> {
  const { data, filters = [] } = stored;
  const sink = new Sink(stored, size, width);
  let start = 0;
  const packed = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller) {
      const piece = fromBase64(data.slice(start, (start += STEP))) as Uint8Array<ArrayBuffer>;
      // White space would put the following pieces out of step.
      if (start < data.length && piece.length !== STEP * BYTES_PER_CHARACTER) throw misfit();
      controller.enqueue(piece);
      if (start >= data.length) controller.close();
    },
  });
  const pieces = filters.includes('deflate')
    ? packed.pipeThrough(new DecompressionStream('deflate'))
    : packed;
  const reader = pieces.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    sink.write(next.value);
    await pause();
  }
  for (const steps = sink.finish(stored); !steps.next().done;) await pause();
  return sink.bytes;
}

/** Returns the bytes of an array of strings, whose size is not known ahead. */
export function unpackText({ data, filters }: StoredArray, limit: number): Uint8Array {
  return filters?.includes('deflate') ? inflateText(data, limit) : fromBase64(data);
}

/** Inflates base64, and stops as soon as that gives more than `limit` bytes. */
export function inflateText(data: string, limit: number): Uint8Array {
  const packed = fromBase64(data);
  return verified(packed, () => inflateUpTo(packed, limit));
}

function verified(packed: Uint8Array, inflate: () => Uint8Array): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = inflate();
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
    if (length > limit)
      throw new InputError(
        `it inflates to more than the limit of ${Math.round(limit / 2 ** 20)} MiB`,
      );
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
