/** Line styles, markers and format strings. */
import { InputError } from '../../recording/errors';
import type { Stroke } from '../../recording/marks';
import {
  isNone,
  isSequence,
  nameOf,
  oneOf,
  toList,
  toNumber,
  toNumbers,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import table from '../generated/markers.json';
import { isColor } from './colors';
import type { Rc } from './rc';

/** In points, or in line widths if dashes scale. An empty pattern is a solid line. */
export interface Dashes {
  offset: number;
  pattern: number[];
}

export interface Marker {
  x: number[];
  y: number[];
  codes: number[] | null;
  filled: boolean;
  join: string;
  snapsFrom: number | null;
}

const MARKERS = new Map<string, Marker>(Object.entries(table));
const PATTERNS = new Map(Object.entries({ '--': 'dashed', '-.': 'dashdot', ':': 'dotted' }));

/** Undefined for no line at all. */
export function toDashes(style: Py, rc: Rc): Dashes | undefined {
  if (isSequence(style)) {
    const [offset, pattern] = toList(style);
    return {
      offset: toNumber(offset ?? 0),
      pattern: isNone(pattern) ? [] : [...toNumbers(pattern)],
    };
  }
  if (typeof style === 'string' && /^(none| ?)$/i.test(style)) return undefined;
  const name = oneOf(
    PATTERNS.get(style as string) ?? (style === '-' ? 'solid' : style),
    'solid',
    'dashed',
    'dashdot',
    'dotted',
  );
  return {
    offset: 0,
    pattern: name === 'solid' ? [] : [...toNumbers(rc.get(`lines.${name}_pattern`))],
  };
}

/** Dashes in pixels, for lines of the given widths in points. */
export function scaledDashes(
  styles: Dashes[],
  widths: ArrayLike<number>,
  pixelsPerPoint: number,
  rc: Rc,
): Stroke['dashes'] {
  if (styles.every(({ pattern }) => !pattern.length)) return undefined;
  return Array.from({ length: Math.max(styles.length, widths.length) }, (_, i) => {
    const { offset, pattern } = styles[i % styles.length];
    const unit = (rc.get('lines.scale_dashes') ? widths[i % widths.length] : 1) * pixelsPerPoint;
    return { offset: offset * unit, pattern: pattern.map((length) => length * unit) };
  });
}

export function toCap(style: Py): Stroke['cap'] {
  const name = oneOf(style, 'butt', 'round', 'projecting');
  return name === 'projecting' ? 'square' : name;
}

export function toJoin(style: Py): Stroke['join'] {
  return oneOf(style, 'miter', 'round', 'bevel');
}

/** Undefined for no marker. */
export function toMarker(name: Py): Marker | undefined {
  const marker = MARKERS.get(typeof name === 'number' ? `#${name}` : ((name ?? 'None') as string));
  if (!marker) throw new InputError(`${nameOf(name)} is not a marker that the browser knows`);
  return marker.x.length ? marker : undefined;
}

/** The properties that a format string such as "r--o" stands for. */
export function readFormat(format: string, rc: Rc): Map<string, Py> {
  // matplotlib reads a lone digit as a marker, although "0" and "1" are also shades of grey.
  if (!/^[01]$/.test(format) && isColor(format, rc)) return new Map([['color', format]]);
  const properties = new Map<string, Py>();
  for (const token of format.match(/--|-\.|C\d+|[^]/g) ?? []) {
    const name = /^(--?|-\.|:| )$/.test(token)
      ? 'linestyle'
      : MARKERS.has(token)
        ? 'marker'
        : /^([bgrcmykw]|C\d+)$/.test(token)
          ? 'color'
          : '';
    if (!name || properties.has(name)) throw new InputError(`"${format}" is not a format string`);
    properties.set(name, token);
  }
  if (properties.has('marker') && !properties.has('linestyle')) properties.set('linestyle', 'None');
  if (properties.has('linestyle') && !properties.has('marker')) properties.set('marker', 'None');
  return properties;
}

/** SVG path data for matplotlib's line hatches, in a tile of 1000 units. */
export function hatchTile(pattern: string): string {
  const stranger = /[^-|/\\+xX]/.exec(pattern);
  if (stranger)
    throw new InputError(`the hatch "${stranger[0]}" is not one that the browser knows`);
  const lines = (symbols: RegExp): number => Math.min(pattern.match(symbols)?.length ?? 0, 50) * 6;
  const repeat = (count: number, line: (share: number) => string, extra = 0): string =>
    Array.from({ length: count && count + extra }, (_, i) =>
      line((1000 * (extra ? i : i + 0.5)) / count),
    ).join('');
  return [
    repeat(lines(/[-+]/g), (y) => `M0 ${y}h1000`),
    repeat(lines(/[|+]/g), (x) => `M${x} 0v1000`),
    repeat(lines(/[/xX]/g), (step) => `M${step - 500} ${500 - step}l1000 1000`, 1),
    repeat(lines(/[\\xX]/g), (step) => `M${step - 500} ${step + 500}l1000-1000`, 1),
  ].join('');
}
