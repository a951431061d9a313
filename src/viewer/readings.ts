/** Says what one row of a series holds, in the figure's own words. */
import type { Figure } from '../figure/model';
import { extremes } from '../figure/numbers';
import type { Projection } from '../figure/projection';
import { broadcaster, shapeOf } from '../figure/series';
import { plainText } from '../figure/text/math-syntax';
import type { Hit } from '../interaction/inspect';
import type { SeriesColumn, SeriesOutput } from '../recording/outputs';
import { splitLabel } from '../tables/labels';
import { nameSeries } from '../tables/naming';
import type { NamedColumn, NamedSeries } from '../tables/naming';
import { readableText } from '../tables/reading';
import { errorsJoined, roundedText, withErrorsText } from './digits';
import type { Host } from './host';

/** One line of a tip. */
export interface Reading {
  role: string;
  name: string;
  /** With the unit. `exact` has every digit. */
  text: string;
  exact: string;
  /** Present for a single number or date. */
  cell?: Cell;
}

export interface Cell {
  /** Without the unit; null if the value is missing. */
  exact: string | null;
  /** NaN for anything but a number. */
  number: number;
  /** The least difference that the figure shows; zero for whole numbers. */
  resolution: number;
  isDate: boolean;
  name: string;
  unit: string;
}

/** A value that lies along no axis is shown to this share of the range of its column. */
const SHARE_OF_RANGE = 1e-4;
/** Roles along an axis that its label names, though they are neither x nor y. */
const LABELLED = /^([xyz](_.+|\d)?|count|density|world)$/;

const names = new WeakMap<Figure, Map<number, NamedSeries>>();
const ranges = new WeakMap<SeriesColumn, number>();

export function namedSeries(figure: Figure, { order }: SeriesOutput): NamedSeries {
  if (!names.has(figure))
    names.set(figure, new Map(nameSeries(figure).map((each) => [each.source.order, each])));
  return names.get(figure)?.get(order) as NamedSeries;
}

export function titleOf(figure: Figure, series: SeriesOutput): string {
  return plainText(series.label ?? series.entry?.series ?? namedSeries(figure, series).name);
}

export function readingsOf(projection: Projection, hit: Hit, t: Host['translate']): Reading[] {
  const { columns } = namedSeries(projection.figure, hit.series);
  const all = columns
    .filter(({ source }) => isTelling(source, hit.series))
    .map((column): [string, Cell] => [
      column.source.role,
      cellOf(projection, hit, column, columns),
    ]);
  const cells = new Map(all);
  return all.flatMap(([role, cell]): Reading[] => {
    const [, main = role, part] = /^([xyz])_?(error.*|is_.*_limit|low|high|1|2)$/.exec(role) ?? [];
    const other = cells.get(role.replace('low', 'high').replace('1', '2'));
    if (/^(low|1)$/.test(part) && other)
      return rangeReading(role, [cell, other], cells.has(main), t);
    const isInRange =
      /^(high|2)$/.test(part) && cells.has(role.replace('high', 'low').replace('2', '1'));
    if (isInRange || (/^(error|is_)/.test(part) && cells.has(main))) return [];
    // Only a point's own value is worth a line that says it is missing.
    if (cell.exact === null && !/^([xyz]|value)$/.test(role)) return [];
    return [valueReading(role, cell, cells, t)];
  });
}

/** Leaves out the x and y of a filled shape, and a tick label that only repeats its category. */
function isTelling({ role, axis }: SeriesColumn, { polygons }: SeriesOutput): boolean {
  return !(polygons && axis) && !/^[xy]_label$/.test(role);
}

function shortText({ exact, number, resolution }: Cell): string {
  return resolution && !Number.isNaN(number) ? roundedText(number, resolution) : (exact ?? '');
}

export function withUnit(text: string, { unit }: Cell): string {
  // A factor, such as that of ppm, would read as a second number.
  return unit ? `${text} ${/^(1e|10\^)/.test(unit) ? '× ' : ''}${unit}` : text;
}

