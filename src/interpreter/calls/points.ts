/** scatter and errorbar. */
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/outputs';
import { Arguments } from '../arguments/arguments';
import {
  broadcast,
  Data,
  floatData,
  isSequence,
  stretched,
  toData,
  toList,
  toNumber,
  toNumbers,
  toText,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Container } from '../artists/artist';
import type { Artist, SeriesDraft } from '../artists/artist';
import { Collection } from '../artists/collection';
import { Line } from '../artists/line';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { toHex, toRgbaList } from '../style/colors';
import { toMarker } from '../style/strokes';
import { makeLines, other, segments } from './lines';

function scatter(axes: AxesState, args: Arguments): Collection {
  const { rc } = axes.pyplot;
  const [x, y] = broadcast(...args.need('x', 'y'));
  const [sizes, shades, symbol] = args.bind('s', 'c', 'marker');
  const given = args.properties();
  const take = (name: string): Py => [given.get(name) ?? undefined, given.delete(name)][0];
  const [color, face, edge] = ['color', 'facecolor', 'edgecolor'].map(take);
  const marker = toMarker(symbol ?? rc.get('scatter.marker'));
  const markers = new Collection(
    axes.pyplot,
    'markers',
    marker ? [{ xs: marker.x, ys: marker.y, codes: marker.codes ?? undefined }] : [],
  );
  markers.places = [axes.x.convert(x), axes.y.convert(y)];
  markers.sizes = toNumbers(sizes ?? rc.number('lines.markersize') ** 2);
  const values =
    shades !== undefined &&
    typeof shades !== 'string' &&
    toList(shades).every((item) => typeof item === 'number')
      ? toData(shades)
      : undefined;
  const mapped =
    values?.size === x.size ||
    (shades instanceof Data &&
      shades.array.dtype !== 'string' &&
      shades.size === x.size &&
      shades.array.shape[0] !== 1)
      ? stretched(toData(shades))
      : undefined;
  if (mapped) markers.coloring.values = toNumbers(mapped);
  else
    markers.faces = toRgbaList(
      shades ?? face ?? color ?? axes.nextStyle('patches').get('color') ?? 'k',
      rc,
    );
  markers.unfilled = marker?.filled === false;
  markers.set({
    edgecolor: markers.unfilled ? 'face' : (edge ?? color ?? rc.get('scatter.edgecolors')),
  });
  if (markers.unfilled) markers.widths = [rc.number('lines.linewidth')];
  markers.source = {
    function: 'scatter',
    drafts() {
      const columns: SeriesDraft['columns'] = [
        ['x', x, 'x'],
        ['y', y, 'y'],
      ];
      if (isSequence(sizes) && toData(sizes).size === x.size && x.size > 1)
        columns.push(['size', stretched(toData(sizes))]);
      const names = markers.faces.map((each) => toHex(each).slice(0, 7));
      if (mapped) columns.push(['color', mapped, undefined, markers.coloring.label?.()]);
      else if (names.length === x.size && new Set(names).size > 1)
        columns.push(['color', toData(names)]);
      return [{ columns, at: markers.places }];
    },
  };
  return (axes.currentMappable = axes.add(markers.set(given)));
}

export interface ErrorBars {
  container: Container;
  columns: SeriesDraft['columns'];
}

