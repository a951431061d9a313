/** imshow, pcolormesh and contours. */
import { CLOSE, MOVE } from '../../figure/geometry/path';
import { evenlySpaced, extremes } from '../../figure/numbers';
import { roundTicks } from '../../figure/ticks/linear';
import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';
import type { Dimension } from '../../recording/outputs';
import { Arguments } from '../arguments/arguments';
import {
  checkedCount,
  Data,
  floatData,
  gathered,
  integerData,
  isSequence,
  oneOf,
  toData,
  toNumber,
  toNumbers,
} from '../arguments/values';
import type { SeriesDraft } from '../artists/artist';
import { Collection } from '../artists/collection';
import { Image, Mesh } from '../artists/grids';
import type { Shape } from '../artists/shapes';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { listed } from '../style/colormaps';
import { toRgbaList } from '../style/colors';
import { toDashes } from '../style/strokes';
import { isoband, isolines } from './isolines';
import { setAspect } from './limits';
import { counting } from './lines';

export const USUAL_STEPS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
const CHANNELS = ['red', 'green', 'blue', 'alpha'];

/** Shapes coordinates to broadcast over a grid, with a repeated row or column given once. */
function along(data: Data, dimension: Dimension): Data {
  const { array } = data;
  if (array.shape.length < 2)
    return data.with({ ...array, shape: dimension === 'x' ? [1, data.size] : [data.size, 1] });
  const [rows, columns] = array.shape;
  const source = (i: number): number => (dimension === 'x' ? i % columns : i - (i % columns));
  if (!(array.values as unknown[]).every((value, i) => value === array.values[source(i)]))
    return data;
  return data.with(
    dimension === 'x'
      ? gathered(array, [1, columns], (i) => i)
      : gathered(array, [rows, 1], (i) => i * columns),
  );
}

/** A value for every node, from coordinates that `along` has shaped. */
function spread(
  values: Float64Array,
  [ownRows, ownColumns]: number[],
  rows: number,
  columns: number,
): Float64Array {
  if (![1, rows].includes(ownRows) || ![1, columns].includes(ownColumns))
    throw new InputError('its coordinates do not fit its values');
  return Float64Array.from(
    { length: rows * columns },
    (_, i) =>
      values[
        (ownRows > 1 ? Math.floor(i / columns) * ownColumns : 0) +
          (ownColumns > 1 ? i % columns : 0)
      ],
  );
}

function centres([start, end]: number[], count: number): Data {
  const values = Array.from(
    { length: count },
    (_, i) => start + (i + 0.5) * ((end - start) / count),
  );
  return Math.abs(end - start) === count && values.every(Number.isInteger)
    ? integerData(values)
    : floatData(values);
}

function stick(
  artist: Image | Mesh | Collection,
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
): void {
  artist.sticky.x.push(...extremes(xs));
  artist.sticky.y.push(...extremes(ys));
}

function imshow(axes: AxesState, args: Arguments): Image {
  const [data] = args.need('X');
  const [cmap, norm] = args.bind('cmap', 'norm');
  const image = new Image(axes.pyplot);
  image.assign('data', data);
  setAspect(axes, Arguments.of({}, args.take('aspect') ?? axes.pyplot.rc.get('image.aspect')));
  image.set({ cmap, norm }).set(args.properties());
  const [xs, ys] = image.extent();
  stick(axes.add(image, false), xs, ys);
  if (axes.x.range.auto) axes.x.range.setLimits(xs[0], xs[1]);
  if (axes.y.range.auto) axes.y.range.setLimits(ys[0], ys[1]);
  image.source = {
    function: 'imshow',
    drafts() {
      const { array } = image.data;
      const [rows, columns, channels] = array.shape;
      const cells = image.edges();
      const values: SeriesDraft['columns'] = channels
        ? CHANNELS.slice(0, channels).map((name, k) => [
            name,
            new Data(gathered(array, [rows, columns], (i) => i * channels + k)),
          ])
        : [['value', image.data, undefined, image.coloring.label?.()]];
      return [
        {
          columns: [
            ['x', along(centres(cells[0], columns), 'x'), 'x'],
            ['y', along(centres(cells[1], rows), 'y'), 'y'],
            ...values,
          ],
          cells,
        },
      ];
    },
  };
  return (axes.currentMappable = image);
}

/** The edges around the centres of a grid, in both directions. */
function edgesAround(values: Float64Array, rows: number, columns: number): Float64Array {
  const edge = (at: (i: number) => number, length: number, i: number): number => {
    const inner = Math.min(Math.max(i, 1), length - 1);
    return length < 2 ? at(0) : at(inner - 1) + (at(inner) - at(inner - 1)) * (i - inner + 0.5);
  };
  return Float64Array.from({ length: (rows + 1) * (columns + 1) }, (_, i) =>
    edge(
      (row) => edge((column) => values[row * columns + column], columns, i % (columns + 1)),
      rows,
      Math.floor(i / (columns + 1)),
    ),
  );
}