function valueReading(
  role: string,
  cell: Cell,
  cells: Map<string, Cell>,
  t: Host['translate'],
): Reading {
  const [, suffix] = /^[xyz]_?(.+)$/.exec(role) ?? [];
  const name = suffix ? `${cell.name} ${suffix.replaceAll('_', ' ')}` : cell.name;
  if (cell.exact === null) return { role, name, text: t('masked'), exact: t('masked') };
  const holds = (flag: string): boolean => cells.get(`${role}_is_${flag}_limit`)?.exact === 'True';
  const sign = holds('upper') ? '< ' : holds('lower') ? '> ' : '';
  const errors = ['error', 'error_low', 'error_high'].flatMap((part) => {
    const error = cells.get(`${role}_${part}`);
    return error?.exact && !sign ? [error] : [];
  });
  const all = [cell, ...errors];
  const sizes = errors.map(({ number }) => number);
  const isNumeric = all.every(({ number }) => Number.isFinite(number)) && sizes.some(Boolean);
  const joined = (texts: string[]): string => (errors.length ? errorsJoined(texts) : texts[0]);
  const text = isNumeric ? withErrorsText(cell.number, sizes) : joined(all.map(shortText));
  const exact = joined(all.map((each) => each.exact ?? ''));
  return {
    role,
    name,
    cell,
    text: withUnit(sign + text, cell),
    exact: withUnit(sign + exact, cell),
  };
}

function rangeReading(
  role: string,
  ends: Cell[],
  hasValue: boolean,
  t: Host['translate'],
): Reading[] {
  if (ends.some(({ exact }) => exact === null)) return [];
  const [text, exact] = [ends.map(shortText), ends.map((end) => end.exact)].map((pair) =>
    withUnit(t('%1 to %2', ...pair), ends[0]),
  );
  return [{ role, name: hasValue ? t('%1 range', ends[0].name) : ends[0].name, text, exact }];
}

function cellOf(
  projection: Projection,
  { series, row }: Hit,
  column: NamedColumn,
  siblings: NamedColumn[],
): Cell {
  const [{ arrays }, { source }] = [projection.figure, column];
  const array = arrays.get(source.values);
  const index = broadcaster(array.shape, shapeOf(series, arrays))(row);
  const given = readableText(array, index, source.zone);
  const isNumber = /^(u?int|float)/.test(array.dtype);
  const number = isNumber && given !== null ? Number(given) : NaN;
  const isFloat = array.dtype.startsWith('float');
  const { name, unit } = wordsOf(projection.figure, series, column, siblings);
  return {
    exact: given && plainText(given),
    number,
    resolution: isFloat ? resolutionOf(projection, series, source, number) : 0,
    isDate: array.dtype.startsWith('datetime'),
    name,
    unit: isNumber ? unit : '',
  };
}

function wordsOf(
  { axes }: Figure,
  series: SeriesOutput,
  { source, unit = '' }: NamedColumn,
  siblings: NamedColumn[],
): { name: string; unit: string } {
  const { role, axis, unknown } = source;
  const letter = /^[xyz](?=$|_|\d)/.exec(role)?.[0];
  if (unknown !== undefined) return { name: letter ?? role.replaceAll('_', ' '), unit: '' };
  const main = siblings.find((each) => each.source.role === letter)?.source ?? source;
  const axisLabel = axis && axes.get(series.axes)?.[axis].label;
  const label = source.label ?? main.label ?? (axisLabel || main.name) ?? '';
  const { words, written, unit: read } = splitLabel(label);
  const isNamed = words !== '' && (!axis || LABELLED.test(role));
  const name = isNamed ? words : (letter ?? role.replaceAll('_', ' '));
  return { name, unit: read === unit && written ? written : unit };
}

/** A tenth of a pixel, where the values are plotted along an axis as they are. */
function resolutionOf(
  projection: Projection,
  series: SeriesOutput,
  column: SeriesColumn,
  value: number,
): number {
  if (column.axis && !column.plotted && projection.axes(series.axes).kind === 'flat') {
    const view = projection.axis(series.axes, column.axis);
    const step = Math.abs(view.toValue(view.toPixel(value) + 0.1) - value);
    if (step > 0) return step;
  }
  if (!ranges.has(column)) {
    const [low, high] = extremes(projection.figure.arrays.floats(column.values));
    ranges.set(column, high - low);
  }
  const zoom = projection.axis(series.axes, column.axis ?? 'x').zoom;
  const range = ranges.get(column) || Math.abs(value) / 100;
  return (SHARE_OF_RANGE * range) / Math.max(column.role === 'value' ? 1 : zoom, 1);
}
