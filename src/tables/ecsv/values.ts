/** Turns the text of an ECSV cell into a value of its column's type. */
import { InputError } from '../../recording/errors';
import { checkNesting, parsePythonJson } from '../../recording/json';
import type { Cell, Column } from '../table';

export const DATATYPES =
  /^(bool|u?int(8|16|32|64)|float(16|32|64|128)|complex(64|128|256)|string)$/;

const NUMBER = '\u0000number';

export function cellParser({ datatype, subtype }: Column): (text: string) => Cell {
  if (subtype === 'json') return parseJson;
  const [, element, dimensions] = /^(\w+) *(\[.*\])$/.exec(subtype ?? '') ?? [];
  // The specification has a reader ignore subtypes that it does not know.
  if (!element || !DATATYPES.test(element) || !/^\[(\d+, *)*(\d+|null)\]$/.test(dimensions))
    return scalarParser(datatype);
  const shape = JSON.parse(dimensions) as (number | null)[];
  const scalar = scalarParser(element);
  const shaped = (value: Cell, depth: number): Cell => {
    if (depth === shape.length) {
      if (typeof value === 'object' && value !== null)
        throw new InputError(`its shape is not ${dimensions}`);
      return value === null ? null : scalar(Object.is(value, -0) ? '-0' : String(value));
    }
    if (!Array.isArray(value) || value.length !== (shape[depth] ?? value.length))
      throw new InputError(`its shape is not ${dimensions}`);
    return value.map((item) => shaped(item, depth + 1));
  };
  return (text) => shaped(parseJson(text), 0);
}

function parseJson(text: string): Cell {
  const restored = (value: Cell): Cell => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(restored);
    const token = value[NUMBER];
    if (typeof token === 'string') return /\d/.test(token) ? BigInt(token) : Number(token);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, restored(item)]));
  };
  let parsed: unknown;
  try {
    parsed = parsePythonJson(text, (token) => ({ [NUMBER]: token }));
  } catch {
    throw new InputError('it is not JSON');
  }
  checkNesting(parsed);
  return restored(parsed as Cell);
}

function scalarParser(datatype: string): (text: string) => Cell {
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(datatype) ?? [];
  if (bits) {
    const fit = unsigned ? BigInt.asUintN.bind(BigInt) : BigInt.asIntN.bind(BigInt);
    return (text) => {
      if (!/^[-+]?\d{1,40}$/.test(text)) throw new InputError('it is not a whole number');
      const value = BigInt(text);
      if (fit(Number(bits), value) !== value)
        throw new InputError(`it does not fit in ${datatype}`);
      return bits === '64' ? value : Number(value);
    };
  }
  if (datatype === 'bool') {
    return (text) => {
      if (!/^(true|false|0|1)$/i.test(text)) throw new InputError('it is neither True nor False');
      return /^[t1]/i.test(text);
    };
  }
  if (datatype === 'float32') return (text) => Math.fround(parseFloat(text));
  // Wider and complex numbers stay text, which keeps their digits.
  return datatype === 'float64' || datatype === 'float16' ? parseFloat : (text) => text;
}

function parseFloat(text: string): number {
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  if (/^[-+]?nan$/i.test(text)) return NaN;
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  throw new InputError('it is not a number');
}
