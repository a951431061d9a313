/** bar and barh. */
import { InputError } from '../../recording/errors';
import type { Box, Dimension } from '../../recording/marks';
import { Arguments, pop } from '../arguments/arguments';
import {
  broadcast,
  checkedCount,
  floatData,
  isSequence,
  oneOf,
  toList,
  toMap,
} from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import { Container } from '../artists/artist';
import type { SeriesDraft } from '../artists/artist';
import { Patch } from '../artists/patch';
import type { AxesState } from '../containers/axes';
import type { AxisState } from '../containers/axis';
import type { Methods } from '../pyplot';
import { toRgbaList } from '../style/colors';
import { errorBars } from './error-bars';
import type { ErrorBars } from './error-bars';
import { setScale } from './limits';
import { other } from './lines';

export const MOST_BARS = 1_000_000;

/** Puts values along and across a direction into the order x, y. */
export function oriented<Each>(up: Dimension, across: Each, along: Each): [Each, Each] {
  return up === 'y' ? [across, along] : [along, across];
}

/** Where each bar is: from `lows` to `highs` across the bars, and from `starts` to `tips` along. */
type Extents = Record<'positions' | 'spans' | 'lows' | 'highs' | 'starts' | 'tips', Float64Array>;

type BarData = Record<'places' | 'lengths' | 'thicknesses' | 'bases', Data> & { atEdge: boolean };

export function bar(axes: AxesState, args: Arguments, up: Dimension, name?: string): Container {
  const data = readBars(args, up);
  if (args.take('log')) setScale(axes[up], new Arguments(['log']));
  const errorOptions = readErrorOptions(args);
  const [tickLabels, label] = [args.take('tick_label'), args.take('label')];
  const extents = extentsOf(axes, data, up);
  const patches = addRectangles(axes, extents, up, args.properties(), label);
  const errors = errorOptions && addErrorBars(axes, extents, up, errorOptions);
  const { lows, highs, starts, tips } = extents;
  const columns = [...barColumns(data, extents, up), ...(errors?.columns ?? [])];
  if (name && patches.length)
    patches[0].source = {
      function: name,
      drafts: () => [{ columns, at: oriented(up, highs, tips), base: oriented(up, lows, starts) }],
    };
  if (tickLabels !== undefined) labelTicks(axes[other(up)], extents.positions, tickLabels);
  const members = [...patches, ...(errors?.container.members ?? [])];
  const container = new Container(axes.pyplot, patches, members, (renderer, box) =>
    patches.at(0)?.paintKey(renderer, box),
  );
  axes.containers.push(container.set({ label: isSequence(label) ? undefined : label }));
  return container;
}

function readBars(args: Arguments, up: Dimension): BarData {
  const [place, length] = args.bind(other(up), up === 'y' ? 'height' : 'width');
  const [thickness = 0.8, base = 0] = args.bind(
    ...(up === 'y' ? ['width', 'bottom'] : ['height', 'left']),
  );
  if (place === undefined || length === undefined)
    throw new InputError('it lacks the places or the lengths of its bars');
  const [places, lengths, thicknesses, bases] = broadcast(place, length, thickness, base);
  checkedCount(places.size, MOST_BARS);
  const atEdge = oneOf(args.take('align') ?? 'center', 'center', 'edge') === 'edge';
  return { places, lengths, thicknesses, bases, atEdge };
}

function readErrorOptions(args: Arguments): Record<string, Py> | undefined {
  const [xerr, yerr, ecolor = 'k', capsize, style] = [
    'xerr',
    'yerr',
    'ecolor',
    'capsize',
    'error_kw',
  ].map((option) => args.take(option));
  if (xerr === undefined && yerr === undefined) return undefined;
  return {
    xerr,
    yerr,
    ecolor,
    capsize,
    fmt: 'none',
    color: 'k',
    ...Object.fromEntries(toMap(style)),
  };
}

function extentsOf(axes: AxesState, data: BarData, up: Dimension): Extents {
  const [across, along] = [axes[other(up)], axes[up]];
  const [positions, starts] = [across.convert(data.places), along.convert(data.bases)];
  const [sizes, spans] = [along.convert(data.lengths), across.convert(data.thicknesses)];
  const lows = positions.map((position, i) => position - (data.atEdge ? 0 : spans[i] / 2));
  const highs = lows.map((low, i) => low + spans[i]);
  return {
    positions,
    spans,
    lows,
    highs,
    starts,
    tips: starts.map((start, i) => start + sizes[i]),
  };
}

function addRectangles(
  axes: AxesState,
  { lows, highs, starts, tips }: Extents,
  up: Dimension,
  given: Map<string, Py>,
  label: Py,
): Patch[] {
  const { pyplot } = axes;
  const [color, face, edge] = ['color', 'facecolor', 'edgecolor'].map((key) => pop(given, key));
  const [widths, hatches] = ['linewidth', 'hatch'].map((key) => toList(pop(given, key)));
  const labels = isSequence(label) ? toList(label) : [];
  const faces = toRgbaList(
    face ?? color ?? axes.nextStyle('patches').get('color') ?? 'k',
    pyplot.rc,
  );
  const edges = edge === undefined ? [undefined] : toRgbaList(edge, pyplot.rc);
  return Array.from(lows, (low, i) => {
    const corners = [...oriented(up, low, starts[i]), ...oriented(up, highs[i], tips[i])];
    const patch = Patch.rectangle(pyplot, corners as Box);
    patch.face = faces[i % faces.length];
    patch.edge = edges[i % edges.length];
    const [linewidth, hatch] = [widths[i % widths.length], hatches[i % hatches.length]];
    patch.set({ linewidth, hatch, label: labels[i] }).set(given);
    patch.sticky[up].push(starts[i]);
    return axes.add(patch);
  });
}

function addErrorBars(
  axes: AxesState,
  { lows, highs, tips }: Extents,
  up: Dimension,
  options: Record<string, Py>,
): ErrorBars {
  const middles = floatData(lows.map((low, i) => (low + highs[i]) / 2));
  return errorBars(axes, Arguments.of(options, ...oriented(up, middles, floatData(tips))));
}

function barColumns(
  data: BarData,
  { spans, starts }: Extents,
  up: Dimension,
): SeriesDraft['columns'] {
  const across = other(up);
  const columns: SeriesDraft['columns'] = [
    [data.atEdge ? `${across}_low` : across, data.places, across],
    [up, data.lengths, up],
  ];
  if (data.atEdge) columns.reverse();
  if (data.atEdge || spans.some((span) => span !== 0.8))
    columns.push([`${across}_width`, data.thicknesses, across]);
  if (starts.some(Boolean)) columns.push([`${up}_base`, data.bases, up]);
  return columns;
}

function labelTicks({ range }: AxisState, positions: Float64Array, labels: Py): void {
  const values = [...positions];
  range.locators.major = { kind: 'fixed', values };
  range.formatters.major = { kind: 'table', values, labels: toList(labels).map(String) };
}

export const BAR_METHODS: Methods<AxesState> = {
  bar: (axes, args) => bar(axes, args, 'y', 'bar'),
  barh: (axes, args) => bar(axes, args, 'x', 'barh'),
};
