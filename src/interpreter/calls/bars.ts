/** bar, hist and stairs. */
import { evenlySpaced, extremes } from '../../figure/numbers';
import { pieceOf } from '../../figure/scales';
import { InputError } from '../../recording/errors';
import type { Box, Dimension } from '../../recording/outputs';
import { Arguments } from '../arguments/arguments';
import {
  broadcast,
  checkedCount,
  Data,
  floatData,
  gathered,
  integerData,
  isSequence,
  oneOf,
  stretched,
  toData,
  toList,
  toNumber,
  toNumbers,
  transposed,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Container } from '../artists/artist';
import type { SeriesDraft } from '../artists/artist';
import { Line } from '../artists/line';
import { Patch } from '../artists/patch';
import { polygon } from '../artists/shapes';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { toRgbaList } from '../style/colors';
import { setScale } from './limits';
import { other } from './lines';
import { errorBars } from './points';

const MOST_BARS = 1_000_000;

/** Puts values along and across a direction into the order x, y. */
export function oriented<Each>(up: Dimension, across: Each, along: Each): [Each, Each] {
  return up === 'y' ? [across, along] : [along, across];
}

function bar(axes: AxesState, args: Arguments, up: Dimension, name?: string): Container {
  const { pyplot } = axes;
  const across = other(up);
  const [place = args.take('left', 'bottom'), length] = args.bind(
    across,
    up === 'y' ? 'height' : 'width',
  );
  const [thickness = 0.8, base = 0] = args.bind(
    ...(up === 'y' ? ['width', 'bottom'] : ['height', 'left']),
  );
  if (place === undefined || length === undefined)
    throw new InputError('it lacks the places or the lengths of its bars');
  const [places, lengths, thicknesses, bases] = broadcast(place, length, thickness, base);
  checkedCount(places.size, MOST_BARS);
  const atEdge = oneOf(args.take('align') ?? 'center', 'center', 'edge') === 'edge';
  if (args.take('log')) setScale(axes[up], new Arguments(['log']));
  const errorOptions = {
    xerr: args.take('xerr'),
    yerr: args.take('yerr'),
    ecolor: args.take('ecolor') ?? 'k',
    capsize: args.take('capsize'),
  };
  const [tickLabels, label, errorStyle] = ['tick_label', 'label', 'error_kw'].map((option) =>
    args.take(option),
  );
  const given = args.properties();
  const [color, face, edge, widths, hatches] = [
    'color',
    'facecolor',
    'edgecolor',
    'linewidth',
    'hatch',
  ].map((key) => [given.get(key) ?? undefined, given.delete(key)][0]);
  const faces = toRgbaList(
    face ?? color ?? axes.nextStyle('patches').get('color') ?? 'k',
    pyplot.rc,
  );
  const edges = edge === undefined ? [undefined] : toRgbaList(edge, pyplot.rc);
  const [positions, starts] = [axes[across].convert(places), axes[up].convert(bases)];
  const [sizes, spans] = [axes[up].convert(lengths), axes[across].convert(thicknesses)];
  const lows = positions.map((position, i) => position - (atEdge ? 0 : spans[i] / 2));
  const [highs, tips] = [
    lows.map((low, i) => low + spans[i]),
    starts.map((start, i) => start + sizes[i]),
  ];
  const [lineWidths, hatchList, labels] = [
    widths,
    hatches,
    isSequence(label) ? label : undefined,
  ].map(toList);
  const patches = Array.from(lows, (low, i) => {
    const patch = Patch.rectangle(pyplot, [
      ...oriented(up, low, starts[i]),
      ...oriented(up, highs[i], tips[i]),
    ] as Box);
    patch.face = faces[i % faces.length];
    patch.edge = edges[i % edges.length];
    patch
      .set({
        linewidth: lineWidths[i % lineWidths.length],
        hatch: hatchList[i % hatchList.length],
        label: labels[i],
      })
      .set(given);
    patch.sticky[up].push(starts[i]);
    return axes.add(patch);
  });
  const columns: SeriesDraft['columns'] = [
    [atEdge ? `${across}_low` : across, places, across],
    [up, lengths, up],
  ];
  if (atEdge) columns.reverse();
  if (atEdge || spans.some((span) => span !== 0.8))
    columns.push([`${across}_width`, thicknesses, across]);
  if (starts.some(Boolean)) columns.push([`${up}_base`, bases, up]);
  const members = [...patches];
  if (errorOptions.xerr !== undefined || errorOptions.yerr !== undefined) {
    const ends = oriented(
      up,
      floatData(lows.map((low, i) => (low + highs[i]) / 2)),
      floatData(tips),
    );
    const options = {
      ...errorOptions,
      fmt: 'none',
      color: 'k',
      ...Object.fromEntries((errorStyle as Map<string, Py> | undefined) ?? []),
    };
    const errors = errorBars(axes, Arguments.of(options, ...ends));
    columns.push(...errors.columns);
    (members as unknown[]).push(...errors.container.members);
  }
  if (name && patches.length)
    patches[0].source = {
      function: name,
      drafts: () => [{ columns, at: oriented(up, highs, tips), base: oriented(up, lows, starts) }],
    };
  if (tickLabels !== undefined) {
    const { range } = axes[across];
    range.locators.major = { kind: 'fixed', values: [...positions] };
    range.formatters.major = {
      kind: 'table',
      values: [...positions],
      labels: toList(tickLabels).map(String),
    };
  }
  const container = new Container(pyplot, patches, members, (renderer, box) =>
    patches.at(0)?.paintKey(renderer, box),
  );
  axes.containers.push(container.set({ label: isSequence(label) ? undefined : label }));
  return container;
}

