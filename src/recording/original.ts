/** Migrates the bare call lists of the original, Python 2 mpltracker. */
import { fromBase64, toBase64 } from './bytes';
import { InputError } from './errors';
import { FORMAT_NAME, FORMAT_VERSION } from './format';
import type { Call, RecordingDocument } from './format';
import type { StoredArray, Value } from './values';

const ID = /^<id:\w+>$/;
/** The key under which parsing leaves a number that JSON cannot hold. */
export const SPECIAL_NUMBER = '\u0000number';

type Fields = Record<string, unknown>;

export function isCallList(value: unknown): value is Fields[] {
  const isCall = (item: unknown): boolean =>
    typeof item === 'object' && item !== null && 'func' in item;
  return Array.isArray(value) && value.some(isCall);
}

export function migrateOriginal(entries: Fields[]): RecordingDocument {
  const arrays: StoredArray[] = [];
  const returned = new Set<unknown>();

  function value(item: unknown): Value {
    if (typeof item === 'string' && ID.test(item) && (returned.has(item) || /\d{6}/.test(item))) {
      return { $: 'ref', id: item };
    }
    if (typeof item !== 'object' || item === null) return item as Value;
    if (Array.isArray(item)) return item.map(value);
    const fields = item as Fields;
    const token = fields[SPECIAL_NUMBER];
    if (typeof token === 'string') {
      return /\d/.test(token) ? { $: 'int', value: token } : { $: 'float', value: token as 'NaN' };
    }
    if ('__ndarray__' in fields) return { $: 'array', id: arrays.push(storedArray(fields)) - 1 };
    return { $: 'dict', entries: Object.entries(fields).map(([key, each]) => [key, value(each)]) };
  }

  const calls = entries.map((entry) => {
    // What is not a call stays as it is, so that replaying reports it in its place.
    if (typeof entry !== 'object' || entry === null) return entry;
    const { obj = null, func, args = [], kwargs = {}, returns } = entry;
    const named = typeof kwargs === 'object' && kwargs !== null && !Array.isArray(kwargs);
    const call = {
      obj,
      func,
      args: Array.isArray(args) ? args.map(value) : args,
      kwargs: named
        ? Object.fromEntries(Object.entries(kwargs).map(([k, v]) => [k, value(v)]))
        : kwargs,
      returns: returns === undefined || returns === null ? [] : [returns].flat(),
    };
    call.returns.forEach((id) => returned.add(id));
    return call;
  });
  return { format: FORMAT_NAME, version: FORMAT_VERSION, calls: calls as Call[], arrays };
}

const KINDS: Record<string, string> = { f: 'float', i: 'int', u: 'uint' };

function storedArray(fields: Fields): StoredArray {
  const {
    __ndarray__: data,
    dtype,
    shape,
  } = fields as unknown as { __ndarray__: string } & StoredArray;
  const code = /^([<>|=]?)([fiuSU])(\d+)$/.exec(dtype);
  if (!code) return { dtype, shape, data };
  const [, order, kind, size] = code;
  const width = Number(size) * (kind === 'U' ? 4 : 1);
  let bytes: Uint8Array;
  try {
    bytes = fromBase64(data);
  } catch (error) {
    if (error instanceof InputError) return { dtype, shape, data };
    throw error;
  }
  const step = kind === 'U' ? 4 : width;
  // FITS files are big-endian, and so were the arrays plotted from them.
  for (let i = 0; order === '>' && step && i < bytes.length; i += step)
    bytes.subarray(i, i + step).reverse();
  if (kind in KINDS) return { dtype: `${KINDS[kind]}${width * 8}`, shape, data: toBase64(bytes) };
  const strings = Array.from({ length: width && Math.floor(bytes.length / width) }, (_, index) => {
    const cell = bytes.slice(index * width, (index + 1) * width);
    const points =
      kind === 'U' ? [...new Uint32Array(cell.buffer)].filter((p) => p <= 0x10ffff) : [];
    const text = kind === 'U' ? String.fromCodePoint(...points) : new TextDecoder().decode(cell);
    return text.replace(/\0+$/, '');
  });
  return {
    dtype: 'string',
    shape,
    data: toBase64(new TextEncoder().encode(JSON.stringify(strings))),
  };
}
