/**
 * Reads categories and percentages from the ticks, for series that did not pass through Python's
 * stages: those of format version 1, and those of interpreted calls.
 * mpltracker/_export/tables/raw_series.py does the same for version 1.
 */
import { DIMENSIONS } from '../figure/model';
import type { Figure } from '../figure/model';
import { plainText } from '../figure/text/math-syntax';
import type { ArrayStore } from '../recording/arrays';
import type { Dimension } from '../recording/marks';
import type { AxesOutput, SeriesColumn, SeriesOutput } from '../recording/outputs';
import type { Formatter } from '../recording/ticking';
import type { ArrayRef } from '../recording/values';
import { readLabel } from './labels';

const UNEXPLAINED_PLACE =
  'The place along the axis. Its tick labels do not say exactly what lies there.';
const NUMBER = /^\+?(-?)[$€£]?(\d[\d,]*\.?(\d*))(e[-+]?\d+)? ?([kKMB](?![A-Za-z]))?\D*$/;
const MULTIPLIERS: Record<string, number | undefined> = { k: 1e3, K: 1e3, M: 1e6, B: 1e9 };

type Ticks = Map<number, string>;
/** What becomes of each column. One without a replacement is left out. */
type Changes = Map<SeriesColumn, SeriesColumn | undefined>;

const known = new WeakMap<Figure, Map<SeriesOutput, SeriesColumn[]>>();

/** A series' columns, as well as the figure lets them be read. */
export function columnsOf(figure: Figure, series: SeriesOutput): SeriesColumn[] {
  const axes = figure.axes.get(series.axes);
  if (figure.properties.isRead || !axes) return series.columns;
  const mended = known.get(figure) ?? new Map<SeriesOutput, SeriesColumn[]>();
  known.set(figure, mended);
  let columns = mended.get(series);
  if (!columns) {
    const changes: Changes = new Map(
      DIMENSIONS.flatMap((dimension) => [...changesAlong(figure, axes, series, dimension)]),
    );
    columns = series.columns.flatMap((each) =>
      changes.has(each) ? (changes.get(each) ?? []) : each,
    );
    mended.set(series, columns);
  }
  return columns;
}

function changesAlong(
  figure: Figure,
  axes: AxesOutput,
  series: SeriesOutput,
  dimension: Dimension,
): Changes {
  const { arrays } = figure;
  const { label, calendar } = axes[dimension];
  const own = series.columns.filter((each) => each.axis === dimension && isPlain(each, arrays));
  const change = (columns: SeriesColumn[], to: (column: SeriesColumn) => SeriesColumn): Changes =>
    new Map(columns.map((column) => [column, to(column)]));
  const [formatter, ticks] = labelling(figure, axes, dimension);
  if (axes.kind === 'picture' && readLabel(label ?? '').unit === 'deg') {
    const inRadians = ({ values }: SeriesColumn): boolean =>
      !arrays.floats(values).some((value) => Math.abs(value) > 4 * Math.PI);
    return change(own.filter(inRadians), unknown);
  }
  if (formatter?.kind === 'percent')
    return change(own, (each) => percent(each, formatter.full, arrays));
  if (axes.kind !== 'flat' || calendar || [...ticks].every(repeatsPlace)) return new Map();
  return new Map([
    ...change(label ? own : [], unknown),
    ...categories(series, dimension, ticks, arrays),
  ]);
}

function isPlain({ values, unit }: SeriesColumn, arrays: ArrayStore): boolean {
  return unit === undefined && /^(u?int|float)/.test(arrays.describe(values).dtype);
}

/** An axis' formatter and labels. A shared axis may have them in another Axes. */
function labelling(
  figure: Figure,
  axes: AxesOutput,
  dimension: Dimension,
): [Formatter | undefined, Ticks] {
  const { link, limits } = axes[dimension];
  for (const other of [axes, ...figure.axes.values()]) {
    if (other[dimension].link !== link || other[dimension].limits.join() !== limits.join())
      continue;
    const formatter = other[dimension].ticking?.major.formatter;
    const ticks = ticksOf(figure, other, dimension);
    if (ticks.size || (formatter && formatter.kind !== 'none')) return [formatter, ticks];
  }
  return [undefined, new Map()];
}

