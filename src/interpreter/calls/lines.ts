/** plot and its relatives. */
import { extremes } from '../../figure/numbers';
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import {
  broadcast,
  Data,
  floatData,
  integerData,
  oneOf,
  stretched,
  toData,
  toList,
  toNumber,
  toNumbers,
  toText,
  transposed,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Container, Transform } from '../artists/artist';
import { Collection } from '../artists/collection';
import { Line } from '../artists/line';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { readFormat } from '../style/strokes';
import { setScale } from './limits';

function columnsOf(data: Data): Data[] {
  if (data.array.shape.length > 2) throw new InputError('x and y can have at most two dimensions');
  return data.array.shape.length < 2
    ? [stretched(data)]
    : (toList(data.with(transposed(data.array))) as Data[]);
}

export function counting(length: number): Data {
  return integerData(Array.from({ length }, (_, i) => i));
}

/** The lines that arguments such as `x, y, "r--", x2, y2` stand for, not yet in the Axes. */
export function makeLines(axes: AxesState, args: Arguments, name: string): Line[] {
  const [words, given] = [args.takeAll(), args.properties()];
  const labels = given.get('label');
  const lines: Line[] = [];
  while (words.length) {
    const group = words.splice(0, typeof words[2] === 'string' ? 3 : 2);
    const format =
      group.length > 1 && typeof group.at(-1) === 'string'
        ? readFormat(group.pop() as string, axes.pyplot.rc)
        : [];
    const y = toData(group.at(-1));
    const x =
      group.length > 1
        ? toData(group[0])
        : y.index
          ? toData(y.index)
          : floatData(toNumbers(counting(y.array.shape[0] ?? 1)));
    const [xs, ys] = [columnsOf(x), columnsOf(y)];
    if (xs.length && ys.length && xs[0].size !== ys[0].size)
      throw new InputError(`x has ${xs[0].size} values, but y has ${ys[0].size}`);
    const count = Math.max(xs.length, ys.length);
    for (let i = 0; i < count && xs.length && ys.length; i++) {
      const properties = new Map([...format, ...[...given].filter(([, value]) => value !== null)]);
      if (Array.isArray(labels) && labels.length === count) properties.set('label', labels[i]);
      const line = new Line(axes.pyplot, xs[i % xs.length], ys[i % ys.length]).describeAs(name);
      lines.push(line.set(axes.nextStyle('lines', properties)).set(properties));
    }
  }
  return lines;
}

function plot(axes: AxesState, args: Arguments, name = 'plot'): Line[] {
  const rescales = ['scalex', 'scaley'].map((flag) => args.take(flag) !== false);
  return makeLines(axes, args, name).map((line) => axes.add(line, rescales.includes(true)));
}

function logPlot(name: string, dimensions: Dimension[]): Methods<AxesState>[string] {
  return (axes, args) => {
    const shared = ['base', 'subs', 'nonpositive'].map((option): [string, Py] => [
      option,
      args.take(option),
    ]);
    for (const d of dimensions) {
      const old = [`base${d}`, `subs${d}`, `nonpos${d}`].map((option): [string, Py] => [
        option,
        args.take(option),
      ]);
      setScale(axes[d], new Arguments(['log'], new Map([...shared, ...old])));
    }
    return plot(axes, args, name);
  };
}

/** Lines along `dimension`, from `starts` to `ends`, at `places` across it. */
export function segments(
  axes: AxesState,
  dimension: Dimension,
  places: ArrayLike<number>,
  starts: ArrayLike<number>,
  ends: ArrayLike<number>,
): Collection {
  const shapes = Array.from(places, (place, i) => {
    const [along, across] = [
      [starts[i], ends[i]],
      [place, place],
    ];
    return dimension === 'x' ? { xs: along, ys: across } : { xs: across, ys: along };
  });
  return new Collection(axes.pyplot, 'lines', shapes);
}

export function other(dimension: Dimension): Dimension {
  return dimension === 'x' ? 'y' : 'x';
}

/** Makes a collection's vertices its data. */
export function withOutlineSeries(collection: Collection, name: string): Collection {
  const drafts: NonNullable<Collection['source']>['drafts'] = () => {
    const [xs, ys] = collection.extent();
    const parts = collection.shapes.flatMap(({ xs: own, codes }, part) =>
      new Array<number>(own.length - (codes ? 1 : 0)).fill(part),
    );
    const numbered = collection.shapes.length > 1 && parts.length === xs.length;
    return [
      {
        columns: [
          ['x', floatData(xs), 'x'],
          ['y', floatData(ys), 'y'],
          ...(numbered ? [['part', integerData(parts)] as [string, Data]] : []),
        ],
        at: [xs, ys],
      },
    ];
  };
  return Object.assign(collection, { source: { function: name, drafts } });
}

