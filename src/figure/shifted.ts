import type { ArrayStore } from '../recording/arrays';
import type { Mark, Points } from '../recording/marks';
import { DIMENSIONS } from './model';

/** A mark that is moved by some pixels to the right and up. */
export function shiftedMark(mark: Mark, shift: readonly number[], arrays: ArrayStore): Mark {
  const shifted = <Own extends Points>(points: Own): Own => {
    const [x, y] = DIMENSIONS.map((d, i) => ({
      ...points[d],
      offset: Array.from(arrays.floats(points[d].offset ?? 0), (offset) => offset + shift[i]),
    }));
    return { ...points, x, y };
  };
  if (mark.type === 'text') return { ...mark, at: shifted(mark.at) };
  if (mark.type !== 'paths') return { ...mark, corners: shifted(mark.corners) };
  return mark.at
    ? { ...mark, at: shifted(mark.at) }
    : { ...mark, outlines: shifted(mark.outlines) };
}
