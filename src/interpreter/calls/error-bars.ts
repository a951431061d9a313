/** errorbar, which bar uses too. */
import { DIMENSIONS } from '../../figure/model';
import { InputError } from '../../recording/errors';
import type { Box, Dimension } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import {
  broadcast,
  floatData,
  stretched,
  toData,
  toList,
  toNumber,
  toNumbers,
  toText,
} from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import { Container } from '../artists/artist';
import type { Artist, SeriesDraft } from '../artists/artist';
import type { Collection } from '../artists/collection';
import { Line } from '../artists/line';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import type { Renderer } from '../renderer';
import { toMarker } from '../style/strokes';
import { makeLines, other, segments } from './lines';

export interface ErrorBars {
  container: Container;
  columns: SeriesDraft['columns'];
}

/** The errors along one dimension. */
interface Errors {
  dimension: Dimension;
  /** One row for both sides, or one for each. */
  sides: Data[];
  isUneven: boolean;
  /** For each point, whether it is a lower limit, and whether an upper one. */
  limits: Float64Array[];
}

interface Style {
  shared: Record<string, Py>;
  width: Py;
  capSize: number;
  capWidth: Py;
  every: number;
}

const LIMIT_FLAGS = { x: ['xlolims', 'xuplims'], y: ['lolims', 'uplims'] };

/** `name` is the function whose series it is; without one, the caller takes the columns. */
export function errorBars(axes: AxesState, args: Arguments, name?: string): ErrorBars {
  const [x, y] = broadcast(...args.need('x', 'y'));
  const [yerr, xerr, format = ''] = args.bind('yerr', 'xerr', 'fmt');
  const errors = DIMENSIONS.flatMap((d) => readErrors(d, d === 'x' ? xerr : yerr, args, x.size));
  const isBare = toText(format).toLowerCase() === 'none';
  const label = args.take('label');
  const { line, style } = readStyle(axes, args, [x, y, ...(isBare || !format ? [] : [format])]);
  const centres = { x: axes.x.convert(x), y: axes.y.convert(y) };
  const drawn = errors.map((each) => drawErrors(axes, each, centres, style));
  const [bars, caps] = [drawn.map(({ lines }) => lines), drawn.flatMap((each) => each.caps)];
  if (!isBare) axes.add(line);
  const members: Artist[] = [...(isBare ? [] : [line]), ...caps, ...bars];
  const columns = errors.flatMap(columnsOf);
  if (name && members.length)
    members[0].source = {
      function: name,
      drafts: () => [
        { columns: [['x', x, 'x'], ['y', y, 'y'], ...columns], at: [centres.x, centres.y] },
      ],
    };
  const paintKey = (renderer: Renderer, box: Box, markerScale: number): void => {
    errors.forEach(({ dimension }, i) =>
      paintBarKey(renderer, box, dimension, bars[i], caps.at(0)),
    );
    if (!isBare) line.paintKey(renderer, box, markerScale);
  };
  const container = new Container(
    axes.pyplot,
    [isBare ? null : line, caps, bars],
    members,
    paintKey,
  );
  axes.containers.push(container.set({ label }));
  return { container, columns };
}

function readErrors(dimension: Dimension, given: Py, args: Arguments, count: number): Errors[] {
  const flags = LIMIT_FLAGS[dimension].map((flag) => args.take(flag) ?? false);
  if (given === undefined) return [];
  const data = toData(given);
  const isUneven = data.array.shape.length === 2;
  const sides = (isUneven ? toList(data) : [data]).map((side) => stretched(toData(side), count));
  if (sides.length > 2) throw new InputError(`${dimension}err must have one row, or two`);
  const limits = flags.map((flag) => toNumbers(stretched(toData(flag), count)));
  return [{ dimension, sides, isUneven, limits }];
}