function rules(along: Dimension, name: string): Methods<AxesState>[string] {
  return (axes, args) => {
    const across = other(along);
    const [places, starts, ends] = broadcast(...args.need(across, `${along}min`, `${along}max`));
    const [color, linestyle, label] = args.bind('colors', 'linestyles', 'label');
    const lines = segments(
      axes,
      along,
      axes[across].convert(places),
      axes[along].convert(starts),
      axes[along].convert(ends),
    );
    return axes.add(
      withOutlineSeries(lines, name).set({ color, linestyle, label }).set(args.properties()),
    );
  };
}

function guide(along: Dimension): Methods<AxesState>[string] {
  return (axes, args) => {
    const across = other(along);
    const [place = 0, start = 0, end = 1] = args.bind(across, `${along}min`, `${along}max`);
    const [value] = axes[across].convert(toData(place));
    const [low, high] = extremes(axes[across].range.limits);
    const ends = [floatData([start, end].map(toNumber)), floatData([value, value])];
    const line = new Line(
      axes.pyplot,
      ...((along === 'x' ? ends : ends.reverse()) as [Data, Data]),
    ).set(args.properties());
    line.transform = new Transform(
      along === 'x' ? 'axes' : 'data',
      along === 'x' ? 'data' : 'axes',
    );
    return axes.add(line, value < low || value > high);
  };
}

function stem(axes: AxesState, args: Arguments): Container {
  const words = args.takeAll();
  const [places, heads] =
    words.length > 1 && typeof words[1] !== 'string'
      ? words.splice(0, 2)
      : [undefined, words.shift()];
  const [lineFormat = 'C0-', markerFormat = 'o', baseFormat = 'C3-'] = new Arguments(
    words,
    args.named,
  ).bind('linefmt', 'markerfmt', 'basefmt');
  const bottom = toNumber(args.take('bottom') ?? 0);
  const up =
    oneOf(args.take('orientation') ?? 'vertical', 'vertical', 'horizontal') === 'vertical'
      ? 'y'
      : 'x';
  const [along, heights] = broadcast(places ?? counting(toData(heads).size), heads);
  const [style, markers, base] = [lineFormat, markerFormat, baseFormat].map((format) =>
    readFormat(toText(format), axes.pyplot.rc),
  );
  const numbers = axes[other(up)].convert(along);
  const lines = segments(
    axes,
    up,
    numbers,
    numbers.map(() => bottom),
    axes[up].convert(heights),
  );
  axes.add(lines.set({ color: style.get('color'), linestyle: style.get('linestyle') }));
  const line = (first: Data, second: Data): Line =>
    up === 'y' ? new Line(axes.pyplot, first, second) : new Line(axes.pyplot, second, first);
  const tops = axes.add(
    line(along, heights)
      .describeAs('stem')
      .set({ color: style.get('color'), marker: 'o', linestyle: 'None' })
      .set(markers),
  );
  const baseline = axes.add(
    line(floatData(extremes(numbers)), floatData([bottom, bottom])).set(base),
  );
  baseline.source = undefined;
  const container = new Container(
    axes.pyplot,
    [tops, lines, baseline],
    [tops, lines, baseline],
    (renderer, [left, low, right, high]) => {
      const [x, y] = [(left + right) / 2, low + (high - low) * 0.375];
      lines.paintAs(renderer, { shapes: [{ xs: [x, x], ys: [low, y] }] });
      baseline.paintAt(renderer, [left, right], [low, low]);
      tops.paintAt(renderer, [x], [y]);
    },
  );
  axes.containers.push(container.set({ label: args.take('label') }));
  return container;
}

export const LINE_METHODS: Methods<AxesState> = {
  plot: (axes, args) => plot(axes, args),
  loglog: logPlot('loglog', ['x', 'y']),
  semilogx: logPlot('semilogx', ['x']),
  semilogy: logPlot('semilogy', ['y']),
  step(axes, args) {
    args.named.set(
      'drawstyle',
      `steps-${oneOf(args.take('where') ?? 'pre', 'pre', 'post', 'mid')}`,
    );
    return plot(axes, args, 'step');
  },
  stem,
  hlines: rules('x', 'hlines'),
  vlines: rules('y', 'vlines'),
  axhline: guide('x'),
  axvline: guide('y'),
};
