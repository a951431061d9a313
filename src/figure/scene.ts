/** Decides which marks a view shows, and in which order. */
import { messageOf } from '../recording/errors';
import type { Box, Mark } from '../recording/marks';
import { legendShift, marksOfLegend } from './legends';
import { DIMENSIONS, sideOf } from './model';
import { extremes } from './numbers';
import { pinMarks, placedPins } from './pins';
import type { Projection } from './projection';
import { withRedrawn } from './redrawn';
import { shiftedMark } from './shifted';
import { tickMarks } from './ticks/marks';
import { fitTicks } from './ticks/room';

type Report = (problem: string) => void;

export function visibleMarks(projection: Projection, report: Report): Mark[] {
  const { ticks, labelShifts } = chosenTicks(projection, report);
  const moved = movedMarks(projection);
  const marks = withRedrawn(projection, report)
    .filter((mark) => isShown(mark, projection))
    .flatMap((mark) => {
      if (mark.centredIn) return centred(mark, mark.centredIn, projection);
      const shift = mark.labels && labelShifts.get(mark.labels + mark.axes);
      if (!shift) return moved.get(mark) ?? mark;
      const pixels = mark.labels === 'x' ? [0, shift] : [shift, 0];
      return shiftedMark(mark, pixels, projection.figure.arrays);
    });
  return ticks.length ? [...marks, ...ticks].sort((a, b) => a.order - b.order) : marks;
}

/** Recorded ticks are drawn as they were until the view moves. */
function chosenTicks(
  projection: Projection,
  report: Report,
): { ticks: Mark[]; labelShifts: Map<string, number> } {
  const { figure, navigation } = projection;
  const [ticks, labelShifts] = [[] as Mark[], new Map<string, number>()];
  for (const axes of figure.axes.values()) {
    for (const dimension of DIMENSIONS) {
      const axis = projection.axes(axes.id)[dimension];
      if (!axis.ticking || !(navigation.hasMoved(axes) || axis.ticking.live)) continue;
      try {
        const { limits } = projection.axis(axes.id, dimension);
        const chosen = tickMarks(axis, dimension, limits, figure.arrays);
        const { marks, labelShift } = fitTicks(chosen, axes, dimension, projection);
        ticks.push(...marks);
        labelShifts.set(dimension + axes.id, labelShift);
      } catch (error) {
        report(`The ticks of an ${dimension} axis cannot be shown: ${messageOf(error)}.`);
      }
    }
  }
  return { ticks, labelShifts };
}

/** The marks that stand in for those of the legends and pins that have left their places. */
function movedMarks(projection: Projection): Map<Mark, Mark> {
  const { figure, navigation } = projection;
  const moved = new Map<Mark, Mark>();
  for (const legend of figure.legends) {
    const shift = legendShift(navigation, legend);
    for (const mark of shift.some(Boolean) ? marksOfLegend(figure, legend) : [])
      moved.set(mark, shiftedMark(mark, shift, figure.arrays));
  }
  for (const { pin, offset } of placedPins(projection)) {
    if (String(offset) === String(pin.offset)) continue;
    const marks = pinMarks(figure, pin, offset, pin.marks[0].order);
    pin.marks.forEach((mark, i) => moved.set(mark, marks[i]));
  }
  return moved;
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
  return [shiftedMark(mark, shifts, projection.figure.arrays)];
}
