import { sizeOf } from '../recording/arrays';
import type { ArrayStore } from '../recording/arrays';
import { InputError } from '../recording/errors';
import type { SeriesOutput } from '../recording/outputs';

/** The shape that a series' columns broadcast to. */
export function shapeOf({ columns }: SeriesOutput, arrays: ArrayStore): number[] {
  const shapes = columns.map(({ values }) => arrays.describe(values).shape);
  const rank = Math.max(1, ...shapes.map((shape) => shape.length));
  return Array.from({ length: rank }, (_, axis) => {
    const lengths = new Set(
      shapes.map((shape) => shape.at(axis - rank) ?? 1).filter((length) => length !== 1),
    );
    if (lengths.size > 1) throw new InputError('the columns of a series differ in length');
    return [...lengths][0] ?? 1;
  });
}

/** Maps a row of a series to the position of its value in one column. */
export function broadcaster(own: number[], whole: number[]): (row: number) => number {
  if (sizeOf(own) === sizeOf(whole)) return (row) => row;
  return (row) => {
    let [index, stride, rest] = [0, 1, row];
    for (let axis = 1; axis <= own.length; axis++) {
      const length = whole[whole.length - axis];
      if (own[own.length - axis] > 1) {
        index += (rest % length) * stride;
        stride *= length;
      }
      rest = Math.floor(rest / length);
    }
    return index;
  };
}
