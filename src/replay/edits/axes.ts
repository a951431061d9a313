/** Changes the titles, labels, limits and scales of a recorded Axes. */
import { DIMENSIONS, pixelsOf, sideOf } from '../../figure/model';
import type { Figure } from '../../figure/model';
import { extremes } from '../../figure/numbers';
import { AxisView } from '../../figure/projection';
import { bundledTypeface } from '../../figure/text/font';
import { layOutText, LINE } from '../../figure/text/layout';
import { AUTO_LOCATOR } from '../../figure/ticks/linear';
import { Navigation } from '../../interaction/navigation';
import { logFormatter, scalarFormatter } from '../../interpreter/containers/tickers';
import { Rc } from '../../interpreter/style/rc';
import { InputError } from '../../recording/errors';
import type {
  Coordinates,
  Dimension,
  Mark,
  Numbers,
  Points,
  TextLayout,
  TextMark,
} from '../../recording/marks';
import type { AxesOutput, Axis } from '../../recording/outputs';
import type { Ticker, Ticking } from '../../recording/ticking';
import { replaceMarks } from './series';

/** In points: matplotlib's usual sizes and gaps. */
const USUAL = { title: 12, label: 10, titlePad: 6, labelPad: 4, tickPad: 7 };

export function setText(
  figure: Figure,
  axes: AxesOutput,
  which: Dimension | 'title',
  text: string,
  position: number,
): void {
  const isOld = (mark: Mark): boolean => mark.axes === axes.id && mark.labels === which;
  const old = figure.marks
    .filter((mark): mark is TextMark => isOld(mark) && mark.type === 'text')
    .at(0);
  const [left, bottom, right, top] = axes.box;
  const size = old?.size ?? pixelsOf(figure, which === 'title' ? USUAL.title : USUAL.label);
  const baselines = old && figure.arrays.floats(old.at[which === 'y' ? 'x' : 'y'].offset ?? 0);
  const baseline =
    baselines?.at(which === 'x' ? 0 : -1) ?? usualBaseline(axes, which, size, pixelsOf(figure, 1));
  const layout: TextLayout = {
    horizontal: 'center',
    vertical: 'baseline',
    anchored: true,
    ascent: LINE.ascent,
    descent: LINE.descent,
  };
  const middle = { offset: which === 'y' ? (bottom + top) / 2 : (left + right) / 2 };
  const angle = old ? old.angle : which === 'y' ? 90 : undefined;
  const { bounds } = layOutText(text, size, 0, layout, bundledTypeface());
  // A label under the Axes grows downward, and the others upward.
  const edge = {
    offset: baseline - (which === 'x' && text.includes('\n') ? bounds[3] - LINE.ascent * size : 0),
  };
  const mark: TextMark = {
    type: 'text',
    order: old?.order ?? (figure.marks.at(-1)?.order ?? 0) + 1,
    axes: axes.id,
    labels: which,
    strings: [text],
    at: which === 'y' ? { x: edge, y: middle } : { x: middle, y: edge },
    color: old?.color ?? tickLabelOf(axes.x)?.color ?? '#000000',
    size,
    angle,
    layout,
  };
  figure.marks = [...figure.marks.filter((each) => !isOld(each)), mark].sort(
    (a, b) => a.order - b.order,
  );
  figure.makers.set(mark, position);
  const label = text || undefined;
  figure.axes.set(
    axes.id,
    which === 'title' ? { ...axes, title: label } : { ...axes, [which]: { ...axes[which], label } },
  );
}

/** Where matplotlib would put a title or label that the Axes does not have yet. */
function usualBaseline(
  axes: AxesOutput,
  which: Dimension | 'title',
  size: number,
  point: number,
): number {
  const [left, bottom, , top] = axes.box;
  const gap = (USUAL.tickPad + USUAL.labelPad) * point;
  if (which === 'title') return top + USUAL.titlePad * point;
  return which === 'x'
    ? bottom - gap - (tickLabelOf(axes.x)?.size ?? 0) - LINE.ascent * size
    : left - gap - widestTickLabel(axes) - LINE.descent * size;
}

