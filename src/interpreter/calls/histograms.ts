/** hist. */
import { evenlySpaced, extremes } from '../../figure/numbers';
import { pieceOf } from '../../figure/scales';
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import {
  checkedCount,
  Data,
  floatData,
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
import type { Container, SeriesDraft } from '../artists/artist';
import type { Patch } from '../artists/patch';
import type { AxesState } from '../containers/axes';
import type { AxisState } from '../containers/axis';
import type { Methods } from '../pyplot';
import { toRgbaList } from '../style/colors';
import { bar, MOST_BARS, oriented } from './bars';
import { setScale } from './limits';
import { other } from './lines';
import { readOrientation, stairPatch } from './stairs';

const SHIFTS = { left: -0.5, mid: 0, right: 0.5 };

/** What decides the bins and their heights. */
interface Counting {
  datasets: Data[];
  weights?: Float64Array[];
  bins: Py;
  range: Py;
  isDensity: boolean;
  cumulative: Py;
  stacked: boolean;
}

interface Look {
  kind: 'bar' | 'barstacked' | 'step' | 'stepfilled';
  up: Dimension;
  /** How far the bars stand from their bins, in widths of a bin. */
  shift: number;
  /** The share of a bin that the bars fill, if given. */
  share: Py;
  colors: Py[];
  labels: Py[];
  properties: Map<string, Py>;
}

/** The bins of one dataset, each of which reaches from its start to its end. */
type Layer = Record<'edges' | 'counts' | 'starts' | 'ends', number[]>;

function hist(axes: AxesState, args: Arguments): Py[] {
  const { counting, look, bottom } = readArguments(axes, args);
  const axis = axes[other(look.up)];
  const samples = counting.datasets.map((data) => axis.convert(data));
  const edges = chooseEdges(axis, samples, counting);
  const layers = stack(edges, heightsOf(samples, edges, counting), bottom, counting.stacked);
  const drawn = layers.map((layer, set) => {
    const artists = look.kind.startsWith('bar')
      ? drawBars(axes, layer, set, counting, look)
      : [drawOutline(axes, layer, set, look)];
    const drafts = seriesOf(layer, set, counting, look.up);
    const [first] = Array.isArray(artists) ? artists : artists.members;
    first.source = { function: 'hist', drafts: () => drafts };
    return artists;
  });
  if (counting.stacked && look.kind.startsWith('step'))
    axes.children.push(...axes.children.splice(-drawn.length).reverse());
  const tops = layers.map(({ counts, ends }) => (counting.stacked ? ends : counts));
  return [tops.length > 1 ? tops : tops[0], edges, drawn.length > 1 ? drawn : drawn[0]];
}

function readArguments(
  axes: AxesState,
  args: Arguments,
): { counting: Counting; look: Look; bottom: Py } {
  const { rc } = axes.pyplot;
  const datasets = datasetsOf(args.need('x')[0]);
  const [bins = rc.get('hist.bins'), range, density] = args.bind('bins', 'range', 'density');
  const [weighting, cumulative, bottom = 0] = args.bind('weights', 'cumulative', 'bottom');
  const kind = oneOf(args.take('histtype') ?? 'bar', 'bar', 'barstacked', 'step', 'stepfilled');
  const up = readOrientation(args);
  const shift = SHIFTS[oneOf(args.take('align') ?? 'mid', 'left', 'mid', 'right')];
  const stacked = Boolean(args.take('stacked')) || kind === 'barstacked';
  const [share, log, color, label] = ['rwidth', 'log', 'color', 'label'].map((option) =>
    args.take(option),
  );
  if (log) setScale(axes[up], new Arguments(['log']));
  const weights = weighting === undefined ? undefined : datasetsOf(weighting).map(toNumbers);
  const colors =
    color === undefined
      ? datasets.map(() => axes.nextStyle('lines').get('color'))
      : toRgbaList(color, rc);
  return {
    counting: { datasets, weights, bins, range, isDensity: Boolean(density), cumulative, stacked },
    look: { kind, up, shift, share, colors, labels: toList(label), properties: args.properties() },
    bottom,
  };
}

function datasetsOf(value: Py): Data[] {
  if (value instanceof Data && value.array.shape.length === 2)
    return toList(value.with(transposed(value.array))) as Data[];
  return Array.isArray(value) && value.length && value.every(isSequence)
    ? value.map((each) => stretched(toData(each)))
    : [stretched(toData(value))];
}

function chooseEdges(
  axis: AxisState,
  samples: Float64Array[],
  { bins, range }: Counting,
): number[] {
  const all = Float64Array.from(samples.flatMap((each) => [...each]));
  const spanned = all.some(Number.isFinite) ? extremes(all) : [0, 1];
  let [low, high] = range === undefined ? spanned : axis.convert(toData(range));
  if (low === high) [low, high] = [low - 0.5, high + 0.5];
  const edges = isSequence(bins)
    ? [...axis.convert(toData(bins))]
    : evenlySpaced(low, high, checkedCount(binCount(bins, all, high - low), MOST_BARS) + 1);
  if (edges.length < 2 || widthsOf(edges).some((width) => !(width >= 0)))
    throw new InputError('its bins do not rise');
  return edges;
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

function widthsOf(edges: number[]): number[] {
  return edges.slice(1).map((edge, i) => edge - edges[i]);
}

function heightsOf(samples: Float64Array[], edges: number[], counting: Counting): number[][] {
  const { weights, isDensity, cumulative, stacked } = counting;
  const widths = widthsOf(edges);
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
  return heights;
}

function stack(edges: number[], heights: number[][], bottom: Py, stacked: boolean): Layer[] {
  let floor = [...toNumbers(stretched(toData(bottom), edges.length - 1))];
  return heights.map((counts) => {
    const [starts, ends] = [floor, floor.map((start, i) => start + counts[i])];
    if (stacked) floor = ends;
    return { edges, counts, starts, ends };
  });
}

function drawBars(
  axes: AxesState,
  { edges, counts, starts }: Layer,
  set: number,
  { datasets, stacked }: Counting,
  look: Look,
): Container {
  const abreast = stacked ? 1 : datasets.length;
  const filled = toNumber(look.share ?? (abreast > 1 ? 0.8 : 1)) / abreast;
  const aside = abreast > 1 ? filled * (set + 0.5 - abreast / 2) : 0;
  const widths = widthsOf(edges);
  const centres = widths.map((width, i) => edges[i] + width * (0.5 + look.shift + aside));
  const numbers = [centres, counts, widths.map((width) => width * filled), starts];
  const style = { color: look.colors[set], ...Object.fromEntries(look.properties) };
  const bars = bar(axes, Arguments.of(style, ...numbers.map((each) => floatData(each))), look.up);
  bars.members[0].set({ label: look.labels[set] });
  return bars;
}

function drawOutline(
  axes: AxesState,
  { edges, starts, ends }: Layer,
  set: number,
  look: Look,
): Patch {
  const [widths, color] = [widthsOf(edges), look.colors[set]];
  const shifted = edges.map(
    (edge, i) => edge + look.shift * widths[Math.min(i, widths.length - 1)],
  );
  return stairPatch(axes, look.up, shifted, ends, starts, look.kind === 'stepfilled')
    .set(look.kind === 'step' ? { edgecolor: color, zorder: 2 } : { facecolor: color })
    .set(look.properties)
    .set({ label: look.labels[set] });
}

/** The bins, and the samples that were counted into them. */
function seriesOf(
  { edges, counts, starts, ends }: Layer,
  set: number,
  { datasets, weights, isDensity }: Counting,
  up: Dimension,
): SeriesDraft[] {
  const across = other(up);
  const [lows, highs] = [edges.slice(0, -1), edges.slice(1)];
  const bins: SeriesDraft['columns'] = [
    [`${across}_low`, datasets[set].with(floatData(lows).array), across],
    [`${across}_high`, datasets[set].with(floatData(highs).array), across],
    [isDensity ? 'density' : 'count', (isDensity || weights ? floatData : integerData)(counts), up],
  ];
  const samples: SeriesDraft['columns'] = [[across, datasets[set], across]];
  if (weights) samples.push(['weight', floatData(weights[set])]);
  return [
    { columns: bins, at: oriented(up, highs, ends), base: oriented(up, lows, starts) },
    { columns: samples, auxiliary: true },
  ];
}

export const HISTOGRAM_METHODS: Methods<AxesState> = { hist };
