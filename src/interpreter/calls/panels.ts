/** Making and arranging a figure's Axes. */
import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';
import type { Box, Dimension } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import {
  checkedCount,
  isNone,
  nameOf,
  oneOf,
  optionalNumber,
  toList,
  toMap,
  toNumber,
  toNumbers,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Artist } from '../artists/artist';
import type { CallContext } from '../call-context';
import { AxesState } from '../containers/axes';
import type { FigureState } from '../containers/figure';
import { Cell, Grid, MARGINS } from '../containers/grid';
import { tightenLayout } from '../containers/layout';
import type { Methods } from '../pyplot';
import { cycleOf } from '../style/rc';
import { colorbar } from './colorbars';
import { other } from './lines';
import { hideLabels } from './ticks';

export function toCell(pyplot: CallContext, words: Py[]): Cell {
  if (words[0] instanceof Cell) return words[0];
  const digits =
    words.length === 1
      ? [...String(words[0] as number)].map(Number)
      : words.length
        ? words
        : [1, 1, 1];
  if (digits.length !== 3)
    throw new InputError(`${nameOf(words[0])} is not the place of a subplot`);
  const [first, last = first] = toNumbers(digits[2]);
  return new Grid(pyplot, toNumber(digits[0]), toNumber(digits[1])).cells(first - 1, last - 1);
}

function toBox(rectangle: Py): Box {
  const [left, bottom, width, height] = toNumbers(rectangle);
  if (!Number.isFinite(left + bottom + width + height))
    throw new InputError('a rectangle is left, bottom, width and height');
  return [left, bottom, left + width, bottom + height];
}

function newAxes(figure: FigureState, place: Cell | Box, args: Arguments): AxesState {
  const projection = args.take('polar') ? 'polar' : args.take('projection');
  if (projection !== undefined && projection !== 'rectilinear')
    throw new InputError(`the browser cannot draw the projection ${nameOf(projection)}`);
  const axes = figure.addAxes(place);
  for (const d of ['x', 'y'] as const) {
    const shared = args.take(`share${d}`);
    if (shared instanceof AxesState) axes[d].share(shared[d]);
  }
  figure.pyplot.setProperties(axes, args.properties());
  return axes;
}

export function newGrid(pyplot: CallContext, args: Arguments, parent?: Cell): Grid {
  const [rows = 1, columns = 1] = args.bind('nrows', 'ncols');
  const figure = args.bind('figure')[0] as FigureState | undefined;
  return Object.assign(new Grid(pyplot, toNumber(rows), toNumber(columns), parent), { figure }).set(
    args.properties(),
  );
}

/** Fills a grid with Axes, and returns them as `subplots` does. */
export function fillGrid(figure: FigureState, grid: Grid, args: Arguments): Py {
  checkedCount(grid.rows * grid.columns, LIMITS.subplots);
  const modes = ['sharex', 'sharey']
    .map((name) => args.take(name))
    .map((mode) => oneOf(mode === true ? 'all' : mode || 'none', 'all', 'row', 'col', 'none'));
  const [squeeze, options] = [args.take('squeeze') !== false, toMap(args.take('subplot_kw'))];
  const rows: AxesState[][] = [];
  for (let row = 0; row < grid.rows; row++) {
    rows.push([]);
    for (let column = 0; column < grid.columns; column++) {
      const [sharex, sharey] = modes.map(
        (mode) =>
          ({ all: rows[0][0], row: rows[row][0], col: rows[0][column], none: undefined })[mode],
      );
      const axes = newAxes(
        figure,
        grid.cells(row * grid.columns + column),
        new Arguments([], new Map([['sharex', sharex], ['sharey', sharey], ...options])),
      );
      if (['all', 'col'].includes(modes[0]) && row < grid.rows - 1) hideLabels(axes.x);
      if (['all', 'row'].includes(modes[1]) && column > 0) hideLabels(axes.y);
      rows[row].push(axes);
    }
  }
  const flat = rows.flat();
  // A returned NumPy array gets one id, whereas a list gets an id for each item.
  return squeeze && flat.length === 1
    ? flat[0]
    : new Whole(squeeze && (grid.rows === 1 || grid.columns === 1) ? flat : rows);
}

/** A returned array or dict, whose items are reached by path. */
export class Whole {
  constructor(readonly items: Py[] | Map<Py, Py>) {}
}

function mosaic(figure: FigureState, args: Arguments): Whole {
  const [plan] = args.need('mosaic');
  const rows =
    typeof plan === 'string'
      ? plan
          .trim()
          .split(/\s*[;\n]\s*/)
          .map((row) => [...row])
      : toList(plan).map(toList);
  const names = rows.flat();
  if (
    names.some((name) => typeof name === 'object') ||
    names.length !== rows.length * rows[0].length
  )
    throw new InputError('the browser knows only flat, rectangular mosaics');
  const grid = new Grid(figure.pyplot, rows.length, rows[0].length).set(gridOptions(args));
  const [sharex, sharey, options] = [
    args.take('sharex'),
    args.take('sharey'),
    toMap(args.take('subplot_kw')),
  ];
  const made = new Map<Py, AxesState>();
  for (const name of new Set(names.filter((each) => each !== '.'))) {
    const [first] = made.values();
    const cell = grid.cells(names.indexOf(name), names.lastIndexOf(name));
    const axes = newAxes(
      figure,
      cell,
      new Arguments(
        [],
        new Map([['sharex', sharex && first], ['sharey', sharey && first], ...options]),
      ),
    );
    if (sharex && cell.rows[1] < grid.rows - 1) hideLabels(axes.x);
    if (sharey && cell.columns[0] > 0) hideLabels(axes.y);
    made.set(name, axes);
  }
  return new Whole(made);
}

