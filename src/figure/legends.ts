/** Where a figure's legends are now, and which marks draw them. */
import type { Box, Mark, Points } from '../recording/marks';
import type { LegendEntry, LegendOutput } from '../recording/outputs';
import { padded, translated } from './geometry/path';
import { contains, DIMENSIONS, sideOf } from './model';
import type { Figure, Point } from './model';
import { legendKey } from './view-state';
import type { ViewState } from './view-state';

/** A legend's shadow reaches this many pixels beyond its frame. */
const SLACK = 6;

export function legendShift(view: ViewState, legend: LegendOutput): readonly number[] {
  const key = legendKey(view.figure, legend);
  return view.placeOf(key) ?? view.figure.kept.get(key) ?? [0, 0];
}

export function legendBox(view: ViewState, legend: LegendOutput, box = legend.box): Box {
  return translated(box, legendShift(view, legend));
}

export function legendAt(view: ViewState, place: Point): LegendOutput | undefined {
  return view.figure.legends.findLast((legend) => contains(legendBox(view, legend), ...place));
}

export function entryAt(view: ViewState, place: Point): LegendEntry | undefined {
  const legend = legendAt(view, place);
  return legend?.entries.findLast(({ box }) => contains(legendBox(view, legend, box), ...place));
}

/** Whether a mark is placed in pixels alone, and lies within a box. */
export function liesWithin({ arrays }: Figure, mark: Mark, box: Box): boolean {
  if (mark.group !== undefined || mark.when) return false;
  const points: Points =
    mark.type === 'paths'
      ? (mark.at ?? mark.outlines)
      : mark.type === 'text'
        ? mark.at
        : mark.corners;
  return DIMENSIONS.every((d) => {
    const [{ data, offset }, [low, high]] = [points[d], sideOf(box, d)];
    if (data !== undefined || offset === undefined) return false;
    return arrays.floats(offset).every((value) => value >= low && value <= high);
  });
}

const known = new WeakMap<Mark[], Map<LegendOutput, Set<Mark>>>();

/** A legend is drawn in one go, so its marks are the longest run of marks that lie on it. */
export function marksOfLegend(figure: Figure, legend: LegendOutput): Set<Mark> {
  const found = known.get(figure.marks) ?? new Map<LegendOutput, Set<Mark>>();
  known.set(figure.marks, found);
  if (!found.has(legend)) {
    const runs: Mark[][] = [[]];
    for (const mark of figure.marks) {
      if (liesWithin(figure, mark, padded(legend.box, SLACK))) runs[runs.length - 1].push(mark);
      else if (runs[runs.length - 1].length) runs.push([]);
    }
    found.set(legend, new Set(runs.reduce((a, b) => (b.length >= a.length ? b : a))));
  }
  return found.get(legend) as Set<Mark>;
}