/** `name` is the function whose series it is; without one, the caller takes the columns. */
export function errorBars(axes: AxesState, args: Arguments, name?: string): ErrorBars {
  const { pyplot } = axes;
  const [x, y] = broadcast(...args.need('x', 'y'));
  const [yErrors, xErrors, format = '', color, width, capSize] = args.bind(
    'yerr',
    'xerr',
    'fmt',
    'ecolor',
    'elinewidth',
    'capsize',
  );
  const [label, capWidth, above, every = 1] = ['label', 'capthick', 'barsabove', 'errorevery'].map(
    (option) => args.take(option),
  );
  const limits = {
    x: ['xlolims', 'xuplims'].map((flag) => args.take(flag)),
    y: ['lolims', 'uplims'].map((flag) => args.take(flag)),
  };
  const bare = toText(format).toLowerCase() === 'none';
  const given = args.properties();
  const [line] = makeLines(
    axes,
    new Arguments([x, y, ...(bare || !format ? [] : [format])], new Map(given)),
    name ?? 'errorbar',
  );
  const zorder = line.zorder;
  line.zorder += above ? -0.1 : 0.1;
  const style = {
    color: color ?? line.color,
    alpha: line.alpha,
    zorder,
    clip_on: line.clipped,
    transform: given.get('transform'),
  };
  const size = toNumber(capSize ?? pyplot.rc.get('errorbar.capsize'));
  const centres = { x: axes.x.convert(x), y: axes.y.convert(y) };
  const columns: SeriesDraft['columns'] = [];
  const [bars, caps] = [new Map<Dimension, Collection>(), [] as Line[]];
  for (const [dimension, errors] of [
    ['x', xErrors],
    ['y', yErrors],
  ] as const) {
    if (errors === undefined) continue;
    const data = toData(errors);
    const sides = (data.array.shape.length === 2 ? toList(data) : [data]).map((side) =>
      stretched(toData(side), x.size),
    );
    if (sides.length > 2) throw new InputError(`${dimension}err must have one row, or two`);
    sides.forEach((side, i) =>
      columns.push([
        `${dimension}_error${data.array.shape.length === 2 ? ['_low', '_high'][i] : ''}`,
        side,
        dimension,
      ]),
    );
    const flags = limits[dimension].map((flag) =>
      toNumbers(stretched(toData(flag ?? false), x.size)),
    );
    flags.forEach(
      (flag, i) =>
        flag.includes(1) &&
        columns.push([
          `${dimension}_is_${i ? 'upper' : 'lower'}_limit`,
          toData(Array.from(flag, Boolean)),
        ]),
    );
    const [middle, across] = [centres[dimension], centres[other(dimension)]];
    const ends = [0, 1].map((end) => {
      const sizes = toNumbers(sides[end % sides.length]);
      return middle.map((value, i) =>
        flags[end][i] ? value : value + (end ? sizes[i] : -sizes[i]),
      );
    });
    const shown = (
      values: Float64Array,
      wanted: (i: number) => unknown = () => true,
    ): Float64Array => values.filter((_, i) => i % toNumber(every) === 0 && wanted(i));
    const lines = segments(axes, dimension, shown(across), shown(ends[0]), shown(ends[1]));
    bars.set(
      dimension,
      axes.add(
        lines.set({
          ...style,
          linewidth: width ?? given.get('linewidth') ?? pyplot.rc.get('errorbar.elinewidth'),
        }),
      ),
    );
    const addCaps = (end: number, marker: Py, wanted: (i: number) => unknown): void => {
      const points = [shown(ends[end], wanted), shown(across, wanted)].map((values) =>
        floatData(values),
      );
      const cap = new Line(
        pyplot,
        ...((dimension === 'x' ? points : points.reverse()) as [Data, Data]),
      );
      cap.set({
        ...style,
        linestyle: 'None',
        marker,
        markersize: size ? 2 * size : undefined,
        markeredgewidth: given.get('markeredgewidth') ?? capWidth,
      });
      if (points[0].size) caps.push(axes.add(Object.assign(cap, { source: undefined })));
    };
    for (const end of [0, 1]) {
      if (size > 0) addCaps(end, dimension === 'x' ? '|' : '_', (i) => !flags[1 - end][i]);
      // A limit's arrow is a caret, numbered 8 to 11 for left, right, up and down.
      addCaps(end, dimension === 'x' ? 8 + end : 11 - end, (i) => flags[1 - end][i]);
    }
  }
  if (!bare) axes.add(line);
  const members: Artist[] = [...(bare ? [] : [line]), ...caps, ...bars.values()];
  line.source = undefined;
  if (name && members.length)
    members[0].source = {
      function: name,
      drafts: () => [
        { columns: [['x', x, 'x'], ['y', y, 'y'], ...columns], at: [centres.x, centres.y] },
      ],
    };
  const container = new Container(
    pyplot,
    [bare ? null : line, caps, [...bars.values()]],
    members,
    (renderer, box, markerScale) => {
      const [cx, cy, reach] = [
        (box[0] + box[2]) / 2,
        (box[1] + box[3]) / 2,
        (box[3] - box[1]) / 1.4,
      ];
      for (const [dimension, lines] of bars) {
        const [xs, ys] =
          dimension === 'x'
            ? [
                [cx - reach, cx + reach],
                [cy, cy],
              ]
            : [
                [cx, cx],
                [cy - reach, cy + reach],
              ];
        lines.paintAs(renderer, { shapes: [{ xs, ys }] });
        caps.at(0)?.paintAt(renderer, xs, ys, { marker: toMarker(dimension === 'x' ? '|' : '_') });
      }
      if (!bare) line.paintKey(renderer, box, markerScale);
    },
  );
  axes.containers.push(container.set({ label }));
  return { container, columns };
}

export const POINT_METHODS: Methods<AxesState> = {
  scatter,
  errorbar: (axes, args) => errorBars(axes, args, 'errorbar').container,
};
