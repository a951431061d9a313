/** Decides which marks a view shows, and in which order. */
import { messageOf } from '../recording/errors';
import type { AxesOutput, Dimension, Mark } from '../recording/outputs';
import { DIMENSIONS } from './model';
import type { Projection } from './projection';
import { typefaceFor } from './text/font';
import { layOutText } from './text/layout';
import { tickMarks } from './ticks/marks';

export function visibleMarks(projection: Projection, report: (problem: string) => void): Mark[] {
  const { figure, navigation } = projection;
  const ticks: Mark[] = [];
  const labelShifts = new Map<string, number>();
  for (const axes of figure.axes.values()) {
    for (const dimension of DIMENSIONS) {
      const axis = axes[dimension];
      // Recorded ticks are drawn as they were until the view moves.
      if (!axis.ticking || !(navigation.hasMoved(axes) || axis.ticking.live)) continue;
      try {
        const marks = tickMarks(
          axis,
          dimension,
          projection.axis(axes.id, dimension).limits,
          figure.arrays,
        );
        const home = tickMarks(axis, dimension, axis.limits, figure.arrays);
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
  const marks = figure.marks
    .filter((mark) => isShown(mark, projection))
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
  if (when === 'home') return !navigation.hasMoved(owner);
  return DIMENSIONS.every((d) => when[d] === undefined || projection.axis(axes, d).shows(when[d]));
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
        // Painting the label reports this.
      }
    }
  }
  return widest;
}

function givingWay(mark: Mark, shift: number, projection: Projection): Mark {
  if (mark.type !== 'text' || shift <= 0 || mark.at.x.data !== undefined || mark.at.x.follows)
    return mark;
  const { box }: AxesOutput = projection.axes(mark.axes);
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
