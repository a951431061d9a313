/** Writes numbers, text and arrays, as mpltracker/_export/script/literals.py does. */
import style from '../../mpltracker/_document/shared/script-style.json';
import { NOT_A_TIME, sizeOf } from '../recording/arrays';
import type { NdArray } from '../recording/arrays';
import { toBase64 } from '../recording/bytes';
import { float64Text, isoDate, timeUnit } from '../recording/spelling';
import { isWhole } from './allowed';
import { between, called } from './layout';
import type { Code } from './layout';

const USUAL_DTYPES = ['float64', 'int64', 'bool', 'str'];
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** Gives what Python's `repr` does. */
export function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/[\\'\p{C}\p{Z}]/gu, (character) => {
    if (character === ' ' || character === "'") return character === quote ? "\\'" : character;
    const code = character.codePointAt(0) ?? 0;
    const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(digits, '0')}`;
  });
  return quote + body + quote;
}

export function float(value: number): string {
  if (!Number.isFinite(value))
    return Number.isNaN(value) ? 'np.nan' : value > 0 ? 'np.inf' : '-np.inf';
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e16)) return float64Text(value);
  return value.toExponential().replace(/(e[-+])(\d)$/, (_, sign, digit) => `${sign}0${digit}`);
}

export function scalar(value: null | boolean | number | string): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return quoted(value);
  return Number.isInteger(value) && Math.abs(value) <= 2 ** 53 ? String(value) : float(value);
}

/** An array's elements as nested lists. */
export function nested({ dtype, shape, values }: NdArray): Code {
  const inWords = isWhole(style.datesInWords, dtype);
  const element = (value: string | number | bigint): string => {
    if (typeof value === 'string') return quoted(value);
    if (inWords)
      return quoted(value === NOT_A_TIME ? 'NaT' : isoDate(BigInt(value), timeUnit(dtype)));
    if (dtype === 'bool') return scalar(Boolean(value));
    return dtype.startsWith('float') ? float(Number(value)) : String(value);
  };
  const level = (depth: number, index: number): Code => {
    if (depth === shape.length) return element(values[index]);
    const length = shape[depth];
    const items = Array.from({ length }, (_, i) => level(depth + 1, index * length + i));
    return { start: '[', items, end: ']' };
  };
  return level(0, 0);
}

/** Whether an array is too long to write in digits. */
export function isPacked({ dtype, shape }: NdArray): boolean {
  return sizeOf(shape) > style.longestInDigits && dtype !== 'string';
}

export function arrayLiteral(array: NdArray): Code {
  const { shape, values } = array;
  const dtype = array.dtype === 'string' ? 'str' : array.dtype;
  if (!sizeOf(shape)) return `np.empty([${shape.join(', ')}], ${quoted(dtype)})`;
  if (isPacked(array) && !Array.isArray(values)) {
    const packed = toBase64(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    const buffer = `bytearray(base64.b64decode('${packed}'))`;
    return between(
      '',
      called('np.frombuffer', buffer, quoted(dtype)),
      `.reshape(${shape.join(', ')})`,
    );
  }
  return called(
    'np.array',
    nested(array),
    ...(USUAL_DTYPES.includes(dtype) ? [] : [quoted(dtype)]),
  );
}