/** NumPy's rules for the number of bins. */
function binCount(rule: Py, samples: Float64Array, span: number): number {
  if (typeof rule !== 'string') return toNumber(rule);
  const sorted = samples.filter(Number.isFinite).sort();
  const { length } = sorted;
  const quantile = (share: number): number => {
    const place = share * (length - 1);
    return (
      sorted[Math.floor(place)] +
      (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)])
    );
  };
  const spread = sorted[length - 1] - sorted[0];
  const [sturges, sqrt, fd] = [
    spread / (Math.log2(length) + 1),
    spread / Math.sqrt(length),
    (2 * (quantile(0.75) - quantile(0.25))) / Math.cbrt(length),
  ];
  const widths = {
    sturges,
    sqrt,
    fd,
    rice: spread / (2 * Math.cbrt(length)),
    auto: Math.min(Math.max(fd, sqrt / 2), sturges),
  };
  const width = widths[oneOf(rule, 'auto', 'sturges', 'sqrt', 'fd', 'rice')];
  return width > 0 ? Math.ceil(span / width) : 1;
}

function datasetsOf(value: Py): Data[] {
  if (value instanceof Data && value.array.shape.length === 2)
    return toList(value.with(transposed(value.array))) as Data[];
  return Array.isArray(value) && value.length && value.every(isSequence)
    ? value.map((each) => stretched(toData(each)))
    : [stretched(toData(value))];
}

