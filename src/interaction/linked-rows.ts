/**
 * Finds the series of other panels that show the same rows, as in a pair plot.
 *
 * Two series do when a column of one equals a column of the other, row by row, and those values
 * could not agree by chance. Equal length says nothing, and neither does an even grid.
 */
import type { Figure } from '../figure/model';
import type { Masks } from '../figure/view-state';
import { toFloats } from '../recording/arrays';
import type { SeriesOutput } from '../recording/outputs';

const LEAST_ROWS = 4;

interface Rows {
  series: SeriesOutput;
  columns: Float64Array[];
  /** The position of each row in the user's data, rising. */
  positions?: Float64Array;
}

const known = new WeakMap<Figure, Rows[]>();

export function withLinkedRows(figure: Figure, picked: Masks): Masks {
  const all = new Map(picked);
  if (!picked.size || figure.axes.size < 2) return all;
  const everything = known.get(figure) ?? rowsOf(figure);
  known.set(figure, everything);
  for (const source of everything.filter(({ series }) => picked.has(series.order))) {
    const positions = new Set(source.positions && positionsOf(figure, source.series, picked));
    const own = picked.get(source.series.order) as Uint8Array;
    for (const { series, positions: theirs, columns } of linkedTo(source, everything)) {
      const mask = all.get(series.order)?.slice() ?? new Uint8Array(columns[0].length);
      for (let row = 0; row < mask.length; row++) {
        const position = theirs ? theirs[row] : row;
        if (source.positions ? positions.has(position) : own[position]) mask[row] = 1;
      }
      if (mask.includes(1)) all.set(series.order, mask);
    }
  }
  return all;
}

/** The positions of a series' selected rows in the user's data. */
export function positionsOf({ arrays }: Figure, series: SeriesOutput, masks: Masks): number[] {
  const positions = series.positions && arrays.floats(series.positions);
  const [mask, found] = [masks.get(series.order) ?? [], [] as number[]];
  for (let row = 0; row < mask.length; row++) if (mask[row]) found.push(positions?.[row] ?? row);
  return found;
}

function rowsOf({ series: all, arrays }: Figure): Rows[] {
  return all.flatMap((series) => {
    if (!series.at || series.base || series.polygons || series.auxiliary) return [];
    const count = Math.max(
      ...[series.at.x, series.at.y].map(({ data }) => arrays.count(data ?? 0)),
    );
    const columns = series.columns
      .filter(({ axis }) => axis)
      .map(({ values }) => arrays.get(values))
      .filter(({ values }) => !Array.isArray(values) && values.length === count)
      .filter((array) => array.dtype.startsWith('datetime') || isTelling(toFloats(array)))
      .map(toFloats);
    const positions = series.positions && arrays.floats(series.positions);
    return columns.length ? [{ series, columns, positions }] : [];
  });
}

/** Whether values look measured: they rise and fall, or they rise by many different steps. */
function isTelling(values: Float64Array): boolean {
  const levels = new Set<number>();
  let [rises, falls, repeats, isEven, isGeometric] = [false, false, false, true, true];
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-3 * Math.abs(b);
  for (let i = 1; i < values.length; i++) {
    const step = values[i] - values[i - 1];
    if (Number.isNaN(step)) continue;
    [rises, falls, repeats] = [rises || step > 0, falls || step < 0, repeats || step === 0];
    isEven &&= near(step, values[1] - values[0]);
    isGeometric &&= near(values[i] / values[i - 1] - 1, values[1] / values[0] - 1);
    if (levels.size < LEAST_ROWS) levels.add(values[i]).add(values[i - 1]);
    else if (rises && falls) return true;
  }
  return levels.size >= LEAST_ROWS && ((rises && falls) || !(isEven || isGeometric || repeats));
}

function linkedTo(source: Rows, everything: Rows[]): Rows[] {
  const found = [source];
  for (const one of found) {
    for (const other of everything) {
      const isApart = ![one, source].some(({ series }) => series.axes === other.series.axes);
      if (isApart && !found.includes(other) && shareColumn(one, other)) found.push(other);
    }
  }
  return found.slice(1);
}

function shareColumn(one: Rows, other: Rows): boolean {
  const isAligned =
    one.positions || other.positions || one.columns[0].length === other.columns[0].length;
  const agree = (a: Float64Array, b: Float64Array): boolean => {
    let common = 0;
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      const lead = (one.positions?.[i] ?? i) - (other.positions?.[j] ?? j);
      if (lead < 0) i++;
      else if (lead > 0) j++;
      else if (Object.is(a[i++], b[j++])) common++;
      else return false;
    }
    return common >= Math.max(LEAST_ROWS, Math.min(a.length, b.length) / 2);
  };
  return (
    Boolean(isAligned) && one.columns.some((a) => other.columns.some((b) => a === b || agree(a, b)))
  );
}
