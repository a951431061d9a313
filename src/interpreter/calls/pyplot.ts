/** pyplot, which mostly passes a call on to the current figure or Axes. */
import { InputError } from '../../recording/errors';
import { AxesState } from '../containers/axes';
import { FigureState } from '../containers/figure';
import { Grid } from '../containers/grid';
import { Arguments } from '../arguments/arguments';
import { toList, toNumber, toNumbers, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { Methods, World } from '../pyplot';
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
/** Functions of the original's logs that leave the picture as it is. */
const HARMLESS = /^(show|draw|savefig|ion|ioff|hold|pause|close)$/;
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

function figure(world: World, args: Arguments): FigureState {
  const [name] = args.bind('num');
  const clear = args.take('clear');
  const known =
    name instanceof FigureState
      ? name
      : world.figures.find((each) => name !== undefined && each.name === name);
  // A recording of ours notes only the calls that make a figure, so there a known number is reused.
  if (known && (clear || !world.isRecorded || known === name)) {
    if (clear) known.clear();
    args.properties();
    return (world.current = known);
  }
  const numbers = world.figures.map((each) => (typeof each.name === 'number' ? each.name : 0));
  return (world.current = Object.assign(CONSTRUCTORS.Figure(world, args) as FigureState, {
    name: name ?? Math.max(0, ...numbers) + 1,
  }));
}

export function currentFigure(world: World): FigureState {
  return world.current ?? figure(world, new Arguments());
}

function currentAxes(world: World): AxesState {
  return FIGURE_METHODS.gca(currentFigure(world), new Arguments()) as AxesState;
}

function withNewFigure(method: string): Methods<World>[string] {
  return (world, args) => {
    const made = figure(
      world,
      Arguments.of(Object.fromEntries(FIGURE_OPTIONS.map((name) => [name, args.take(name)]))),
    );
    return [made, FIGURE_METHODS[method](made, args)];
  };
}

function select(world: World, axes: Py): AxesState {
  if (!(axes instanceof AxesState)) throw new InputError('it was not given an Axes');
  world.current = axes.figure;
  return (axes.figure.currentAxes = axes);
}

function flattened(value: Py): Py[] {
  if (value instanceof Whole) return flattened([...value.items.values()]);
  return Array.isArray(value) ? value.flatMap(flattened) : [value];
}

const FUNCTIONS: Methods<World> = {
  figure,
  gcf: currentFigure,
  subplots: withNewFigure('subplots'),
  subplot_mosaic: withNewFigure('subplot_mosaic'),
  subplot(world, args) {
    const cell = toCell(world, args.takeAll());
    const known = currentFigure(world).axesList.find(
      ({ place }) => !Array.isArray(place) && place.key === cell.key && !place.grid.parent,
    );
    return known && !args.named.size
      ? select(world, known)
      : FIGURE_METHODS.add_subplot(currentFigure(world), new Arguments([cell], args.named));
  },
  subplot2grid(world, args) {
    const [[rows, columns], [row, column]] = args.need('shape', 'loc').map(toNumbers);
    const [down = 1, across = 1] = args.bind('rowspan', 'colspan');
    const first = row * columns + column;
    const cell = new Grid(world, rows, columns).cells(
      first,
      first + (toNumber(down) - 1) * columns + toNumber(across) - 1,
    );
    return FIGURE_METHODS.add_subplot(currentFigure(world), new Arguments([cell], args.named));
  },
  axes(world, args) {
    if (args.positional[0] instanceof AxesState) return select(world, args.positional.shift());
    return FIGURE_METHODS[args.positional.length ? 'add_axes' : 'add_subplot'](
      currentFigure(world),
      args,
    );
  },
  sca: (world, args) => select(world, args.need('ax')[0]),
  sci: (world, args) => (currentAxes(world).currentMappable = args.need('im')[0] as never),
  delaxes: (world, args) =>
    ((args.bind('ax')[0] as AxesState | undefined) ?? currentAxes(world)).remove(),
  twinx: (world, args) => world.invoke(args.bind('ax')[0] ?? currentAxes(world), 'twinx', args),
  twiny: (world, args) => world.invoke(args.bind('ax')[0] ?? currentAxes(world), 'twiny', args),
  box: (world, args) =>
    (currentAxes(world).framed = Boolean(args.bind('on')[0] ?? !currentAxes(world).framed)),
  clim: (world, args) =>
    currentAxes(world).currentMappable?.assign('clim', args.bind('vmin', 'vmax')),
  set_cmap: (world, args) =>
    world.current?.currentAxes?.currentMappable?.assign('cmap', args.need('cmap')[0]),
  setp(world, args) {
    const [targets, ...pairs] = args.takeAll();
    const properties = args.properties();
    for (let i = 0; i < pairs.length; i += 2)
      properties.set(toText(pairs[i]).toLowerCase(), pairs[i + 1]);
    for (const target of flattened(targets).flatMap(
      (each) => (each as { members?: Py[] } | null)?.members ?? toList(each),
    ))
      world.setProperties(target, properties);
  },
};

export function callPyplot(world: World, name: string, args: Arguments): Py {
  if (Object.hasOwn(FUNCTIONS, name)) return FUNCTIONS[name](world, args);
  if (HARMLESS.test(name)) {
    if (name === 'close') world.current = undefined;
    args.takeAll();
    args.properties();
    return undefined;
  }
  const onFigure = TO_FIGURE.get(name);
  if (onFigure) return world.invoke(currentFigure(world), onFigure, args);
  const axes = currentAxes(world);
  // With no arguments these only read.
  if (/^[xy](lim|ticks)$/.test(name) && !args.positional.length && !args.named.size)
    return undefined;
  return world.invoke(axes, TO_SETTER.test(name) ? `set_${name}` : name, args);
}
