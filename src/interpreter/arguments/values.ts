/** A call's arguments as the interpreter holds them, and ways to read them. */
import { constructorFor, sizeOf, toFloats } from '../../recording/arrays';
import type { NdArray } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';

/** None, a boolean, number or string, a list, a Map, a `Data`, or a matplotlib object. */
export type Py = unknown;

/** An array, or one date or time span, with what came with it. */
export class Data {
  constructor(
    readonly array: NdArray,
    readonly name?: string,
    readonly unit?: string,
    readonly index?: Py,
    readonly zone?: string,
  ) {}

  get size(): number {
    return this.array.values.length;
  }

  with(array: NdArray): Data {
    return new Data(array, this.name, this.unit, undefined, this.zone);
  }
}

/** An object that was stored by its contents, such as a colormap. */
export class Stored {
  constructor(
    readonly type: string,
    readonly fields: Map<string, Py>,
  ) {}
}

export function isNone(value: Py): value is null | undefined {
  return value === null || value === undefined;
}

export function nameOf(value: Py): string {
  if (typeof value === 'object' && value !== null)
    return Array.isArray(value) || value instanceof Data ? 'this list' : 'this object';
  return typeof value === 'string'
    ? `"${value.slice(0, 60)}"`
    : String((value as number | null) ?? 'None');
}

export function checkedCount(count: number, limit: number = LIMITS.computedValues): number {
  if (!(count <= limit))
    throw new InputError(`it asks for ${count} items, and the limit is ${limit}`);
  return count;
}

export function toNumber(value: Py): number {
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint')
    return Number(value);
  if (value instanceof Data && value.size === 1) return toFloats(value.array)[0];
  throw new InputError(`${nameOf(value)} is not a number`);
}

export function optionalNumber(value: Py): number | undefined {
  return isNone(value) ? undefined : toNumber(value);
}

export function toText(value: Py): string {
  if (value instanceof Data && value.size === 1) return String(value.array.values[0]);
  if (typeof value === 'object' && value !== null)
    throw new InputError(`${nameOf(value)} is not text`);
  return typeof value === 'boolean'
    ? value
      ? 'True'
      : 'False'
    : String((value as string | null) ?? '');
}

export function oneOf<Option extends string>(value: Py, ...options: Option[]): Option {
  if (options.includes(value as Option)) return value as Option;
  throw new InputError(`${nameOf(value)} is not one of ${options.join(', ')}`);
}

export function isSequence(value: Py): boolean {
  return Array.isArray(value) || (value instanceof Data && value.array.shape.length > 0);
}

/** The items of a list or array; anything else as a list of itself. */
export function toList(value: Py): Py[] {
  if (Array.isArray(value)) return value as Py[];
  if (!(value instanceof Data) || !value.array.shape.length) return [value];
  const {
    dtype,
    shape: [length, ...shape],
    values,
    mask,
  } = value.array;
  const step = sizeOf(shape);
  return Array.from({ length }, (_, i) => {
    if (!shape.length && !dtype.includes('['))
      return mask?.[i] ? NaN : dtype === 'string' ? values[i] : Number(values[i]);
    return value.with({
      dtype,
      shape,
      values: values.slice(i * step, (i + 1) * step),
      mask: mask?.subarray(i * step, (i + 1) * step),
    });
  });
}

export function toNumbers(value: Py): Float64Array {
  return toFloats(toData(value).array);
}

export function toMap(value: Py): Map<string, Py> {
  if (isNone(value)) return new Map();
  if (value instanceof Map) return new Map(value as Map<string, Py>);
  throw new InputError(`${nameOf(value)} is not a dict`);
}

export function floatData(numbers: ArrayLike<number>, shape = [numbers.length]): Data {
  return new Data({ dtype: 'float64', shape, values: Float64Array.from(numbers) });
}

export function integerData(numbers: ArrayLike<number>, shape = [numbers.length]): Data {
  return new Data({
    dtype: 'int64',
    shape,
    values: BigInt64Array.from(Array.from(numbers, BigInt)),
  });
}

/** Makes an array of nested lists, with the dtype that NumPy would choose. */
export function toData(value: Py): Data {
  if (value instanceof Data) return value;
  const shape: number[] = [];
  let items = [value];
  while (items.length && items.every(isSequence)) {
    const rows = items.map(toList);
    if (rows.some((row) => row.length !== rows[0].length))
      throw new InputError('its rows differ in length');
    shape.push(rows[0].length);
    items = rows.flat();
  }
  const present = items.filter((item) => !isNone(item));
  const mask =
    present.length < items.length
      ? Uint8Array.from(items, (item) => Number(isNone(item)))
      : undefined;
  const [first] = present;
  if (present.some((item) => typeof item === 'string'))
    return new Data({ dtype: 'string', shape, mask, values: items.map(toText) });
  if (first instanceof Data && first.array.dtype.includes('[')) {
    const { dtype } = first.array;
    if (!present.every((item) => item instanceof Data && item.array.dtype === dtype))
      throw new InputError('it mixes kinds of dates');
    return first.with({
      dtype,
      shape,
      mask,
      values: BigInt64Array.from(
        items,
        (item) => ((item as Data | null)?.array.values[0] as bigint) ?? 0n,
      ),
    });
  }
  const whole = (item: Py): boolean =>
    typeof item === 'bigint'
      ? BigInt.asIntN(64, item) === item
      : Number.isSafeInteger(item) && !Object.is(item, -0);
  if (present.length && present.every(whole)) {
    return new Data({
      dtype: 'int64',
      shape,
      mask,
      values: BigInt64Array.from(items, (item) => BigInt((item ?? 0) as number)),
    });
  }
  const logical = present.length > 0 && present.every((item) => typeof item === 'boolean');
  const values = (logical ? Uint8Array : Float64Array).from(
    items.map((item) => toNumber(item ?? 0)),
  );
  return new Data(
    { dtype: logical ? 'bool' : 'float64', shape, mask, values },
    undefined,
    first instanceof Data ? first.unit : undefined,
  );
}

/** The values at the positions that `source` gives for each position of a new shape. */
export function gathered(
  array: NdArray,
  shape: number[],
  source: (position: number) => number,
): NdArray {
  const { dtype, values, mask } = array;
  const length = checkedCount(sizeOf(shape));
  const picked = (
    dtype === 'string' ? new Array<string>(length) : new (constructorFor(dtype))(length)
  ) as NdArray['values'];
  for (let i = 0; i < length; i++) picked[i] = values[source(i)];
  return {
    dtype,
    shape,
    values: picked,
    mask: mask && Uint8Array.from({ length }, (_, i) => mask[source(i)]),
  };
}

export function transposed(array: NdArray): NdArray {
  const [rows, columns = 1] = array.shape;
  return gathered(array, [columns, rows], (i) => (i % rows) * columns + Math.floor(i / rows));
}

/** One row of `length` values, from as many or from a single one. */
export function stretched(data: Data, length = data.size): Data {
  if (data.size === length) return data.with({ ...data.array, shape: [length] });
  if (data.size !== 1)
    throw new InputError(`it has ${data.size} values where ${length} are needed`);
  return data.with(gathered(data.array, [length], () => 0));
}

/** Rows of equal length, from values of which some may be single. */
export function broadcast(...values: Py[]): Data[] {
  const all = values.map(toData);
  const length = all.find(({ size }) => size !== 1)?.size ?? 1;
  return all.map((data) => stretched(data, length));
}
