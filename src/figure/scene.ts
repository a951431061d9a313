/** Decides which marks a view shows, and in which order. */
import { messageOf } from '../recording/errors';
import type { Box, Dimension, Mark, Points } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { DIMENSIONS, sideOf } from './model';
import { extremes } from './numbers';
import type { Projection } from './projection';
import { withRedrawn } from './redrawn';
import { typefaceFor } from './text/font';
import { layOutText } from './text/layout';
import { tickMarks } from './ticks/marks';

export function visibleMarks(projection: Projection, report: (problem: string) => void): Mark[] {
  const { figure, navigation } = projection;
  const ticks: Mark[] = [];
  const labelShifts = new Map<string, number>();
  for (const axes of figure.axes.values()) {
    for (const dimension of DIMENSIONS) {
      const axis = projection.axes(axes.id)[dimension];
      // Recorded ticks are drawn as they were until the view moves.
      if (!axis.ticking || !(navigation.hasMoved(axes) || axis.ticking.live)) continue;
      try {
        const marks = tickMarks(
          axis,
          dimension,
          projection.axis(axes.id, dimension).limits,
          figure.arrays,
        );
        const home = tickMarks(axes[dimension], dimension, axes[dimension].limits, figure.arrays);
        ticks.push(...marks);
        labelShifts.set(
          dimension + axes.id,
          reach(marks, dimension, projection) - reach(home, dimension, projection),
        );
      } catch (error) {
        report(`The ticks of an ${dimension} axis cannot be shown: ${messageOf(error)}.`);
      }
    }
  }
  const marks = withRedrawn(projection, report)
    .filter((mark) => isShown(mark, projection))
    .flatMap((mark) => (mark.centredIn ? centred(mark, mark.centredIn, projection) : mark))
    .map((mark) =>
      mark.labels === 'y'
        ? givingWay(mark, labelShifts.get(mark.labels + mark.axes) ?? 0, projection)
        : mark,
    );
  return ticks.length ? [...marks, ...ticks].sort((a, b) => a.order - b.order) : marks;
}

function isShown({ when, group, axes }: Mark, projection: Projection): boolean {
  const { navigation, figure } = projection;
  if (group !== undefined && navigation.hiddenGroups.has(group)) return false;
  const owner = figure.axes.get(axes ?? -1);
  if (when === undefined || !owner) return true;
  if (typeof when === 'string') return navigation.hasMoved(owner) === (when === 'moved');
  return DIMENSIONS.every((d) => when[d] === undefined || projection.axis(axes, d).shows(when[d]));
}

/** Keeps a bar's label in the middle of the bar's visible part, and hides it with the bar. */
function centred(mark: Mark, bar: Box, projection: Projection): Mark[] {
  const shifts = DIMENSIONS.map((d) => {
    const view = projection.axis(mark.axes, d);
    const [low, high] = extremes(sideOf(bar, d).map((value) => view.toPixel(value)));
    const [from, to] = [Math.max(low, view.start), Math.min(high, view.end)];
    return from <= to ? (from + to - low - high) / 2 : NaN;
  });
  if (Number.isNaN(shifts[0] + shifts[1])) return [];
  const shifted = <Own extends Points>(points: Own): Own => {
    const [x, y] = DIMENSIONS.map((d, i) => ({
      ...points[d],
      offset: [...projection.figure.arrays.floats(points[d].offset ?? 0)].map(
        (offset) => offset + shifts[i],
      ),
    }));
    return { ...points, x, y };
  };
  if (mark.type === 'paths') return [{ ...mark, outlines: shifted(mark.outlines) }];
  return [mark.type === 'text' ? { ...mark, at: shifted(mark.at) } : mark];
}

/** How wide the tick labels of a y axis are. Those of an x axis hardly change their height. */
function reach(marks: Mark[], dimension: Dimension, { figure }: Projection): number {
  let widest = 0;
  for (const mark of dimension === 'y' ? marks : []) {
    if (mark.type !== 'text' || !mark.layout || mark.at.y.data === undefined) continue;
    const typeface = typefaceFor(mark.layout, figure.properties, figure.arrays);
    for (const text of mark.strings) {
      try {
        const { bounds } = layOutText(text, mark.size, mark.angle ?? 0, mark.layout, typeface);
        widest = Math.max(widest, bounds[2] - bounds[0]);
      } catch {
        // The fault is reported when the label is painted.
      }
    }
  }
  return widest;
}

function givingWay(mark: Mark, shift: number, projection: Projection): Mark {
  if (mark.type !== 'text' || !shift || mark.at.x.data !== undefined || mark.at.x.follows)
    return mark;
  const { box, kind }: AxesOutput = projection.axes(mark.axes);
  // A panel's label may be aligned with those of other panels, so only a colorbar's moves inward.
  if (shift < 0 && kind !== 'fixed') return mark;
  const places = [...projection.figure.arrays.floats(mark.at.x.offset ?? 0)];
  const [left, , right] = projection.figure.properties.extent ?? [
    0,
    0,
    projection.figure.properties.width,
  ];
  // A label that overlaps its ticks is better than one that is pushed out of the picture.
  const room =
    places[0] < box[0]
      ? Math.min(...places) - left - mark.size * 0.8
      : right - Math.max(...places) - mark.size * 0.3;
  const step = Math.min(shift, Math.max(room, 0)) * (places[0] < box[0] ? -1 : 1);
  return { ...mark, at: { ...mark.at, x: { offset: places.map((place) => place + step) } } };
}