function hist(axes: AxesState, args: Arguments): Py[] {
  const datasets = datasetsOf(args.need('x')[0]);
  const [
    bins = axes.pyplot.rc.get('hist.bins'),
    range,
    isDensity = args.take('normed'),
    weighting,
    cumulative,
    bottom = 0,
  ] = args.bind('bins', 'range', 'density', 'weights', 'cumulative', 'bottom');
  const kind = oneOf(args.take('histtype') ?? 'bar', 'bar', 'barstacked', 'step', 'stepfilled');
  const up =
    oneOf(args.take('orientation') ?? 'vertical', 'vertical', 'horizontal') === 'vertical'
      ? 'y'
      : 'x';
  const shift = { left: -0.5, mid: 0, right: 0.5 }[
    oneOf(args.take('align') ?? 'mid', 'left', 'mid', 'right')
  ];
  const stacked = Boolean(args.take('stacked')) || kind === 'barstacked';
  const [share, log, color, labels] = ['rwidth', 'log', 'color', 'label'].map((option) =>
    args.take(option),
  );
  const given = args.properties();
  if (log) setScale(axes[up], new Arguments(['log']));
  const across = other(up);
  const samples = datasets.map((data) => axes[across].convert(data));
  const weights = weighting === undefined ? undefined : datasetsOf(weighting).map(toNumbers);
  const all = Float64Array.from(samples.flatMap((each) => [...each]));
  let [low, high] =
    range === undefined
      ? all.some(Number.isFinite)
        ? extremes(all)
        : [0, 1]
      : axes[across].convert(toData(range));
  if (low === high) [low, high] = [low - 0.5, high + 0.5];
  const edges = isSequence(bins)
    ? [...axes[across].convert(toData(bins))]
    : evenlySpaced(low, high, checkedCount(binCount(bins, all, high - low), MOST_BARS) + 1);
  const widths = edges.slice(1).map((edge, i) => edge - edges[i]);
  if (!widths.length || widths.some((width) => !(width >= 0)))
    throw new InputError('its bins do not rise');

  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  let heights = samples.map((values, set) => {
    const counts = widths.map(() => 0);
    values.forEach((value, i) => {
      if (value >= edges[0] && value <= edges[widths.length])
        counts[pieceOf(edges, value)] += weights?.[set][i] ?? 1;
    });
    return counts;
  });
  const whole = sum(heights.flat());
  if (isDensity)
    heights = heights.map((counts) =>
      counts.map((count, i) => count / widths[i] / (stacked ? whole : sum(counts))),
    );
  for (const counts of cumulative ? heights : []) {
    const order = toNumber(cumulative) < 0 ? [...counts.keys()].reverse() : [...counts.keys()];
    order.reduce((total, i) => (counts[i] = total + counts[i] * (isDensity ? widths[i] : 1)), 0);
  }

  const colors =
    color === undefined
      ? datasets.map(() => axes.nextStyle('lines').get('color'))
      : toRgbaList(color, axes.pyplot.rc);
  const sideBySide = datasets.length > 1 && !stacked;
  const filled = toNumber(share ?? (sideBySide ? 0.8 : 1)) / (sideBySide ? datasets.length : 1);
  let floor = [...toNumbers(stretched(toData(bottom), widths.length))];
  const tops: number[][] = [];
  const drawn = heights.map((counts, set) => {
    const [starts, ends] = [floor, floor.map((start, i) => start + counts[i])];
    const shifted = edges.map((edge, i) => edge + shift * widths[Math.min(i, widths.length - 1)]);
    const label = labels === undefined ? undefined : toList(labels)[set];
    let made: Container | Patch[];
    if (kind.startsWith('bar')) {
      const aside = sideBySide ? filled * (set + 0.5 - datasets.length / 2) : 0;
      const centres = widths.map((width, i) => edges[i] + width * (0.5 + shift + aside));
      const numbers = [centres, counts, widths.map((width) => width * filled), starts].map(
        (values) => floatData(values),
      );
      made = bar(
        axes,
        Arguments.of({ color: colors[set], ...Object.fromEntries(given) }, ...numbers),
        up,
      );
      made.members[0].set({ label });
    } else {
      made = [
        stairPatch(axes, up, shifted, ends, starts, kind === 'stepfilled')
          .set(kind === 'step' ? { edgecolor: colors[set], zorder: 2 } : { facecolor: colors[set] })
          .set(given)
          .set({ label }),
      ];
    }
    const limits = [edges.slice(0, -1), edges.slice(1)].map((values) =>
      datasets[set].with(floatData(values).array),
    );
    const counted = isDensity || weights ? floatData(counts) : integerData(counts);
    const columns: SeriesDraft['columns'] = [
      [`${across}_low`, limits[0], across],
      [`${across}_high`, limits[1], across],
      [isDensity ? 'density' : 'count', counted, up],
    ];
    const sampled: SeriesDraft = {
      columns: [
        [across, datasets[set], across],
        ...(weights ? [['weight', floatData(weights[set])] as [string, Data]] : []),
      ],
      auxiliary: true,
    };
    const draft = {
      columns,
      at: oriented(up, edges.slice(1), ends),
      base: oriented(up, edges.slice(0, -1), starts),
    };
    (Array.isArray(made) ? made : made.members)[0].source = {
      function: 'hist',
      drafts: () => [draft, sampled],
    };
    tops.push(stacked ? ends : counts);
    if (stacked) floor = ends;
    return made;
  });
  if (stacked && kind.startsWith('step'))
    axes.children.push(...axes.children.splice(-drawn.length).reverse());
  return [tops.length > 1 ? tops : tops[0], edges, drawn.length > 1 ? drawn : drawn[0]];
}

