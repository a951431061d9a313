import { overlaps, padded } from '../figure/geometry/path';
import { contains, cornersOf } from '../figure/model';
import type { Figure } from '../figure/model';
import { colorbarOf } from '../figure/norms';
import type { AxesOutput } from '../recording/outputs';

const THINNEST = 2;

const known = new WeakMap<Figure, AxesOutput[]>();

/** The Axes that react to the pointer, from the bottom one up, with the colorbars last. */
export function movableAxes(figure: Figure): AxesOutput[] {
  if (!known.has(figure)) {
    const all = [...figure.axes.values()].filter(
      ({ box }) => Math.min(box[2] - box[0], box[3] - box[1]) > THINNEST,
    );
    const panels = all.filter(({ kind }) => kind !== 'fixed');
    const plotted = figure.marks.filter(
      ({ group, type }) => group !== undefined || (type !== 'paths' && type !== 'text'),
    );
    const series = figure.series.filter(({ extra }) => !extra);
    const filled = new Set([...plotted, ...series].map(({ axes }) => axes));
    const withData = new Set(series.filter((s) => !s.auxiliary).map(({ axes }) => axes));
    // An Axes without data, over others, only carries their labels, their frame or some arrows.
    const covers = ({ id, box }: AxesOutput): boolean =>
      panels.some((other) =>
        filled.has(id)
          ? !withData.has(id) &&
            withData.has(other.id) &&
            other.id < id &&
            cornersOf(other.box).every((corner) => contains(padded(box, 1), ...corner))
          : filled.has(other.id) && overlaps(box, other.box, -THINNEST),
      );
    known.set(figure, [
      ...panels.filter((axes) => !covers(axes)),
      ...all.filter((axes) => colorbarOf(figure, axes)),
    ]);
  }
  return known.get(figure) as AxesOutput[];
}