/** Makes the line through the points, whose look the bars follow. */
function readStyle(axes: AxesState, args: Arguments, plotted: Py[]): { line: Line; style: Style } {
  const { rc } = axes.pyplot;
  const [color, width, capSize] = args.bind('ecolor', 'elinewidth', 'capsize');
  const [capWidth, above, every = 1] = ['capthick', 'barsabove', 'errorevery'].map((option) =>
    args.take(option),
  );
  const given = args.properties();
  const [line] = makeLines(axes, new Arguments(plotted, new Map(given)), 'errorbar');
  const { alpha, zorder, clipped } = line;
  line.zorder += above ? -0.1 : 0.1;
  line.source = undefined;
  const transform = given.get('transform');
  const style = {
    shared: { color: color ?? line.color, alpha, zorder, clip_on: clipped, transform },
    width: width ?? given.get('linewidth') ?? rc.get('errorbar.elinewidth'),
    capSize: toNumber(capSize ?? rc.get('errorbar.capsize')),
    capWidth: given.get('markeredgewidth') ?? capWidth,
    every: toNumber(every),
  };
  return { line, style };
}

function drawErrors(
  axes: AxesState,
  { dimension, sides, limits }: Errors,
  centres: Record<Dimension, Float64Array>,
  style: Style,
): { lines: Collection; caps: Line[] } {
  const across = centres[other(dimension)];
  const ends = [0, 1].map((end) => {
    const sizes = toNumbers(sides[end % sides.length]);
    return centres[dimension].map((value, i) =>
      limits[end][i] ? value : value + (end ? sizes[i] : -sizes[i]),
    );
  });
  const shown = (values: Float64Array, wanted: (i: number) => unknown = () => true): Float64Array =>
    values.filter((_, i) => i % style.every === 0 && wanted(i));
  const lines = segments(axes, dimension, shown(across), shown(ends[0]), shown(ends[1]));
  axes.add(lines.set({ ...style.shared, linewidth: style.width }));
  const capsAt = (end: number, marker: Py, wanted: (i: number) => unknown): Line[] => {
    const [along, beside] = [ends[end], across].map((values) => floatData(shown(values, wanted)));
    const points: [Data, Data] = dimension === 'x' ? [along, beside] : [beside, along];
    return along.size ? [addCaps(axes, points, marker, style)] : [];
  };
  const caps = [0, 1].flatMap((end) => [
    ...(style.capSize > 0 ? capsAt(end, capMarker(dimension), (i) => !limits[1 - end][i]) : []),
    // A limit's arrow is a caret, numbered 8 to 11 for left, right, up and down.
    ...capsAt(end, dimension === 'x' ? 8 + end : 11 - end, (i) => limits[1 - end][i]),
  ]);
  return { lines, caps };
}

function capMarker(dimension: Dimension): string {
  return dimension === 'x' ? '|' : '_';
}

function addCaps(axes: AxesState, points: [Data, Data], marker: Py, style: Style): Line {
  const caps = new Line(axes.pyplot, ...points).set({
    ...style.shared,
    linestyle: 'None',
    marker,
    markersize: style.capSize ? 2 * style.capSize : undefined,
    markeredgewidth: style.capWidth,
  });
  return axes.add(Object.assign(caps, { source: undefined }));
}

function columnsOf({ dimension, sides, isUneven, limits }: Errors): SeriesDraft['columns'] {
  const columns: SeriesDraft['columns'] = sides.map((side, i) => [
    `${dimension}_error${isUneven ? ['_low', '_high'][i] : ''}`,
    side,
    dimension,
  ]);
  limits.forEach((flags, i) => {
    if (flags.includes(1))
      columns.push([
        `${dimension}_is_${i ? 'upper' : 'lower'}_limit`,
        toData(Array.from(flags, Boolean)),
      ]);
  });
  return columns;
}

function paintBarKey(
  renderer: Renderer,
  box: Box,
  dimension: Dimension,
  bar: Collection,
  cap?: Line,
): void {
  const reach = (box[3] - box[1]) / 1.4;
  const [xs, ys] = DIMENSIONS.map((d, i) => {
    const middle = (box[i] + box[i + 2]) / 2;
    return d === dimension ? [middle - reach, middle + reach] : [middle, middle];
  });
  bar.paintAs(renderer, { shapes: [{ xs, ys }] });
  cap?.paintAt(renderer, xs, ys, { marker: toMarker(capMarker(dimension)) });
}

export const ERROR_BAR_METHODS: Methods<AxesState> = {
  errorbar: (axes, args) => errorBars(axes, args, 'errorbar').container,
};
