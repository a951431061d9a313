/**
 * Finds the false marks in box plots that an early writer of format version 2 saved. That writer
 * gave a patch the points of the line before it, if one container held both.
 * mpltracker/_rebuild/lost_patches.py applies the same rule.
 */
import type { Figure } from '../figure/model';
import type { Mark, PathsMark } from '../recording/marks';

/** A container has at least a box and its whiskers. One artist with path effects has fewer shapes. */
const FEWEST_SHAPES = 3;

/** Takes the false marks out of a figure whose marks are sorted, and says what is missing. */
export function removeFalseMarks(figure: Figure): void {
  const paths = figure.marks.filter(
    (mark): mark is PathsMark => mark.type === 'paths' && mark.group !== undefined,
  );
  const shapesIn = (group?: number): number =>
    new Set(paths.filter((mark) => mark.group === group).map(pointsOf)).size;
  const wrong = new Set<Mark>(
    paths.filter(
      (mark, i) => i > 0 && repeats(mark, paths[i - 1]) && shapesIn(mark.group) >= FEWEST_SHAPES,
    ),
  );
  if (!wrong.size) return;
  figure.marks = figure.marks.filter((mark) => !wrong.has(mark));
  figure.notices.push({
    about: 'error',
    message:
      'Some boxes or bars are missing, because an earlier version of mpltracker did not save them. Draw the figure again, or rebuild it with mpltracker.get_fig.',
  });
}

function repeats(mark: PathsMark, line: PathsMark): boolean {
  if (mark.group !== line.group || mark.at || mark.outlines.codes !== undefined) return false;
  const isPatch = mark.fill !== undefined || mark.stroke?.join !== line.stroke?.join;
  return isPatch && pointsOf(mark) === pointsOf(line);
}

/** Equal arrays are stored once, so equal points have equal text. */
function pointsOf({ at, outlines }: PathsMark): string {
  const { x, y } = at ?? outlines;
  return JSON.stringify([x, y]);
}
