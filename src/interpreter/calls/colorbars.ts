import { InputError } from '../../recording/errors';
import type { Box } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import { oneOf, toList, toNumber } from '../arguments/values';
import { Artist } from '../artists/artist';
import { AxesState } from '../containers/axes';
import { union } from '../containers/axis';
import { Colorbar } from '../containers/colorbar';
import type { Mappable } from '../containers/colorbar';
import type { FigureState } from '../containers/figure';
import { Grid } from '../containers/grid';
import type { Cell } from '../containers/grid';
import type { Methods } from '../pyplot';
import { setLabel } from './texts';
import { AXIS_METHODS, numberFormatter, TickHelper } from './ticks';

type Location = 'left' | 'right' | 'top' | 'bottom';

interface Room {
  location: Location;
  /** 0 where the bar is beside its parents, and 1 where it is above or below. */
  side: number;
  far: boolean;
  fraction: number;
  shrink: number;
  pad: number;
}

/** Takes a part of the parents' room for a new Axes. */
function makeRoom(
  figure: FigureState,
  parents: AxesState[],
  location: Location,
  args: Arguments,
): AxesState {
  const side = Number(location === 'top' || location === 'bottom');
  const far = location === 'right' || location === 'top';
  const usual = {
    fraction: 0.15,
    shrink: 1,
    aspect: 20,
    pad: { right: 0.05, left: 0.1, top: 0.05, bottom: 0.15 }[location],
  };
  const [fraction, shrink, aspect, pad] = Object.entries(usual).map(([name, value]) =>
    toNumber(args.take(name) ?? value),
  );
  const anchored = (share: number): number[] => (side ? [0.5, share] : [share, 0.5]);
  const [{ place }] = parents;
  const room = { location, side, far, fraction, shrink, pad };
  const bar =
    parents.length === 1 && !Array.isArray(place)
      ? splitCell(figure, parents[0], place, room)
      : splitBox(figure, parents, room);
  for (const parent of parents) parent.anchor = anchored(Number(far));
  return Object.assign(bar, {
    anchor: anchored(Number(!far)),
    boxAspect: side ? 1 / aspect : aspect,
  });
}

function splitCell(figure: FigureState, parent: AxesState, place: Cell, room: Room): AxesState {
  const { location, side, fraction, shrink, pad } = room;
  const first = location === 'left' || location === 'top';
  const [shares, lanes] = [
    first ? [fraction, 1 - fraction - pad] : [1 - fraction - pad, fraction],
    [(1 - shrink) / 2, shrink, (1 - shrink) / 2],
  ];
  const gap = (2 * pad) / (1 - pad);
  const grid = new Grid(figure.pyplot, side ? 2 : 3, side ? 3 : 2, place);
  grid.set(
    side
      ? { hspace: gap, wspace: 0, height_ratios: shares, width_ratios: lanes }
      : { wspace: gap, hspace: 0, width_ratios: shares, height_ratios: lanes },
  );
  const cell = (part: number, lane: number): number => (side ? part * 3 + lane : lane * 2 + part);
  parent.place = grid.cells(cell(Number(first), 0), cell(Number(first), 2));
  return figure.addAxes(grid.cells(cell(Number(!first), 1)));
}

function splitBox(figure: FigureState, parents: AxesState[], room: Room): AxesState {
  const { side, far, fraction, shrink, pad } = room;
  const shares = (axes: AxesState): Box =>
    axes.room.map((edge, i) => edge / figure.size[i % 2]) as Box;
  const whole = union(parents.map(shares));
  const [start, length] = far
    ? [whole[side], whole[side + 2] - whole[side]]
    : [whole[side + 2], whole[side] - whole[side + 2]];
  for (const parent of parents)
    parent.place = shares(parent).map((edge, i) =>
      i % 2 === side ? start + (edge - start) * (1 - fraction - pad) : edge,
    ) as Box;
  const ends = [start + length * (1 - fraction), start + length].sort((a, b) => a - b);
  const trim = ((whole[3 - side] - whole[1 - side]) * (1 - shrink)) / 2;
  return figure.addAxes(
    whole.map((edge, i) => (i % 2 === side ? ends[i >> 1] : edge + (i < 2 ? trim : -trim))) as Box,
  );
}

export function colorbar(figure: FigureState, args: Arguments): Colorbar {
  const current = figure.currentAxes;
  const [
    mappable = current?.currentMappable ??
      figure.axesList.findLast((axes) => axes.currentMappable)?.currentMappable,
    given,
    parent,
  ] = args.bind('mappable', 'cax', 'ax');
  if (typeof mappable !== 'object' || !mappable || !('coloring' in mappable))
    throw new InputError('there is nothing coloured by values to describe');
  const lying = args.take('orientation') === 'horizontal';
  const location = oneOf(
    args.take('location') ?? (lying ? 'bottom' : 'right'),
    'left',
    'right',
    'top',
    'bottom',
  );
  const parents = [parent ?? (mappable instanceof Artist ? mappable.axes : undefined) ?? current]
    .flatMap(toList)
    .flatMap(toList);
  if (!(given instanceof AxesState) && !parents.every((each) => each instanceof AxesState))
    throw new InputError('it has no Axes to take room from');
  args.take('use_gridspec');
  const axes =
    given instanceof AxesState ? given : makeRoom(figure, parents as AxesState[], location, args);
  const source = mappable as Mappable;
  const extend = oneOf(
    args.take('extend') ?? source.extend ?? 'neither',
    'neither',
    'min',
    'max',
    'both',
  );
  const bar = new Colorbar(axes, source, location === 'left' || location === 'right', extend);
  bar.axis.set({ ticks_position: location, label_position: location });
  bar.axis.offsetSide = Number(location === 'top');
  const [label, ticks, format] = ['label', 'ticks', 'format'].map((name) => args.take(name));
  if (label !== undefined) setLabel(bar.axis, new Arguments([label]));
  if (ticks !== undefined) COLORBAR_METHODS.set_ticks(bar, new Arguments([ticks]));
  if (typeof format === 'string')
    bar.axis.range.formatters.major = numberFormatter(format, !format.includes('{'));
  else if (format !== undefined)
    AXIS_METHODS.set_major_formatter(bar.axis, new Arguments([format]));
  figure.currentAxes = current;
  return bar;
}

export const COLORBAR_METHODS: Methods<Colorbar> = {
  set_label: (bar, args) => setLabel(bar.axis, args, 'label'),
  set_ticks: (bar, args) =>
    AXIS_METHODS[args.positional[0] instanceof TickHelper ? 'set_major_locator' : 'set_ticks'](
      bar.axis,
      args,
    ),
  set_ticklabels: (bar, args) => AXIS_METHODS.set_ticklabels(bar.axis, args),
  minorticks_on: (bar) => (bar.axis.minorTicks = true),
};
