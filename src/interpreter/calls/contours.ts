/** contour and contourf. */
import { CLOSE, MOVE } from '../../figure/geometry/path';
import { evenlySpaced, extremes } from '../../figure/numbers';
import { roundTicks } from '../../figure/ticks/linear';
import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';
import type { Arguments } from '../arguments/arguments';
import {
  checkedCount,
  floatData,
  integerData,
  isSequence,
  oneOf,
  toData,
  toNumber,
  toNumbers,
} from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import type { SeriesDraft } from '../artists/artist';
import { Collection } from '../artists/collection';
import type { Shape } from '../artists/shapes';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { listed } from '../style/colormaps';
import { toRgbaList } from '../style/colors';
import { toDashes } from '../style/strokes';
import { along, centres, spread, stick } from './grids';
import { isoband, isolines } from './isolines';
import type { Field } from '../../figure/geometry/isolines';
import { counting } from './lines';

export const USUAL_STEPS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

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
  const [x, y, z] = readGrid(words.splice(0, words.length > 2 ? 3 : 1).map(toData), args);
  const field = fieldOf(axes, x, y, z);
  const extend = oneOf(args.take('extend') ?? 'neither', 'neither', 'min', 'max', 'both');
  const levels = levelsFor(words[0] ?? args.take('levels') ?? 7, field, extend);
  const edges = filled ? bandEdges(levels, extend) : levels;
  const shapes = filled ? bands(field, edges) : levels.map((level) => isolines(field, level));
  const set = new Contours(pyplot, filled ? 'areas' : 'lines', shapes);
  Object.assign(set, { levels, extend, seamless: filled });
  style(set, edges, field, args);
  const columns = (): SeriesDraft['columns'] => [
    ['x', x, 'x'],
    ['y', y, 'y'],
    ['value', z, undefined, set.coloring.label?.()],
  ];
  set.source = {
    function: filled ? 'contourf' : 'contour',
    drafts: () => [
      { columns: columns(), at: [field.xs, field.ys] },
      ...(filled ? [] : [levelLines(levels, shapes)]),
    ],
  };
  stick(set, field.xs, field.ys);
  axes.cover([field.xs, field.ys]);
  return (axes.currentMappable = axes.add(set));
}

/** X, Y and Z, where the first two may be implied by `origin` and `extent`. */
function readGrid(given: Data[], args: Arguments): Data[] {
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
  return [x, y, z];
}

function fieldOf(axes: AxesState, x: Data, y: Data, z: Data): Field {
  const [rows, columns] = z.array.shape;
  const field = {
    rows,
    columns,
    xs: spread(axes.x.convert(x), x.array.shape, rows, columns),
    ys: spread(axes.y.convert(y), y.array.shape, rows, columns),
    values: toNumbers(z),
  };
  if (!field.values.every(Number.isFinite))
    axes.pyplot.ignore('the corners of cells next to missing values');
  return field;
}

function levelsFor(wanted: Py, { values }: Field, extend: string): number[] {
  const levels = isSequence(wanted)
    ? [...toNumbers(wanted)]
    : chooseLevels(checkedCount(toNumber(wanted), LIMITS.ticks), ...extremes(values), extend);
  checkedCount(levels.length * values.length, 10 * LIMITS.computedValues);
  return levels;
}

function bandEdges(levels: number[], extend: string): number[] {
  const [below, above] = [/min|both/, /max|both/].map((end) => end.test(extend));
  return [...(below ? [-1e250] : []), ...levels, ...(above ? [1e250] : [])];
}

function bands(field: Field, edges: number[]): Shape[] {
  const [low] = extremes(field.values);
  // The lowest band includes its lower level.
  return edges
    .slice(1)
    .map((upper, i) => isoband(field, i === 0 && edges[0] === low ? low - 1 : edges[i], upper));
}

function style(set: Contours, edges: number[], field: Field, args: Arguments): void {
  const { coloring, levels } = set;
  const { rc } = set.pyplot;
  const filled = set.kind === 'areas';
  const shades = filled ? edges.slice(1).map((edge, i) => (edges[i] + edge) / 2) : levels;
  const [colors, properties] = [args.take('colors'), args.properties()];
  set
    .set({ edgecolor: filled ? 'none' : undefined, linewidth: rc.get('contour.linewidth') })
    .set(properties);
  coloring.values = Float64Array.from(shades);
  if (colors !== undefined) {
    const list = toRgbaList(colors, rc);
    coloring.colormap = listed(shades.map((_, i) => list[i % list.length]));
    coloring.norm.boundaries = Float64Array.from(filled ? edges : [...levels, Infinity]);
    Object.assign(coloring.norm, { low: edges[0], high: filled ? edges.at(-1) : Infinity });
    if (!filled && list.length === 1 && !properties.get('linestyle'))
      dashNegativeLevels(set, field);
  }
  coloring.norm.fit(Float64Array.from(levels));
}

function dashNegativeLevels(set: Contours, field: Field): void {
  const { rc } = set.pyplot;
  const [low, high] = extremes(field.values);
  set.dashes = set.levels.map((level) => {
    const dashes = level < -1e-15 * (high - low) ? rc.get('contour.negative_linestyle') : '-';
    return toDashes(dashes, rc) ?? set.dashes[0];
  });
}

export const CONTOUR_METHODS: Methods<AxesState> = {
  contour: (axes, args) => contour(axes, args, false),
  contourf: (axes, args) => contour(axes, args, true),
};
