/** Keeps tick labels that have grown in a zoom clear of the axis label and of the figure's edge. */
import type { Dimension, Mark, TextMark } from '../../recording/marks';
import type { AxesOutput } from '../../recording/outputs';
import { extentOf, sideOf } from '../model';
import type { Figure } from '../model';
import { extremes } from '../numbers';
import type { Projection } from '../projection';
import { typefaceFor } from '../text/font';
import { layOutText } from '../text/layout';
import { tickMarks } from './marks';

/** Below this share of their size, the labels of a y axis are turned upright instead. */
const SMALLEST = 0.7;
/** Pixels of the gap before an axis label that tick labels may use. */
const SPARE = 2;

export interface FittedTicks {
  marks: Mark[];
  /** How many pixels the axis label must move, to the right or up. */
  labelShift: number;
}

/** The room beside one axis. Lengths count away from the Axes. */
interface Room {
  outward: number;
  /** How far the tick labels of the first view reach. */
  reach: number;
  /** How far the axis label can move, and how much further the tick labels may then reach. */
  forLabel: number;
  forTicks: number;
}

const rooms = new WeakMap<Figure, Map<string, Room | undefined>>();

export function fitTicks(
  marks: Mark[],
  axes: AxesOutput,
  dimension: Dimension,
  projection: Projection,
): FittedTicks {
  const { figure } = projection;
  const room = roomBeside(figure, axes, dimension);
  if (!room) return { marks, labelShift: 0 };
  const [reach, allowed] = [reachOf(marks, dimension, figure), room.reach + room.forTicks];
  // A panel's label may be aligned with those of other panels, so only a colorbar's moves inward.
  const least = axes.kind === 'fixed' ? -Infinity : 0;
  const labelShift = room.outward * Math.max(Math.min(reach - room.reach, room.forLabel), least);
  if (reach <= allowed) return { marks, labelShift };
  const share = Math.max(allowed / reach, 0.1);
  const fitted = (mark: TextMark): TextMark =>
    share < SMALLEST && dimension === 'y' && !mark.angle
      ? upright(mark, room.outward, projection)
      : { ...mark, size: mark.size * share };
  return {
    marks: marks.map((mark) => (isTickLabel(mark, dimension) ? fitted(mark) : mark)),
    labelShift,
  };
}

function isTickLabel(mark: Mark, dimension: Dimension): mark is TextMark {
  return mark.type === 'text' && Boolean(mark.layout) && mark.at[dimension].data !== undefined;
}

function sizesOf(mark: TextMark, along: Dimension, figure: Figure): number[] {
  const { layout, size, angle = 0 } = mark;
  if (!layout) return [];
  const typeface = typefaceFor(layout, figure.properties, figure.arrays);
  return mark.strings.map((text) => {
    try {
      const [low, high] = sideOf(layOutText(text, size, angle, layout, typeface).bounds, along);
      return high - low;
    } catch {
      // The fault is reported when the label is painted.
      return 0;
    }
  });
}

function reachOf(marks: Mark[], dimension: Dimension, figure: Figure): number {
  const labels = marks.filter((mark) => isTickLabel(mark, dimension));
  const across = dimension === 'x' ? 'y' : 'x';
  return Math.max(0, ...labels.flatMap((mark) => sizesOf(mark, across, figure)));
}

function roomBeside(figure: Figure, axes: AxesOutput, dimension: Dimension): Room | undefined {
  const known = rooms.get(figure) ?? new Map<string, Room | undefined>();
  rooms.set(figure, known);
  const key = dimension + axes.id;
  if (!known.has(key)) known.set(key, measuredRoom(figure, axes, dimension));
  return known.get(key);
}

function measuredRoom(figure: Figure, axes: AxesOutput, dimension: Dimension): Room | undefined {
  const across = dimension === 'x' ? 'y' : 'x';
  const home = tickMarks(axes[dimension], dimension, axes[dimension].limits, figure.arrays);
  const first = home.find((mark) => isTickLabel(mark, dimension));
  // Level labels under an Axes keep their height.
  if (!first || (dimension === 'x' && !first.angle)) return undefined;
  const isFixed = ({ at }: TextMark): boolean =>
    at[across].data === undefined && !at[across].follows;
  if (!isFixed(first)) return undefined;
  const placesOf = ({ at }: TextMark): number[] => [
    ...figure.arrays.floats(at[across].offset ?? 0),
  ];
  const [low, high] = sideOf(axes.box, across);
  const outward = placesOf(first)[0] < (low + high) / 2 ? -1 : 1;
  const [, edge] = extremes(sideOf(extentOf(figure), across).map((side) => outward * side));
  const reach = reachOf(home, dimension, figure);
  const start = outward * placesOf(first)[0];
  // A text rises from its baseline: upward, or to the left if it is turned.
  const rises = outward === (across === 'y' ? 1 : -1);
  const endsOf = (mark: TextMark): number[] => {
    const [near, far] = extremes(placesOf(mark).map((place) => outward * place));
    return [near - mark.size * (rises ? 0.3 : 0.8), far + mark.size * (rises ? 0.8 : 0.3)];
  };
  const texts = figure.marks.filter((mark): mark is TextMark => mark.type === 'text');
  const own = texts.filter((mark) => mark.axes === axes.id && mark.labels === dimension);
  const walls = texts
    .filter((mark) => mark.axes === undefined && dimension === 'y' && mark.angle === 90)
    .map((mark) => endsOf(mark)[0])
    .filter((near) => near > start);
  const outermost = Math.max(start + reach, ...own.filter(isFixed).map((mark) => endsOf(mark)[1]));
  const free = Math.max(Math.min(edge, ...walls) - outermost, 0);
  return { outward, reach, forLabel: free, forTicks: free + (own.length ? SPARE : 0) };
}

/** Turns the labels along the axis, and leaves out those that would then touch. */
function upright(mark: TextMark, outward: number, projection: Projection): TextMark {
  const { figure } = projection;
  const size = mark.size * 0.85;
  const length = Math.max(...sizesOf({ ...mark, size }, 'x', figure)) + size;
  const view = projection.axis(mark.axes, 'y');
  let last = Infinity;
  const strings = Array.from(figure.arrays.floats(mark.at.y.data ?? []), (value, i) => {
    if (!mark.strings[i] || Math.abs(view.toPixel(value) - last) < length) return '';
    last = view.toPixel(value);
    return mark.strings[i];
  });
  const layout = mark.layout && {
    ...mark.layout,
    horizontal: outward < 0 ? ('right' as const) : ('left' as const),
    vertical: 'center' as const,
    anchored: false,
  };
  return { ...mark, size, angle: 90, strings, layout };
}
