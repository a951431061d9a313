import { InputError, messageOf } from './errors';
import { unpack, unpackInSteps, unpackText } from './filters';
import { LIMITS } from './limits';
import type { Numbers } from './marks';
import { pacer } from './pacing';
import { violation } from './validate';
import type { ArrayRef, ArrayView, StoredArray } from './values';
import { viewed } from './views';
import type { NumericType, NumericValues } from './views';

const CONSTRUCTORS = {
  bool: Uint8Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type { NumericValues };

export interface NdArray {
  dtype: string;
  shape: number[];
  /** Row-major. Dates and time spans are 64-bit counts of their unit. */
  values: NumericValues | string[];
  mask?: Uint8Array;
}

export const NOT_A_TIME = -(2n ** 63n);

/** From this many values on, decoding an array at once would hold up the page. */
const LARGE = 100_000;

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

export function constructorFor(dtype: string): NumericType {
  return CONSTRUCTORS[(dtype.includes('[') ? 'int64' : dtype) as keyof typeof CONSTRUCTORS];
}

export function isArrayRef(value: unknown): value is ArrayRef {
  return typeof value === 'object' && value !== null && (value as ArrayRef).$ === 'array';
}

function idsIn(value: unknown, ids = new Set<number>()): Set<number> {
  if (isArrayRef(value)) ids.add(value.id);
  else if (typeof value === 'object' && value !== null)
    for (const item of Object.values(value)) idsIn(item, ids);
  return ids;
}

const floatViews = new WeakMap<NdArray, Float64Array>();

/** The values as doubles, with NaN where they are masked. Do not change the result. */
export function toFloats(array: NdArray): Float64Array {
  const { values, mask } = array;
  if (values instanceof Float64Array && !mask) return values;
  if (Array.isArray(values)) throw new InputError('an array of numbers holds text');
  let floats = floatViews.get(array);
  if (!floats) {
    floats = new Float64Array(values.length);
    for (let i = 0; i < floats.length; i++) {
      floats[i] = mask?.[i] || values[i] === NOT_A_TIME ? NaN : Number(values[i]);
    }
    floatViews.set(array, floats);
  }
  return floats;
}

const passing = new WeakMap<ArrayRef, NdArray>();

/** A reference to values that are worked out for one view, and that go when it does. */
export function passingArray(
  values: Float64Array | Float32Array | Uint8Array,
  shape = [values.length],
): ArrayRef {
  const ref: ArrayRef = { $: 'array', id: -1 };
  const dtype = values instanceof Uint8Array ? 'uint8' : `float${8 * values.BYTES_PER_ELEMENT}`;
  passing.set(ref, { dtype, shape, values });
  return ref;
}

/** A recording's arrays, each decoded when it is first needed. */
export class ArrayStore {
  private readonly decoded: (NdArray | undefined)[];
  private preparing = Promise.resolve();
  private decodedBytes = 0;

  constructor(private readonly stored: readonly StoredArray[] = []) {
    this.decoded = new Array<NdArray | undefined>(stored.length);
  }

  add(array: NdArray): ArrayRef {
    return { $: 'array', id: this.decoded.push(array) - 1 };
  }

  addFloats(values: Float64Array, shape = [values.length]): ArrayRef {
    return this.add({ dtype: 'float64', shape, values });
  }

  get(ref: ArrayRef): NdArray {
    const { id } = ref;
    try {
      if (id < 0 && passing.has(ref)) return passing.get(ref) as NdArray;
      return (this.decoded[id] ??= this.decode(this.stored[id], true));
    } catch (error) {
      throw new InputError(`array ${id} is damaged: ${messageOf(error)}`);
    }
  }

  /** Unpacks the large arrays that `user` refers to, in steps. `get` still reports any damage. */
  prepare(user: unknown): Promise<void> {
    this.preparing = this.preparing.then(async () => {
      const pause = pacer();
      for (const id of idsIn(user)) {
        if (!this.decoded[id]) await this.unpackAhead(id, pause).catch(() => undefined);
      }
    });
    return this.preparing;
  }

  /** An array's dtype and shape, without decoding it. */
  describe(ref: ArrayRef): Pick<NdArray, 'dtype' | 'shape'> {
    const stored = this.stored[ref.id] as StoredArray | undefined;
    return stored && !violation('StoredArray', stored) ? stored : this.get(ref);
  }

  floats(numbers: Numbers): Float64Array {
    if (typeof numbers === 'number') return Float64Array.of(numbers);
    return Array.isArray(numbers) ? Float64Array.from(numbers) : toFloats(this.get(numbers));
  }

  count(numbers: Numbers): number {
    if (typeof numbers === 'number') return 1;
    return Array.isArray(numbers) ? numbers.length : this.get(numbers).values.length;
  }

  private decode(
    stored: StoredArray | undefined,
    maskable: boolean,
    unpacked?: Uint8Array,
  ): NdArray {
    if (stored === undefined) throw new InputError('it is missing');
    const fault = violation('StoredArray', stored);
    if (fault) throw new InputError(fault);
    const { dtype, shape } = stored;
    if (shape.length > LIMITS.dimensions) throw new InputError('it has too many dimensions');
    const array: NdArray = { dtype, shape, values: this.values(stored, unpacked) };
    if (array.values.length !== sizeOf(shape))
      throw new InputError('its data does not fit its shape');
    if (stored.mask !== undefined && maskable) {
      const mask = this.decode(this.stored[stored.mask], false);
      if (mask.dtype !== 'bool' || mask.values.length !== array.values.length) {
        throw new InputError('its mask does not fit it');
      }
      array.mask = mask.values as Uint8Array;
    }
    return array;
  }

  private async unpackAhead(id: number, pause: () => Promise<void>): Promise<void> {
    id = this.stored[id].view?.of ?? id;
    const stored = this.stored[id];
    if (this.decoded[id] || stored.view) return;
    const count = sizeOf(stored.shape);
    if (count < LARGE || stored.dtype === 'string' || violation('StoredArray', stored)) return;
    const width = constructorFor(stored.dtype).BYTES_PER_ELEMENT;
    if (count * width > this.room) return;
    const bytes = await unpackInSteps(stored, count * width, width, pause);
    this.decoded[id] ??= this.decode(stored, true, bytes);
  }

  private get room(): number {
    return LIMITS.decodedBytes - this.decodedBytes;
  }

  private values(stored: StoredArray, unpacked?: Uint8Array): NdArray['values'] {
    if (stored.dtype === 'string') return this.strings(stored);
    const type = constructorFor(stored.dtype);
    const size = sizeOf(stored.shape) * type.BYTES_PER_ELEMENT;
    if (size > this.room) throw new InputError('the arrays exceed the limit of 2 GiB');
    const values = stored.view
      ? viewed(this.sourceOf(stored.view), stored.view, stored.shape, type)
      : new type((unpacked ?? unpack(stored, size, type.BYTES_PER_ELEMENT)).buffer as ArrayBuffer);
    this.decodedBytes += size;
    return values;
  }

  private sourceOf({ of }: ArrayView): NumericValues {
    const source = this.stored[of] as StoredArray | undefined;
    if (source?.view || source?.dtype === 'string')
      throw new InputError('it is a view of a view, or of text');
    return this.get({ $: 'array', id: of }).values as NumericValues;
  }

  private strings(stored: StoredArray): string[] {
    const bytes = unpackText(stored, Math.min(this.room, LIMITS.decodedBytes / 8));
    this.decodedBytes += bytes.length;
    const strings: unknown = JSON.parse(new TextDecoder().decode(bytes));
    if (Array.isArray(strings) && strings.every((item) => typeof item === 'string')) return strings;
    throw new InputError('it is not a list of strings');
  }
}