function pcolormesh(axes: AxesState, args: Arguments, name: string): Mesh {
  const words = args.takeAll().map(toData);
  const values = words.at(-1);
  if (values?.array.shape.length !== 2 || ![1, 3].includes(words.length))
    throw new InputError('it needs C, or X, Y and C, where C has rows and columns');
  const [rows, columns] = values.array.shape;
  const given = (words.length === 3 ? words : [counting(columns + 1), counting(rows + 1)])
    .slice(0, 2)
    .map((data, i) => along(data, i ? 'y' : 'x'));
  oneOf(args.take('shading') ?? 'auto', 'auto', 'flat', 'nearest');
  const centred = given[0].array.shape[1] === columns && given[1].array.shape[0] === rows;
  const [xs, ys] = given.map((data, i) => {
    const nodes = spread(
      (i ? axes.y : axes.x).convert(data),
      data.array.shape,
      rows + Number(!centred),
      columns + Number(!centred),
    );
    return centred ? edgesAround(nodes, rows, columns) : nodes;
  });
  const mesh = new Mesh(axes.pyplot, rows, columns, xs, ys);
  mesh.coloring.values = toNumbers(values);
  stick(mesh.set(args.properties()), xs, ys);
  const corner = (i: number): number => i + Math.floor(i / columns);
  const middles = (nodes: Float64Array): Float64Array =>
    Float64Array.from(
      { length: rows * columns },
      (_, i) =>
        [0, 1, columns + 1, columns + 2].reduce((sum, step) => sum + nodes[corner(i) + step], 0) /
        4,
    );
  mesh.source = {
    function: name,
    drafts() {
      const cells = mesh.edges();
      const places = (['x', 'y'] as const).flatMap((d, side): SeriesDraft['columns'] => {
        const data = given[side];
        if (centred) return [[d, data, d]];
        if (!cells) return [[d, floatData(middles(side ? ys : xs), [rows, columns]), d]];
        return ['low', 'high'].map((end, first) => [
          `${d}_${end}`,
          data.with(gathered(data.array, side ? [rows, 1] : [1, columns], (i) => i + first)),
          d,
        ]);
      });
      return [
        {
          columns: [...places, ['value', values, undefined, mesh.coloring.label?.()]],
          cells,
          at: cells ? undefined : [middles(xs), middles(ys)],
        },
      ];
    },
  };
  return (axes.currentMappable = axes.add(mesh));
}

/** A set of contours, which a colorbar describes by its levels. */
export class Contours extends Collection {
  levels: number[] = [];
  extend = 'neither';

  get lineWidth(): number | undefined {
    return this.kind === 'lines' ? this.widths[0] : undefined;
  }
}

function chooseLevels(count: number, low: number, high: number, extend: string): number[] {
  const reach = low < high ? 0 : Math.abs(low) * 1e-13 || 1e-13;
  const ticks = roundTicks(
    { kind: 'maxn', bins: count + 1, steps: USUAL_STEPS, leastTicks: 1 },
    low - reach,
    high + reach,
    0,
  );
  const first =
    Math.max(
      ticks.findLastIndex((tick) => tick < low),
      0,
    ) + Number(/min|both/.test(extend));
  const end =
    (ticks.findIndex((tick) => tick > high) + 1 || ticks.length) - Number(/max|both/.test(extend));
  return end - first < 3 ? ticks : ticks.slice(first, end);
}

/** Contour lines as their points. Each unbroken line is a part. */
function levelLines(levels: number[], shapes: Shape[]): SeriesDraft {
  const [heights, parts, xs, ys]: number[][] = [[], [], [], []];
  let [part, start] = [-1, 0];
  shapes.forEach((shape, level) => {
    for (let i = 0; i < shape.xs.length; i++) {
      const code = shape.codes?.[i];
      if (code === MOVE) [part, start] = [part + 1, i];
      heights.push(levels[level]);
      parts.push(part);
      xs.push(shape.xs[code === CLOSE ? start : i]);
      ys.push(shape.ys[code === CLOSE ? start : i]);
    }
  });
  return {
    columns: [
      ['level', floatData(heights)],
      ['part', integerData(parts)],
      ['x', floatData(xs), 'x'],
      ['y', floatData(ys), 'y'],
    ],
    at: [xs, ys],
    auxiliary: true,
    aspect: 'lines',
  };
}

