/** Places the marks of a label or of a style, in figure pixels. */
import type { ArrayStore } from '../recording/arrays';
import type { Coordinates, Label, Mark, Points } from '../recording/marks';
import { cornersOf } from './model';
import type { Point } from './model';
import { extremes } from './numbers';
import { rotate } from './text/layout';

/** A `magnified` anchor follows the view of its Axes, as data does. */
export function placedLabel(
  { marks, box, align }: Label,
  anchor: Point,
  angle: number,
  arrays: ArrayStore,
  magnified = false,
): Mark[] {
  const turned = cornersOf(box).map((corner) => rotate(corner, angle));
  const shift = [0, 1].map((d) => {
    const [low, high] = extremes(turned.map((corner) => corner[d]));
    return align ? box[d] + align[d] * (box[d + 2] - box[d]) - (low + align[d] * (high - low)) : 0;
  });
  const placed = <Own extends Points>(points: Own): Own => {
    const [xs, ys] = [points.x, points.y].map(({ offset }) => arrays.floats(offset ?? 0));
    const offsets = Array.from({ length: Math.max(xs.length, ys.length) }, (_, i) =>
      rotate([xs[i % xs.length], ys[i % ys.length]], angle),
    );
    const [x, y] = [0, 1].map((d): Coordinates => ({
      data: magnified ? anchor[d] : undefined,
      offset: offsets.map((offset) => offset[d] + shift[d] + (magnified ? 0 : anchor[d])),
    }));
    return { ...points, x, y };
  };
  return marks.map((mark) =>
    mark.type === 'text'
      ? { ...mark, at: placed(mark.at), angle: (mark.angle ?? 0) + angle }
      : { ...mark, outlines: placed(mark.outlines) },
  );
}