function stairPatch(
  axes: AxesState,
  up: Dimension,
  edges: ArrayLike<number>,
  heights: ArrayLike<number>,
  floor: ArrayLike<number> | undefined,
  filled: boolean,
): Patch {
  const places = Array.from(heights).flatMap((_, i) => [edges[i], edges[i + 1]]);
  const doubled = (values: ArrayLike<number>): number[] =>
    Array.from(values).flatMap((value) => [value, value]);
  let [along, across] = [doubled(heights), places];
  if (floor && filled)
    [along, across] = [
      [...along, ...doubled(floor).reverse()],
      [...places, ...places.toReversed()],
    ];
  else if (floor)
    [along, across] = [
      [floor[0], ...along, floor[floor.length - 1]],
      [edges[0], ...places, edges[heights.length]],
    ];
  const patch = new Patch(axes.pyplot, polygon(...oriented(up, across, along), filled)).set({
    fill: filled,
  });
  if (floor) patch.sticky[up].push(extremes(floor)[0]);
  return axes.add(patch);
}

function stairs(axes: AxesState, args: Arguments): Patch {
  const [values, given] = [toData(args.need('values')[0]), args.bind('edges')[0]];
  const up =
    oneOf(args.take('orientation') ?? 'vertical', 'vertical', 'horizontal') === 'vertical'
      ? 'y'
      : 'x';
  const across = other(up);
  const baseline =
    args.named.get('baseline') === null
      ? args.take('baseline')
      : toNumbers(stretched(toData(args.take('baseline') ?? 0), values.size));
  const filled = Boolean(args.take('fill'));
  const color = args.take('color') ?? axes.nextStyle('lines').get('color');
  const edges =
    given === undefined
      ? integerData(evenlySpaced(0, values.size, values.size + 1))
      : toData(given);
  if (edges.size !== values.size + 1)
    throw new InputError('it needs one edge more than it has values');
  const [places, heights] = [axes[across].convert(edges), axes[up].convert(values)];
  const patch = stairPatch(axes, up, places, heights, baseline as Float64Array | undefined, filled);
  const key = (): Line =>
    Object.assign(new Line(axes.pyplot, values, values), {
      color: patch.edgeColor,
      width: patch.width,
      dashes: patch.dashes,
    });
  if (!filled) patch.paintKey = (renderer, box) => key().paintKey(renderer, box, 1);
  patch
    .set(filled ? { facecolor: color, linewidth: 0 } : { edgecolor: color })
    .set(args.properties());
  const [lows, highs] = [0, 1].map((first) =>
    edges.with(gathered(edges.array, [values.size], (i) => i + first)),
  );
  const floor = (baseline as Float64Array | undefined) ?? heights.map(() => 0);
  const columns: SeriesDraft['columns'] = [
    [`${across}_low`, lows, across],
    [`${across}_high`, highs, across],
    [up, values, up],
  ];
  if (floor.some(Boolean)) columns.push([`${up}_base`, floatData(floor), up]);
  patch.source = {
    function: 'stairs',
    drafts: () => [
      {
        columns,
        at: oriented(up, places.slice(1), heights),
        base: oriented(up, places.slice(0, -1), floor),
      },
    ],
  };
  return patch;
}

export const BAR_METHODS: Methods<AxesState> = {
  bar: (axes, args) => bar(axes, args, 'y', 'bar'),
  barh: (axes, args) => bar(axes, args, 'x', 'barh'),
  hist,
  stairs,
};