function tickLabelOf({ ticking }: Axis): TextMark | undefined {
  return ticking?.major.marks.find((mark) => mark.type === 'text');
}

function widestTickLabel({ y }: AxesOutput): number {
  const pattern = tickLabelOf(y);
  if (!pattern?.layout) return 0;
  const { size, layout } = pattern;
  return Math.max(
    0,
    ...(y.ticking?.major.home?.labels ?? []).map(
      (label) => -layOutText(label, size, 0, layout, bundledTypeface()).bounds[0],
    ),
  );
}

export function setLimits(
  figure: Figure,
  axes: AxesOutput,
  dimension: Dimension,
  limits: [number, number],
): void {
  if (!Number.isFinite(limits[0] - limits[1]) || limits[0] === limits[1])
    throw new InputError('the limits are not two different numbers');
  changeAxis(figure, axes, dimension, (axis) => ({ ...axis, limits }));
}

export function setScale(
  figure: Figure,
  axes: AxesOutput,
  dimension: Dimension,
  kind: 'linear' | 'log',
): void {
  changeAxis(figure, axes, dimension, (axis) => {
    if (!axis.ticking) throw new InputError('the axis has fixed ticks');
    // The caller sets the real limits next, so these only have to be valid on the new scale.
    const [, high] = extremes(axis.limits);
    const limits = axis.limits.map((limit) =>
      kind === 'log' && limit <= 0 ? Math.abs(high) / 1e3 || 1 : limit,
    ) as Axis['limits'];
    return { ...axis, scale: { kind }, limits, ticking: usualTicking(figure, axis.ticking, kind) };
  });
}

/** The ticks that matplotlib gives a new scale, in the style of the old ones. */
export function usualTicking(figure: Figure, ticking: Ticking, kind: 'linear' | 'log'): Ticking {
  const [rc, { marks }] = [new Rc(), ticking.major];
  if (kind === 'linear') {
    const major = { marks, locator: AUTO_LOCATOR, formatter: scalarFormatter(rc) };
    return { ...ticking, major, minor: undefined };
  }
  const ticker = (patterns: Ticker['marks'], subs: number[] | 'auto'): Ticker => ({
    marks: patterns,
    locator: { kind: 'log', base: 10, subs },
    formatter: logFormatter(10, rc),
  });
  const minor = ticker(ticking.minor?.marks ?? smaller(figure, marks), 'auto');
  return { ...ticking, major: ticker(marks, [1]), minor };
}

/** Patterns for minor ticks, from those for major ones. */
function smaller({ arrays }: Figure, patterns: Ticker['marks']): Ticker['marks'] {
  const shrunk = ({ offset = 0 }: Coordinates): Coordinates => ({
    offset: Array.from(arrays.floats(offset), (length) => (length * 2) / 3.5),
  });
  return patterns.flatMap((mark): Ticker['marks'] => {
    if (mark.type === 'text') return [mark];
    const stroke = mark.stroke && {
      ...mark.stroke,
      width: arrays.floats(mark.stroke.width)[0] * 0.75,
    };
    return mark.stamped
      ? [{ ...mark, stroke, outlines: { x: shrunk(mark.outlines.x), y: shrunk(mark.outlines.y) } }]
      : [];
  });
}