function gridOptions(args: Arguments): Map<string, Py> {
  return new Map([
    ['width_ratios', args.take('width_ratios')],
    ['height_ratios', args.take('height_ratios')],
    ...toMap(args.take('gridspec_kw')),
  ]);
}

export const FIGURE_METHODS: Methods<FigureState> = {
  add_subplot: (figure, args) => newAxes(figure, toCell(figure.pyplot, args.takeAll()), args),
  add_axes: (figure, args) => newAxes(figure, toBox(args.need('rect')[0]), args),
  add_gridspec: (figure, args) => Object.assign(newGrid(figure.pyplot, args), { figure }),
  subplots(figure, args) {
    const [rows = 1, columns = 1] = args.bind('nrows', 'ncols');
    return fillGrid(
      figure,
      new Grid(figure.pyplot, toNumber(rows), toNumber(columns)).set(gridOptions(args)),
      args,
    );
  },
  subplot_mosaic: mosaic,
  gca: (figure) => figure.currentAxes ?? figure.addAxes(toCell(figure.pyplot, [])),
  sca: (figure, args) => (figure.currentAxes = args.need('a')[0] as AxesState),
  delaxes: (figure, args) => figure.removeAxes(args.need('ax')[0] as AxesState),
  clf: (figure) => figure.clear(),
  clear: (figure) => figure.clear(),
  colorbar,
  add_artist(figure, args) {
    const [artist] = args.need('artist');
    if (!(artist instanceof Artist)) throw new InputError('it was not given an artist');
    return figure.add(artist);
  },
  set_size_inches(figure, args) {
    const [width, height] = args.bind('w', 'h', 'forward');
    figure.assign('figsize', height === undefined ? width : [width, height]);
  },
  subplots_adjust(figure, args) {
    args
      .bind(...MARGINS)
      .forEach(
        (value, i) =>
          (figure.margins[MARGINS[i]] = optionalNumber(value) ?? figure.margins[MARGINS[i]]),
      );
  },
  tight_layout(figure, args) {
    const unit = (figure.pyplot.rc.number('font.size') * figure.dpi) / 72;
    const [outer, rows, columns] = args
      .bind('pad', 'h_pad', 'w_pad')
      .map((pad) => (isNone(pad) ? undefined : toNumber(pad) * unit));
    const [rectangle] = args.bind('rect');
    tightenLayout(
      figure,
      { outer, rows, columns },
      rectangle === undefined ? undefined : [...toNumbers(rectangle)],
    );
  },
  autofmt_xdate(figure, args) {
    const [bottom = 0.2, rotation = 30, ha = 'right'] = args.bind('bottom', 'rotation', 'ha');
    for (const { place, x } of figure.axesList) {
      if (!Array.isArray(place) && place.rows[1] < place.grid.rows - 1)
        hideLabels(x).title.text = '';
      x.styles.major.singleLabels.set(
        0,
        new Map([
          ['rotation', rotation],
          ['horizontalalignment', ha],
        ]),
      );
    }
    figure.margins.bottom = toNumber(bottom);
  },
};

function twin(shared: Dimension): Methods<AxesState>[string] {
  return (axes) => {
    const twinned = axes.figure.addAxes(axes.place);
    const [own, sides] = [other(shared), shared === 'x' ? ['left', 'right'] : ['bottom', 'top']];
    twinned.twinOf = axes.twinOf ?? axes;
    twinned[shared].share(axes[shared]);
    twinned[shared].visible = twinned.background.visible = false;
    twinned[own].set({ ticks_position: sides[1], label_position: sides[1] }).offsetSide = 1;
    axes[own].setTickSides(sides[0]);
    return twinned;
  };
}

export const PANEL_METHODS: Methods<AxesState> = {
  twinx: twin('x'),
  twiny: twin('y'),
  cla: (axes) => axes.clear(),
  clear: (axes) => axes.clear(),
  set_axis_off: (axes) => (axes.axisShown = false),
  set_axis_on: (axes) => (axes.axisShown = true),
  set_frame_on: (axes, args) => (axes.framed = Boolean(args.need('b')[0])),
  set_frameon: (axes, args) => (axes.framed = Boolean(args.need('b')[0])),
  set_axisbelow: (axes, args) => axes.setAxisBelow(args.need('b')[0]),
  set_facecolor: (axes, args) => axes.background.assign('facecolor', args.need('color')[0]),
  set_position: (axes, args) => (axes.place = toBox(args.need('pos')[0])),
  set_prop_cycle(axes, args) {
    const [cycler] = args.takeAll() as ({ fields?: Map<string, Py> } | null)[];
    const lists = cycler?.fields ?? args.properties();
    axes.restartCycle(lists.size ? cycleOf(lists) : axes.pyplot.rc.cycle);
  },
  set_color_cycle: (axes, args) =>
    axes.restartCycle(cycleOf(new Map([['color', args.need('clist')[0]]]))),
};
