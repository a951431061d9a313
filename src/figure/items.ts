/** Finds the marker or shape that draws each row of a series. */
import type { Mark, PathsMark } from '../recording/marks';
import type { SeriesOutput } from '../recording/outputs';
import { sizeOf } from '../recording/arrays';
import { DIMENSIONS } from './model';
import type { Figure } from './model';
import { shapeOf } from './series';

/** The items of some marks, counted through from the first mark to the last. */
export interface Items {
  marks: PathsMark[];
  /** How many items each mark has. */
  counts: number[];
  /** The item of each row, where rows are the vertices of shapes. Otherwise row i is item i. */
  parts?: Float64Array;
}

const known = new WeakMap<Mark[], Map<number | undefined, Mark[]>>();

export function marksByGroup({ marks }: Figure): Map<number | undefined, Mark[]> {
  if (!known.has(marks)) {
    const groups = new Map<number | undefined, Mark[]>();
    for (const mark of marks.filter(({ group }) => group !== undefined))
      if (!groups.get(mark.group)?.push(mark)) groups.set(mark.group, [mark]);
    known.set(marks, groups);
  }
  return known.get(marks) as Map<number | undefined, Mark[]>;
}

export function groupsOf({ group, groups = [] }: SeriesOutput): number[] {
  return [...new Set([group ?? [], groups].flat())];
}

/** Undefined where the rows and the items cannot be paired beyond doubt. */
export function itemsOf(figure: Figure, series: SeriesOutput): Items | undefined {
  const { arrays } = figure;
  const own = groupsOf(series)
    .flatMap((group) => marksByGroup(figure).get(group) ?? [])
    .filter((mark) => mark.type === 'paths');
  const part = series.columns.find(({ role }) => role === 'part');
  const parts = part && arrays.floats(part.values);
  const wanted = parts ? parts[parts.length - 1] + 1 : sizeOf(shapeOf(series, arrays));
  // Bars may share their group with error bars, and another panel may repeat the same rows.
  const choices = [
    own,
    own.filter(({ fill }) => fill),
    own.filter(({ group }) => group === series.group),
  ];
  for (const marks of choices) {
    const counts = marks.map(({ at, outlines }) =>
      Math.max(arrays.count(outlines.starts ?? 0), arrays.count(at?.x.data ?? 0)),
    );
    const isPaired = counts.reduce((sum, count) => sum + count, 0) === wanted;
    if (isPaired && hasSamePlaces(figure, series, marks)) return { marks, counts, parts };
  }
  return undefined;
}

/**
 * Markers may be drawn in another order than that of the rows, as they are in 3D. One dimension
 * shows the order well enough, since a swarm moves its points along the other.
 */
function hasSamePlaces({ arrays }: Figure, { at }: SeriesOutput, marks: PathsMark[]): boolean {
  if (!at || !marks.some((mark) => mark.at?.x.data !== undefined)) return true;
  return DIMENSIONS.some((d) => {
    const rows = arrays.floats(at[d].data ?? []);
    if (rows.every((value) => value === rows[0])) return false;
    let row = 0;
    return marks.every((mark) =>
      arrays.floats(mark.at?.[d].data ?? NaN).every((value) => Object.is(value, rows[row++])),
    );
  });
}
