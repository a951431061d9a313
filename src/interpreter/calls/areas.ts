/** Filled areas, and adding ready-made artists. */
import { InputError } from '../../recording/errors';
import type { Box, Dimension } from '../../recording/marks';
import { Arguments, pop } from '../arguments/arguments';
import {
  broadcast,
  floatData,
  isNone,
  oneOf,
  stretched,
  toData,
  toList,
  toNumber,
  toNumbers,
  toText,
} from '../arguments/values';
import type { Data } from '../arguments/values';
import { Artist, Transform } from '../artists/artist';
import type { SeriesDraft } from '../artists/artist';
import { Collection } from '../artists/collection';
import { Legend } from '../artists/legend';
import { stepped } from '../artists/line';
import type { Steps } from '../artists/line';
import { Patch } from '../artists/patch';
import { polygon } from '../artists/shapes';
import type { Shape } from '../artists/shapes';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { readFormat } from '../style/strokes';
import { oriented } from './bars';
import { other, withOutlineSeries } from './lines';

function band(axes: AxesState, args: Arguments, up: Dimension): Collection {
  const across = other(up);
  const [place, first] = args.need(across, `${up}1`);
  const [second = 0, where] = args.bind(`${up}2`, 'where');
  const [places, firsts, seconds, wanted] = broadcast(place, first, second, where ?? true);
  const [interpolate, step] = [args.take('interpolate'), args.take('step')];
  const steps = step === undefined ? undefined : oneOf(step, 'pre', 'post', 'mid');
  const [t, a, b] = [
    axes[across].convert(places),
    axes[up].convert(firsts),
    axes[up].convert(seconds),
  ];
  const filled = Array.from(
    toNumbers(wanted),
    (flag, i) => Boolean(flag) && Number.isFinite(t[i] + a[i] + b[i]),
  );
  const shapes = bandShapes([t, a, b], filled, { up, steps, interpolate: Boolean(interpolate) });
  const given = args.properties();
  const area = new Collection(axes.pyplot, 'areas', shapes);
  if (isNone(given.get('color') ?? given.get('facecolor')))
    area.set({ facecolor: axes.nextStyle('patches').get('color') });
  const columns: SeriesDraft['columns'] = [
    [across, places, across],
    [`${up}1`, firsts, up],
    [`${up}2`, seconds, up],
  ];
  if (where !== undefined) columns.push(['filled', toData(filled)]);
  const at = oriented(
    up,
    t,
    a.map((value, i) => (filled[i] ? value : NaN)),
  );
  area.source = {
    function: up === 'y' ? 'fill_between' : 'fill_betweenx',
    drafts: () => [{ columns, at }],
  };
  return axes.add(area.set(given));
}

/** A polygon between the curves `a` and `b` over `t`, for each run of filled points. */
function bandShapes(
  [t, a, b]: Float64Array[],
  filled: boolean[],
  { up, steps, interpolate }: { up: Dimension; steps?: Steps; interpolate: boolean },
): Shape[] {
  // Where the two curves cross, just before point i; or that point's end of the band.
  const crossing = (i: number, otherwise: number): number[] => {
    const share = (a[i - 1] - b[i - 1]) / (a[i - 1] - b[i - 1] - a[i] + b[i]);
    const between = (values: Float64Array): number =>
      values[i - 1] + Math.min(Math.max(share, 0), 1) * (values[i] - values[i - 1]);
    return interpolate && !Number.isNaN(share)
      ? [between(t), between(a)]
      : [t[otherwise], b[otherwise]];
  };
  const shapes: Shape[] = [];
  for (let start = filled.indexOf(true); start >= 0;) {
    const end = filled.indexOf(false, start) < 0 ? filled.length : filled.indexOf(false, start);
    const [[along, one], [, another]] = [a, b].map((values) =>
      stepped(t.subarray(start, end), values.subarray(start, end), steps),
    );
    const [head, tail] = [crossing(start, start), crossing(end, end - 1)];
    shapes.push(
      polygon(
        ...oriented(
          up,
          [head[0], ...along, tail[0], ...along.toReversed()],
          [head[1], ...one, tail[1], ...another.toReversed()],
        ),
      ),
    );
    start = filled.indexOf(true, end);
  }
  return shapes;
}

