/** Turns the values of a document into the interpreter's. */
import type { ArrayStore } from '../../recording/arrays';
import { InputError, unstorable } from '../../recording/errors';
import type { Reference, Value } from '../../recording/values';
import { fullList } from './lists';
import { checkedCount, Data, Stored, toData, toNumber, transposed } from './values';
import type { Py } from './values';

export function decode(
  value: Value,
  arrays: ArrayStore,
  resolve: (reference: Reference) => Py,
): Py {
  const inner = (item: Value): Py => decode(item, arrays, resolve);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(inner);
  switch (value.$) {
    case 'array':
      return new Data(arrays.get(value));
    case 'list':
    case 'scalar':
      return new Data(arrays.get(value.values));
    case 'float':
      return Number(value.value);
    case 'int':
      return BigInt(value.value);
    case 'tuple':
      return value.items.map(inner);
    case 'dict':
      return new Map(value.entries.map(([key, item]) => [inner(key), inner(item)]));
    case 'date':
    case 'datetime':
      return parseDate(value.value, value.zone);
    case 'timedelta':
      return timeValue('timedelta64[us]', BigInt(inner(value.microseconds) as number));
    case 'column':
      return new Data(
        toData(inner(value.ordinals ?? value.values)).array,
        value.name,
        value.unit,
        value.index && inner(value.index),
      );
    case 'object':
      return fromStored(
        new Stored(
          value.type,
          new Map(Object.entries(value.fields).map(([k, v]) => [k, inner(v)])),
        ),
      );
    case 'ref':
      return resolve(value);
    case 'opaque':
      throw unstorable(value.type);
  }
}

function timeValue(dtype: string, count: bigint, zone?: string): Data {
  return new Data(
    { dtype, shape: [], values: BigInt64Array.of(count) },
    undefined,
    undefined,
    undefined,
    zone,
  );
}

export function parseDate(text: string, zone?: string): Data {
  const [, day, time, fraction = '', offset] =
    /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?)?(Z|[-+]\d\d:\d\d)?$/.exec(
      text,
    ) ?? [];
  const moment = Date.parse(time ? `${day}T${time}${offset ?? 'Z'}` : day);
  if (Number.isNaN(moment)) throw new InputError(`"${text}" is not a date`);
  if (!time) return timeValue('datetime64[D]', BigInt(moment / 864e5));
  const name = zone ?? (offset === 'Z' || offset === '+00:00' ? 'UTC' : offset);
  return timeValue(
    'datetime64[us]',
    BigInt(moment) * 1000n + BigInt(fraction.padEnd(6, '0').slice(0, 6)),
    name,
  );
}

function fromStored(stored: Stored): Py {
  const field = (name: string): Py => stored.fields.get(name);
  if (stored.type === 'masked') return null;
  if (['instance', 'weekday'].includes(stored.type))
    throw new InputError('it was given an object that only Python can make');
  if (stored.type === 'range') {
    const [start, stop, step] = ['start', 'stop', 'step'].map((name) => toNumber(field(name)));
    const length = checkedCount(Math.max(Math.ceil((stop - start) / step), 0));
    return new Data({
      dtype: 'int64',
      shape: [length],
      values: BigInt64Array.from({ length }, (_, i) => BigInt(start + i * step)),
    });
  }
  if (stored.type !== 'DataFrame') return fullList(stored) ?? stored;
  return new Data(transposed(toData(field('columns')).array), undefined, undefined, field('index'));
}
