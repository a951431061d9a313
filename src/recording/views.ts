/** Reads an array out of another, as mpltracker/_document/store.py describes it. */
import { InputError } from './errors';
import type { ArrayView } from './values';

export type NumericType =
  | Int8ArrayConstructor
  | Int16ArrayConstructor
  | Int32ArrayConstructor
  | BigInt64ArrayConstructor
  | Uint8ArrayConstructor
  | Uint16ArrayConstructor
  | Uint32ArrayConstructor
  | BigUint64ArrayConstructor
  | Float32ArrayConstructor
  | Float64ArrayConstructor;

export type NumericValues = NumericType['prototype'];

export function viewed(
  source: NumericValues,
  { start, steps }: ArrayView,
  shape: number[],
  type: NumericType,
): NumericValues {
  const last = shape.reduce((sum, length, axis) => sum + (length - 1) * steps[axis], start);
  if (steps.length !== shape.length || shape.includes(0) || last >= source.length)
    throw new InputError('it reaches beyond the array that it is a view of');
  const values = new type(shape.reduce((product, length) => product * length, 1));
  const convert = typeof values[0] === 'bigint' ? BigInt : Number;
  const [length, step] = [shape.at(-1) ?? 1, steps.at(-1) ?? 0];
  for (let row = 0, to = 0; to < values.length; row++) {
    let from = start;
    for (let axis = shape.length - 2, rest = row; axis >= 0; axis--) {
      from += (rest % shape[axis]) * steps[axis];
      rest = Math.floor(rest / shape[axis]);
    }
    for (const end = to + length; to < end; from += step) values[to++] = convert(source[from]);
  }
  return values;
}
