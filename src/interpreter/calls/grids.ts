/** imshow and pcolormesh. */
import { extremes } from '../../figure/numbers';
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import {
  Data,
  floatData,
  gathered,
  integerData,
  oneOf,
  toData,
  toNumbers,
} from '../arguments/values';
import type { SeriesDraft } from '../artists/artist';
import type { Collection } from '../artists/collection';
import { Image, Mesh } from '../artists/grids';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { setAspect } from './limits';
import { counting } from './lines';

const CHANNELS = ['red', 'green', 'blue', 'alpha'];

/** Shapes coordinates to broadcast over a grid, with a repeated row or column given once. */
export function along(data: Data, dimension: Dimension): Data {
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
export function spread(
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

export function centres([start, end]: number[], count: number): Data {
  const values = Array.from(
    { length: count },
    (_, i) => start + (i + 0.5) * ((end - start) / count),
  );
  return Math.abs(end - start) === count && values.every(Number.isInteger)
    ? integerData(values)
    : floatData(values);
}

export function stick(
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

export const GRID_METHODS: Methods<AxesState> = {
  imshow,
  pcolormesh: (axes, args) => pcolormesh(axes, args, 'pcolormesh'),
  pcolor: (axes, args) => pcolormesh(axes, args, 'pcolor'),
};