/** Changes an axis and those that share it, and moves what was placed by the old one. */
function changeAxis(
  figure: Figure,
  axes: AxesOutput,
  dimension: Dimension,
  change: (axis: Axis) => Axis,
): void {
  if (axes.kind !== 'flat') throw new InputError('the Axes is not Cartesian');
  const navigation = new Navigation(figure);
  const own = axes[dimension];
  const changed = { ...axes, [dimension]: change(own) };
  const [before, after] = [axes, changed].map((each) => new AxisView(each, dimension, navigation));
  const isTwin = (other: AxesOutput): boolean =>
    other.id !== axes.id && other.box.every((edge, i) => Math.abs(edge - axes.box[i]) <= 1);
  for (const other of [...figure.axes.values()].filter(
    (each) => each.kind === 'flat' && each[dimension].link === own.link,
  )) {
    const shared =
      other[dimension].limits.join() === own.limits.join() &&
      (!isTwin(other) || !other[dimension].ticking || !own.ticking);
    const secondary = other.parent === axes.id && !other.path;
    if (!shared && !secondary) continue;
    const old = new AxisView(other, dimension, navigation);
    let axis =
      other[dimension].ticking || !shared
        ? other[dimension]
        : { ...other[dimension], scale: changed[dimension].scale };
    if (secondary && changed[dimension].scale.kind !== own.scale.kind)
      throw new InputError('the Axes has a secondary axis');
    if (secondary)
      axis = {
        ...axis,
        limits: after.limits.map((limit) => old.toValue(before.toPixel(limit))) as Axis['limits'],
      };
    else axis = axis.ticking ? change(axis) : { ...axis, limits: after.limits };
    const updated = { ...other, [dimension]: axis };
    for (const d of DIMENSIONS)
      updated[d] = {
        ...updated[d],
        ticking: updated[d].ticking && { ...updated[d].ticking, live: true },
      };
    figure.axes.set(other.id, updated);
    const now = new AxisView(updated, dimension, navigation);
    replaceMarks(figure, (mark) =>
      mark.axes === other.id && mark.when === 'home'
        ? []
        : [followed(figure, mark, other, dimension, (pixel) => now.toPixel(old.toValue(pixel)))],
    );
  }
}

/** Moves the coordinates that follow an axis by their pixels, and not by their data. */
function followed(
  { arrays }: Figure,
  mark: Mark,
  axes: AxesOutput,
  dimension: Dimension,
  move: (pixel: number) => number,
): Mark {
  const [start, end] = sideOf(axes.box, dimension);
  const growth = (move(end) - move(start)) / (end - start);
  const fields = Object.entries(mark).filter(([, value]) =>
    (value as Partial<Points> | undefined)?.[dimension]?.follows?.some(
      (term) => term.axes === axes.id,
    ),
  );
  const changes = fields.map(([name, points]: [string, Points]): [string, Points] => [
    name,
    { ...points, [dimension]: movedCoordinates(arrays, points[dimension], axes.id, move, growth) },
  ]);
  return changes.length ? { ...mark, ...Object.fromEntries(changes) } : mark;
}

/**
 * Rewrites coordinates so that the moved view becomes the first view. `growth` is the zoom of
 * `move`.
 */
function movedCoordinates(
  arrays: Figure['arrays'],
  coordinates: Coordinates,
  id: number,
  move: (pixel: number) => number,
  growth: number,
): Coordinates {
  const { follows = [], offset = 0 } = coordinates;
  const term = follows.find((each) => each.axes === id) as (typeof follows)[number];
  const length = Math.max(...[offset, term.zoom, term.pan].map((n) => arrays.floats(n).length));
  const each = (numbers: Numbers, change: (value: number, i: number) => number): number[] => {
    const values = arrays.floats(numbers);
    return Array.from({ length }, (_, i) => change(values[i % values.length], i));
  };
  const pans = each(term.pan, (pan) => pan);
  const [scale, shift] =
    term.within === undefined ? [growth, move(0)] : [1 / growth, -move(0) / growth];
  // A change of scale is not linear, so each point that pans with the view is moved on its own.
  const steps = each(term.zoom, (zoom, i) =>
    term.within === undefined && Math.abs(pans[i]) > 1e-6
      ? pans[i] * move(zoom / pans[i]) - zoom
      : zoom * (scale - 1) + pans[i] * shift,
  );
  const stepped = (numbers: Numbers): number[] => each(numbers, (value, i) => value + steps[i]);
  const moved = follows.map((other) => {
    // The box of an inset's limits shrinks as the inset zooms, and grows with the Axes around it.
    if (other.within !== undefined && (other === term || other.within === id))
      return {
        ...other,
        zoom: each(other.zoom, (v) => v * scale),
        pan: each(other.pan, (v) => v * scale),
      };
    return other === term || other.axes === term.within
      ? { ...other, zoom: stepped(other.zoom) }
      : other;
  });
  return { ...coordinates, offset: stepped(offset), follows: moved };
}