function ticksOf({ marks, arrays }: Figure, axes: AxesOutput, dimension: Dimension): Ticks {
  const formatter = axes[dimension].ticking?.major.formatter;
  if (formatter?.kind === 'table')
    return new Map(
      [...arrays.floats(formatter.values)].map((place, i) => [place, formatter.labels[i] ?? '']),
    );
  const ticks: Ticks = new Map();
  for (const mark of marks) {
    // An annotation or a pin depends on both of its coordinates, and a tick label on one.
    const { when } = mark;
    const isTick = typeof when === 'object' && Object.keys(when).length === 1;
    const place = isTick ? when[dimension] : undefined;
    if (mark.type === 'text' && mark.axes === axes.id && place !== undefined)
      ticks.set(place, mark.strings.join(' '));
  }
  return ticks;
}

function repeatsPlace([place, label]: [number, string]): boolean {
  const text = plainText(label).trim().replaceAll('−', '-');
  const match = NUMBER.exec(text);
  if (!match || text.includes('π')) return !text || /[π^]/.test(text);
  const [, sign, digits, decimals, power = '', multiplier] = match;
  const factor = (MULTIPLIERS[multiplier] ?? 1) * Number(`1${power}`);
  const value = Number(sign + digits.replaceAll(',', '')) * factor;
  return Math.abs(value - place) < 0.5 * 10 ** -decimals.length * factor;
}

function unknown({ role, values, axis }: SeriesColumn): SeriesColumn {
  const rest = role.replace(new RegExp(`^${axis}_?`), '');
  return {
    role: [axis, 'position', rest].filter(Boolean).join('_'),
    values,
    axis,
    unknown: UNEXPLAINED_PLACE,
  };
}

function percent(column: SeriesColumn, full: number, arrays: ArrayStore): SeriesColumn {
  if (full === 100) return { ...column, unit: '%' };
  const values = arrays
    .floats(column.values)
    .map((value) => Number(((value * 100) / full).toPrecision(15)));
  const { shape, mask } = arrays.get(column.values);
  return { ...column, unit: '%', values: arrays.add({ dtype: 'float64', shape, values, mask }) };
}

function categories(
  series: SeriesOutput,
  dimension: Dimension,
  ticks: Ticks,
  arrays: ArrayStore,
): Changes {
  const [main, low, width, high, labels] = ['', '_low', '_width', '_high', '_label'].map((end) =>
    series.columns.find(({ role }) => role === dimension + end),
  );
  const first = main ?? low;
  if (!first || !isPlain(first, arrays)) return new Map();
  let names = labels?.values;
  if (!names && (main || width)) {
    const widths = width && !main ? arrays.floats(width.values) : undefined;
    const middles = arrays.floats(first.values).map((place, i) => place + (widths?.[i] ?? 0) / 2);
    const { shape } = arrays.describe(first.values);
    names = nearestLabels(middles, shape, ticks, series.base ? 0.499 : 1e-9, arrays);
  }
  if (!names) return new Map();
  const sides = main && !series.base ? [] : [low, width, high].flatMap((each) => each ?? []);
  const changes: Changes = new Map(sides.map((each) => [each, undefined]));
  return changes.set(first, { role: dimension, values: names, axis: dimension });
}

function nearestLabels(
  places: Float64Array,
  shape: number[],
  ticks: Ticks,
  reach: number,
  arrays: ArrayStore,
): ArrayRef | undefined {
  const known = [...ticks.keys()].sort((a, b) => a - b);
  const isCounted = known.every((place, i) => i === 0 || Math.abs(place - known[i - 1] - 1) < 1e-5);
  const values: string[] = [];
  for (const place of places) {
    const tick = known.find((each) => Math.abs(each - place) <= (isCounted ? reach : 1e-9));
    if (tick === undefined) return undefined;
    values.push((ticks.get(tick) as string).replace(/\s+/g, ' ').trim());
  }
  return arrays.add({ dtype: 'string', shape, values });
}
