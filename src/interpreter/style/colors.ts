import { cssColor } from '../../figure/colors';
import type { ArrayStore } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import type { Color, Colors } from '../../recording/marks';
import { isSequence, nameOf, toList, toNumber } from '../arguments/values';
import type { Py } from '../arguments/values';
import named from '../generated/colors.json';
import type { Rc } from './rc';

/** Red, green, blue and alpha, from 0 to 1. */
export type Rgba = readonly number[];

export const CLEAR: Rgba = [0, 0, 0, 0];
const NAMES = new Map<string, string>(Object.entries(named));

function parse(spec: Py, rc: Rc): Rgba | undefined {
  if (typeof spec !== 'string') {
    const items = isSequence(spec) ? toList(spec) : [];
    if (items.length === 2 && typeof items[1] === 'number' && typeof items[0] !== 'number') {
      const base = parse(items[0], rc);
      return base && withAlpha(base, items[1]);
    }
    const channels = items.length === 3 || items.length === 4;
    return channels && items.every((item) => typeof item === 'number' && item >= 0 && item <= 1)
      ? [...(items as number[]), 1].slice(0, 4)
      : undefined;
  }
  if (spec.toLowerCase() === 'none') return CLEAR;
  // seaborn gives "g" and its like other colours.
  const changed = spec.length === 1 ? rc.get(`color.${spec}`) : undefined;
  if (changed !== undefined && typeof changed !== 'string') return parse(changed, rc);
  if (/^C\d+$/.test(spec)) {
    const step = rc.cycle[Number(spec.slice(1)) % rc.cycle.length].get('color') ?? 'k';
    return typeof step === 'string' && /^C\d+$/.test(step) ? undefined : parse(step, rc);
  }
  const hex =
    NAMES.get(spec) ?? (spec.length > 1 ? NAMES.get(spec.toLowerCase()) : undefined) ?? spec;
  if (/^#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i.test(hex)) {
    const digits = hex.length < 6 ? hex.slice(1).replace(/./g, '$&$&') : hex.slice(1);
    return [0, 2, 4, 6].map((at) => parseInt(digits.slice(at, at + 2) || 'ff', 16) / 255);
  }
  const grey = spec.trim() ? Number(spec) : NaN;
  return grey >= 0 && grey <= 1 ? [grey, grey, grey, 1] : undefined;
}

export function isColor(spec: Py, rc: Rc): boolean {
  return parse(spec, rc) !== undefined;
}

export function toRgba(spec: Py, rc: Rc): Rgba {
  const color = parse(spec, rc);
  if (!color) throw new InputError(`${nameOf(spec)} is not a colour`);
  return color;
}

/** One colour, or a list of them. */
export function toRgbaList(spec: Py, rc: Rc): Rgba[] {
  const single = parse(spec, rc);
  return single ? [single] : toList(spec).map((item) => toRgba(item, rc));
}

/** An artist's alpha replaces that of its colour, but cannot make "none" appear. */
export function withAlpha(color: Rgba, alpha: Py): Rgba {
  return alpha === undefined || color === CLEAR ? color : [...color.slice(0, 3), toNumber(alpha)];
}

export function toBytes(colors: readonly Rgba[]): Uint8Array {
  const bytes = new Uint8Array(colors.length * 4);
  colors.forEach((color, i) =>
    color.forEach((channel, k) => (bytes[i * 4 + k] = Math.round(channel * 255))),
  );
  return bytes;
}

export function toHex(color: Rgba): Color {
  return cssColor(toBytes([color])).replace(/ff$/, '');
}

/** Colours in the form that marks have them; undefined where nothing would show. */
export function markColors(colors: readonly Rgba[], arrays: ArrayStore): Colors | undefined {
  if (!colors.some((color) => color[3] > 0)) return undefined;
  return colors.length === 1
    ? toHex(colors[0])
    : arrays.add({ dtype: 'uint8', shape: [colors.length, 4], values: toBytes(colors) });
}