function contour(axes: AxesState, args: Arguments, filled: boolean): Contours {
  const { pyplot } = axes;
  const words = args.takeAll();
  const given = words.splice(0, words.length > 2 ? 3 : 1).map(toData);
  const z = given.at(-1);
  if (z?.array.shape.length !== 2)
    throw new InputError('it needs Z, or X, Y and Z, where Z has rows and columns');
  const [rows, columns] = z.array.shape;
  const [origin, extent] = [args.take('origin'), args.take('extent')];
  const [left, right, bottom, top] =
    extent === undefined ? [0, columns, 0, rows] : toNumbers(extent);
  const implied =
    origin !== undefined
      ? [
          centres([left, right], columns),
          centres(origin === 'upper' ? [top, bottom] : [bottom, top], rows),
        ]
      : extent === undefined
        ? [counting(columns), counting(rows)]
        : [
            floatData(evenlySpaced(left, right, columns)),
            floatData(evenlySpaced(bottom, top, rows)),
          ];
  const [x, y] = (given.length === 3 ? given : implied)
    .slice(0, 2)
    .map((data, i) => along(data, i ? 'y' : 'x'));
  const field = {
    rows,
    columns,
    xs: spread(axes.x.convert(x), x.array.shape, rows, columns),
    ys: spread(axes.y.convert(y), y.array.shape, rows, columns),
    values: toNumbers(z),
  };
  if (!field.values.every(Number.isFinite))
    pyplot.ignore('the corners of cells next to missing values');
  const extend = oneOf(args.take('extend') ?? 'neither', 'neither', 'min', 'max', 'both');
  const wanted = words[0] ?? args.take('levels') ?? 7;
  const [low, high] = extremes(field.values);
  const levels = isSequence(wanted)
    ? [...toNumbers(wanted)]
    : chooseLevels(checkedCount(toNumber(wanted), LIMITS.ticks), low, high, extend);
  checkedCount(levels.length * z.size, 10 * LIMITS.computedValues);

  const [below, above] = [/min|both/, /max|both/].map((end) => filled && end.test(extend));
  const edges = [...(below ? [-1e250] : []), ...levels, ...(above ? [1e250] : [])];
  const shades = filled ? edges.slice(1).map((edge, i) => (edges[i] + edge) / 2) : levels;
  // The lowest band includes its lower level.
  const shapes = filled
    ? shades.map((_, i) =>
        isoband(field, i === 0 && edges[0] === low ? low - 1 : edges[i], edges[i + 1]),
      )
    : levels.map((level) => isolines(field, level));
  const set = Object.assign(new Contours(pyplot, filled ? 'areas' : 'lines', shapes), {
    levels,
    extend,
    seamless: filled,
  });
  const colors = args.take('colors');
  const properties = args.properties();
  set
    .set({ edgecolor: filled ? 'none' : undefined, linewidth: pyplot.rc.get('contour.linewidth') })
    .set(properties);
  const { coloring } = set;
  coloring.values = Float64Array.from(shades);
  if (colors !== undefined) {
    const list = toRgbaList(colors, pyplot.rc);
    coloring.colormap = listed(shades.map((_, i) => list[i % list.length]));
    coloring.norm.boundaries = Float64Array.from(filled ? edges : [...levels, Infinity]);
    Object.assign(coloring.norm, { low: edges[0], high: filled ? edges.at(-1) : Infinity });
    if (!filled && list.length === 1 && !properties.get('linestyle')) {
      set.dashes = levels.map(
        (level) =>
          toDashes(
            level < -1e-15 * (high - low) ? pyplot.rc.get('contour.negative_linestyle') : '-',
            pyplot.rc,
          ) ?? set.dashes[0],
      );
    }
  }
  coloring.norm.fit(Float64Array.from(levels));
  set.source = {
    function: filled ? 'contourf' : 'contour',
    drafts: () => [
      {
        columns: [
          ['x', x, 'x'],
          ['y', y, 'y'],
          ['value', z, undefined, coloring.label?.()],
        ],
        at: [field.xs, field.ys],
      },
      ...(filled ? [] : [levelLines(levels, shapes)]),
    ],
  };
  stick(set, field.xs, field.ys);
  axes.cover([field.xs, field.ys]);
  return (axes.currentMappable = axes.add(set));
}

export const GRID_METHODS: Methods<AxesState> = {
  imshow,
  pcolormesh: (axes, args) => pcolormesh(axes, args, 'pcolormesh'),
  pcolor: (axes, args) => pcolormesh(axes, args, 'pcolor'),
  contour: (axes, args) => contour(axes, args, false),
  contourf: (axes, args) => contour(axes, args, true),
};
