/** Undoes the short forms of long lists, which mpltracker/_export/recording/lists.py makes. */
import { sizeOf } from '../../recording/arrays';
import type { NdArray } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import { checkedCount, Data, Stored, toData } from './values';
import type { Py } from './values';

/** Undefined for an object that is no list. */
export function fullList({ type, fields }: Stored): Py {
  const table = (name: string): NdArray => toData(fields.get(name)).array;
  const numbers = (name: string): number[] => Array.from(table(name).values as Int32Array, Number);
  if (type === 'picks') {
    const items = fields.get('items');
    if (!Array.isArray(items)) throw new InputError('a list is damaged');
    return numbers('order').map((number) => items[number]);
  }
  if (type === 'pieces') return pieces(table('values'), numbers('cuts'));
  const zone = fields.get('zone');
  if (type === 'moments' && zone instanceof Stored) {
    const name = zone.fields.get('name');
    if (typeof name === 'string')
      return new Data(table('values'), undefined, undefined, undefined, name);
  }
  return type === 'rows' || type === 'tuples' ? rows(table('values')) : undefined;
}

function pieces(whole: NdArray, cuts: number[]): Data[] {
  const [length, ...rest] = whole.shape;
  const edges = [0, ...cuts, length];
  if (edges.some((edge, i) => edge < edges[i - 1])) throw new InputError('a list is damaged');
  return edges.slice(1).map((end, i) => {
    const values = whole.values.slice(edges[i] * sizeOf(rest), end * sizeOf(rest));
    return new Data({ dtype: whole.dtype, shape: [end - edges[i], ...rest], values });
  });
}

function rows(table: NdArray): Py {
  const [count, width] = table.shape;
  if (table.shape.length !== 2) return new Data(table);
  return Array.from({ length: checkedCount(count) }, (_, i) =>
    Array.from(table.values.slice(i * width, (i + 1) * width) as Float64Array),
  );
}
