/** pyplot, which mostly passes a call on to the current figure or Axes. */
import { InputError } from '../../recording/errors';
import { drawsNothing } from '../../recording/renamed';
import { Arguments } from '../arguments/arguments';
import { toList, toNumber, toNumbers, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import { AxesState } from '../containers/axes';
import { FigureState } from '../containers/figure';
import { Grid } from '../containers/grid';
import type { Methods, Pyplot } from '../pyplot';
import { CONSTRUCTORS } from './constructors';
import { FIGURE_METHODS, toCell, Whole } from './panels';

const TO_FIGURE = new Map(
  Object.entries({
    clf: 'clf',
    colorbar: 'colorbar',
    figlegend: 'legend',
    figtext: 'text',
    gca: 'gca',
    subplots_adjust: 'subplots_adjust',
    suptitle: 'suptitle',
    tight_layout: 'tight_layout',
  }),
);
const TO_SETTER = /^(title|[xy](label|lim|scale|ticks))$/;
const FIGURE_OPTIONS = [
  'num',
  'figsize',
  'dpi',
  'facecolor',
  'edgecolor',
  'frameon',
  'layout',
  'tight_layout',
  'constrained_layout',
  'clear',
];

function figure(pyplot: Pyplot, args: Arguments): FigureState {
  const [name] = args.bind('num');
  const clear = args.take('clear');
  const known =
    name instanceof FigureState
      ? name
      : pyplot.figures.find((each) => name !== undefined && each.name === name);
  // mpltracker logs `figure(n)` only if that made a new figure. In other logs, it may select an old
  // one.
  if (known && (clear || !pyplot.isRecorded || known === name)) {
    if (clear) known.clear();
    args.properties();
    return (pyplot.current = known);
  }
  const numbers = pyplot.figures.map((each) => (typeof each.name === 'number' ? each.name : 0));
  return (pyplot.current = Object.assign(CONSTRUCTORS.Figure(pyplot, args) as FigureState, {
    name: name ?? Math.max(0, ...numbers) + 1,
  }));
}

export function currentFigure(pyplot: Pyplot): FigureState {
  return pyplot.current ?? figure(pyplot, new Arguments());
}

function currentAxes(pyplot: Pyplot): AxesState {
  return FIGURE_METHODS.gca(currentFigure(pyplot), new Arguments()) as AxesState;
}

function withNewFigure(method: string): Methods<Pyplot>[string] {
  return (pyplot, args) => {
    const made = figure(
      pyplot,
      Arguments.of(Object.fromEntries(FIGURE_OPTIONS.map((name) => [name, args.take(name)]))),
    );
    return [made, FIGURE_METHODS[method](made, args)];
  };
}

function select(pyplot: Pyplot, axes: Py): AxesState {
  if (!(axes instanceof AxesState)) throw new InputError('it was not given an Axes');
  if (axes.figure instanceof FigureState) pyplot.current = axes.figure;
  return (axes.figure.currentAxes = axes);
}

function flattened(value: Py): Py[] {
  if (value instanceof Whole) return flattened([...value.items.values()]);
  return Array.isArray(value) ? value.flatMap(flattened) : [value];
}

const FUNCTIONS: Methods<Pyplot> = {
  figure,
  gcf: currentFigure,
  subplots: withNewFigure('subplots'),
  subplot_mosaic: withNewFigure('subplot_mosaic'),
  subplot(pyplot, args) {
    const cell = toCell(pyplot, args.takeAll());
    const known = currentFigure(pyplot).axesList.find(
      ({ place }) => !Array.isArray(place) && place.key === cell.key && !place.grid.parent,
    );
    return known && !args.named.size
      ? select(pyplot, known)
      : FIGURE_METHODS.add_subplot(currentFigure(pyplot), new Arguments([cell], args.named));
  },
  subplot2grid(pyplot, args) {
    const [[rows, columns], [row, column]] = args.need('shape', 'loc').map(toNumbers);
    const [down = 1, across = 1] = args.bind('rowspan', 'colspan');
    const first = row * columns + column;
    const cell = new Grid(pyplot, rows, columns).cells(
      first,
      first + (toNumber(down) - 1) * columns + toNumber(across) - 1,
    );
    return FIGURE_METHODS.add_subplot(currentFigure(pyplot), new Arguments([cell], args.named));
  },
  axes(pyplot, args) {
    if (args.positional[0] instanceof AxesState) return select(pyplot, args.positional.shift());
    return FIGURE_METHODS[args.positional.length ? 'add_axes' : 'add_subplot'](
      currentFigure(pyplot),
      args,
    );
  },
  sca: (pyplot, args) => select(pyplot, args.need('ax')[0]),
  sci: (pyplot, args) => (currentAxes(pyplot).currentMappable = args.need('im')[0] as never),
  delaxes: (pyplot, args) =>
    ((args.bind('ax')[0] as AxesState | undefined) ?? currentAxes(pyplot)).remove(),
  twinx: (pyplot, args) => pyplot.invoke(args.bind('ax')[0] ?? currentAxes(pyplot), 'twinx', args),
  twiny: (pyplot, args) => pyplot.invoke(args.bind('ax')[0] ?? currentAxes(pyplot), 'twiny', args),
  box: (pyplot, args) =>
    (currentAxes(pyplot).framed = Boolean(args.bind('on')[0] ?? !currentAxes(pyplot).framed)),
  clim: (pyplot, args) =>
    currentAxes(pyplot).currentMappable?.assign('clim', args.bind('vmin', 'vmax')),
  set_cmap: (pyplot, args) =>
    pyplot.current?.currentAxes?.currentMappable?.assign('cmap', args.need('cmap')[0]),
  setp(pyplot, args) {
    const [targets, ...pairs] = args.takeAll();
    const properties = args.properties();
    for (let i = 0; i < pairs.length; i += 2)
      properties.set(toText(pairs[i]).toLowerCase(), pairs[i + 1]);
    for (const target of flattened(targets).flatMap(
      (each) => (each as { members?: Py[] } | null)?.members ?? toList(each),
    ))
      pyplot.setProperties(target, properties);
  },
};

export function callPyplot(pyplot: Pyplot, name: string, args: Arguments): Py {
  if (Object.hasOwn(FUNCTIONS, name)) return FUNCTIONS[name](pyplot, args);
  if (drawsNothing(name)) {
    if (name === 'close') pyplot.current = undefined;
    args.takeAll();
    args.properties();
    return undefined;
  }
  const onFigure = TO_FIGURE.get(name);
  if (onFigure) return pyplot.invoke(currentFigure(pyplot), onFigure, args);
  const axes = currentAxes(pyplot);
  // With no arguments these only read.
  if (/^[xy](lim|ticks)$/.test(name) && !args.positional.length && !args.named.size)
    return undefined;
  return pyplot.invoke(axes, TO_SETTER.test(name) ? `set_${name}` : name, args);
}