function stackplot(axes: AxesState, args: Arguments): Collection[] {
  const x = toData(args.need('x')[0]);
  const layers = args
    .takeAll()
    .map(toData)
    .flatMap((data) => (data.array.shape.length > 1 ? (toList(data) as Data[]) : [data]));
  const [labels, colors] = [args.take('labels'), args.take('colors')].map(toList);
  const baseline = oneOf(args.take('baseline') ?? 'zero', 'zero', 'sym', 'wiggle');
  const heights = layers.map((layer) => toNumbers(stretched(layer, x.size)));
  const weight = (layer: number): number =>
    ({ zero: 0, sym: 0.5, wiggle: (layers.length - 0.5 - layer) / layers.length })[baseline];
  let floor = Float64Array.from(
    { length: x.size },
    (_, i) => -heights.reduce((sum, values, layer) => sum + values[i] * weight(layer), 0),
  );
  const given = Object.fromEntries(args.properties());
  return layers.map((layer, index) => {
    const top = floor.map((start, i) => start + heights[index][i]);
    const facecolor = colors[index % colors.length] ?? axes.nextStyle('lines').get('color');
    const area = band(
      axes,
      Arguments.of(
        { facecolor, label: labels[index], ...given },
        x,
        floatData(floor),
        floatData(top),
      ),
      'y',
    );
    if (index === 0) area.sticky.y.push(0);
    area.source = {
      function: 'stackplot',
      drafts: () => [
        {
          columns: [
            ['x', x, 'x'],
            ['y', layer, 'y'],
          ],
          at: [axes.x.convert(x), top],
        },
      ],
    };
    floor = top;
    return area;
  });
}

function fill(axes: AxesState, args: Arguments): Patch[] {
  const [words, given] = [args.takeAll(), args.properties()];
  const closed = pop(given, 'closed') ?? true;
  const patches: Patch[] = [];
  while (words.length) {
    const [x, y] = broadcast(...words.splice(0, 2));
    if (!y) throw new InputError('it needs x and y in pairs');
    const format =
      typeof words[0] === 'string'
        ? readFormat(toText(words.shift()), axes.pyplot.rc).get('color')
        : undefined;
    const facecolor =
      format ??
      given.get('color') ??
      given.get('facecolor') ??
      axes.nextStyle('patches').get('color');
    const patch = new Patch(
      axes.pyplot,
      polygon(axes.x.convert(x), axes.y.convert(y), Boolean(closed)),
    )
      .set({ facecolor })
      .set(given);
    patch.source = {
      function: 'fill',
      drafts: () => [
        {
          columns: [
            ['x', x, 'x'],
            ['y', y, 'y'],
          ],
          at: patch.extent(),
        },
      ],
    };
    patches.push(axes.add(patch));
  }
  return patches;
}

function span(dimension: Dimension): Methods<AxesState>[string] {
  return (axes, args) => {
    const [start, end] = args
      .need(`${dimension}min`, `${dimension}max`)
      .map((value) => axes[dimension].convert(toData(value))[0]);
    const [from = 0, to = 1] = args.bind(`${other(dimension)}min`, `${other(dimension)}max`);
    const patch = Patch.rectangle(axes.pyplot, [
      ...oriented(dimension, toNumber(from), start),
      ...oriented(dimension, toNumber(to), end),
    ] as Box);
    patch.transform = new Transform(...oriented<'axes' | 'data'>(dimension, 'axes', 'data'));
    return axes.add(patch.set(args.properties()));
  };
}

function adder(
  parameter: string,
  effect: 'nothing' | 'cover' | 'rescale',
): Methods<AxesState>[string] {
  return (axes, args) => {
    const [artist] = args.need(parameter);
    if (!(artist instanceof Artist)) throw new InputError('it was not given an artist');
    artist.call = axes.pyplot.call;
    if (artist instanceof Collection && !artist.source && !artist.places)
      withOutlineSeries(artist, 'add_collection');
    if (effect !== 'nothing' && args.bind('autolim')[0] !== false)
      return axes.add(artist, effect === 'rescale');
    if (artist instanceof Legend && axes.legend === artist) axes.legend = undefined;
    axes.children.push(Object.assign(artist, { axes }));
    return artist;
  };
}

export const AREA_METHODS: Methods<AxesState> = {
  fill,
  fill_between: (axes, args) => band(axes, args, 'y'),
  fill_betweenx: (axes, args) => band(axes, args, 'x'),
  stackplot,
  axhspan: span('y'),
  axvspan: span('x'),
  add_artist: adder('a', 'nothing'),
  add_patch: adder('p', 'cover'),
  add_line: adder('line', 'cover'),
  add_collection: adder('collection', 'rescale'),
};
