/** Works out what calls would have drawn, for logs that hold no outputs. */
import type { CallOutput } from '../figure/model';
import type { ArrayStore } from '../recording/arrays';
import { InputError, messageOf } from '../recording/errors';
import type { Call } from '../recording/format';
import { currentKeywords } from '../recording/renamed';
import type { Reference } from '../recording/values';
import { Arguments, propertyName } from './arguments/arguments';
import { decode } from './arguments/decode';
import type { Py } from './arguments/values';
import { Artist, Container, Settable } from './artists/artist';
import { AREA_METHODS } from './calls/areas';
import { BAR_METHODS } from './calls/bars';
import { COLORBAR_METHODS } from './calls/colorbars';
import { CONSTRUCTORS } from './calls/constructors';
import { CONTOUR_METHODS } from './calls/contours';
import { ERROR_BAR_METHODS } from './calls/error-bars';
import { GRID_METHODS } from './calls/grids';
import { HISTOGRAM_METHODS } from './calls/histograms';
import { LIMIT_METHODS } from './calls/limits';
import { LINE_METHODS } from './calls/lines';
import { FIGURE_METHODS, fillGrid, newGrid, PANEL_METHODS, Whole } from './calls/panels';
import { POINT_METHODS } from './calls/points';
import { callPyplot, currentFigure } from './calls/pyplot';
import { STAIR_METHODS } from './calls/stairs';
import { FIGURE_TEXT_METHODS, TEXT_METHODS } from './calls/texts';
import { AXIS_METHODS, TICK_METHODS } from './calls/ticks';
import { AxesState } from './containers/axes';
import { AxisState } from './containers/axis';
import { Colorbar } from './containers/colorbar';
import { FigureState } from './containers/figure';
import { Cell, Grid } from './containers/grid';
import { Pyplot } from './pyplot';
import type { Methods } from './pyplot';
import { Renderer } from './renderer';
import { Rc } from './style/rc';

type Class<Instance> = abstract new (...args: never[]) => Instance;
type Method = (self: never, args: Arguments) => Py;

function methods<Self>(
  type: Class<Self>,
  ...tables: Methods<Self>[]
): [Class<unknown>, Map<string, Method>] {
  return [type, new Map(tables.flatMap((table) => Object.entries(table)))];
}

const METHODS = [
  methods(
    AxesState,
    LINE_METHODS,
    POINT_METHODS,
    ERROR_BAR_METHODS,
    BAR_METHODS,
    HISTOGRAM_METHODS,
    STAIR_METHODS,
    AREA_METHODS,
    GRID_METHODS,
    CONTOUR_METHODS,
    TEXT_METHODS,
    LIMIT_METHODS,
    TICK_METHODS,
    PANEL_METHODS,
  ),
  methods(FigureState, FIGURE_METHODS, FIGURE_TEXT_METHODS),
  methods(AxisState, AXIS_METHODS),
  methods(Colorbar, COLORBAR_METHODS),
  methods(Grid, {
    __getitem__: (grid, args) => grid.item(args.need('key')[0]),
    update: (grid, args) => grid.set(args.properties()),
    subplots: (grid, args) =>
      fillGrid(
        grid.figure instanceof FigureState ? grid.figure : currentFigure(grid.pyplot as Pyplot),
        grid,
        args,
      ),
  }),
  methods(Cell, { subgridspec: (cell, args) => newGrid(cell.grid.pyplot, args, cell) }),
  methods(Artist, { remove: (artist) => artist.remove() }),
  methods(Container, { remove: ({ members }) => members.forEach((member) => member.remove()) }),
];

function methodOf(target: Py, name: string): Method | undefined {
  return METHODS.find(([type, table]) => target instanceof type && table.has(name))?.[1].get(name);
}

export class Interpreter extends Pyplot {
  private readonly objects = new Map<string, Py>();
  private readonly names = new Map<number, string>();

  constructor(
    arrays: ArrayStore,
    isRecorded: boolean,
    private readonly fail: (message: string) => void,
  ) {
    super(arrays, isRecorded);
  }

  run(call: Call, position: number): void {
    const { obj, func, returns } = call;
    if (func === null) return;
    const name = typeof func === 'string' ? func : func.__class__;
    Object.assign(this, { call: position, returnCount: returns.length }).names.set(position, name);
    try {
      const value = (item: Call['args'][number]): Py =>
        decode(item, this.arrays, (reference) => this.resolve(reference));
      if (call.rc) this.followRc(call.rc, value);
      const named = new Map(currentKeywords(call).map(([key, item]) => [key, value(item)]));
      const args = new Arguments(call.args.map(value), named);
      args.lookUpData();
      let result: Py;
      if (typeof func !== 'string') result = this.construct(name, args);
      else if (obj === null) result = callPyplot(this, name, args);
      else
        result = this.invoke(
          value(typeof obj === 'string' ? { $: 'ref', id: obj } : obj),
          name,
          args,
        );
      if (args.positional.length)
        this.ignore(`its last ${args.positional.length} positional arguments`);
      for (const [key, rest] of args.named)
        if (rest !== null && rest !== undefined) this.ignore(`the argument "${key}"`);
      this.remember(result, returns);
    } catch (error) {
      this.fail(`${this.title(position)} cannot be replayed: ${messageOf(error)}.`);
    }
  }

  /** Draws the figures as they finally are, numbered from `firstId`. */
  outputs(firstId: number): CallOutput[] {
    const fail = (call: number, problem: string): void =>
      this.fail(`${this.title(call)} cannot be drawn: ${problem}.`);
    return this.figures.flatMap((figure, index) => {
      const renderer = new Renderer(firstId + index, figure.dpi, this.arrays, fail);
      renderer.attempt(figure.call, () => figure.draw(renderer, this.referenceTo(figure)));
      return renderer.outputs;
    });
  }

  ignore(what: string): void {
    this.fail(`${this.title(this.call)} is replayed without ${what}.`);
  }

  invoke(target: Py, name: string, args: Arguments): Py {
    const [, verb, property] = /^([gs]et)_(\w+)$/.exec(name) ?? [];
    const method = methodOf(target, verb === 'set' ? `set_${propertyName(property)}` : name);
    if (method) return method(target as never, args);
    if (name === 'set' || name === 'update') {
      const [given = []] = args.takeAll() as Map<string, Py>[];
      return this.setProperties(target, new Map([...given, ...args.properties()]));
    }
    if (verb === 'set' && target instanceof Settable) {
      const words = name === 'set_clim' ? args.bind('vmin', 'vmax') : args.takeAll();
      const value =
        name === 'set_clim' ? words.flat() : words.length > 1 ? words : (words[0] ?? null);
      if (target.assign(propertyName(property), value)) return target;
    }
    const attribute =
      verb === 'get' && target instanceof Settable ? target.attribute(property) : undefined;
    if (attribute !== undefined) return attribute;
    // The original logged getters too, whose results nothing used.
    if (verb === 'get' && !this.isRecorded) return void args.takeAll();
    throw new InputError('the browser does not know this function');
  }

  setProperties(target: Py, properties: Map<string, Py>): void {
    for (const [name, value] of properties) {
      if (value === undefined) continue;
      const method = methodOf(target, `set_${propertyName(name)}`);
      if (method) method(target as never, new Arguments([value]));
      else if (target instanceof Settable) target.set({ [name]: value });
      else this.ignore(`the argument "${name}"`);
    }
  }

  /** Whether a call's subject is given by its path from one of the figures, as in an edit. */
  namesFigure(subject: Call['obj']): boolean {
    const { id, path } = (subject ?? {}) as Partial<Reference>;
    return Boolean(path) && this.figures.some((figure) => this.referenceTo(figure)?.id === id);
  }

  private referenceTo(figure: FigureState): Reference | undefined {
    const [id] = [...this.objects].find(([, target]) => target === figure) ?? [];
    return id === undefined ? undefined : { $: 'ref', id };
  }

  private title(position: number): string {
    return `Call ${position + 1} (${this.names.get(position)?.slice(0, 60)})`;
  }

  private followRc(changed: Call['kwargs'], value: (item: Call['args'][number]) => Py): void {
    const settings = new Map<string, Py>();
    for (const [name, item] of Object.entries(changed)) {
      try {
        settings.set(name, value(item));
      } catch {
        this.ignore(`the setting "${name}"`);
      }
    }
    this.rc = new Rc(settings);
    for (const name of this.rc.unfollowed) this.ignore(`the setting "${name}"`);
  }

  private construct(name: string, args: Arguments): Py {
    if (!Object.hasOwn(CONSTRUCTORS, name))
      throw new InputError('the browser does not know this class');
    return CONSTRUCTORS[name](this, args);
  }

  private remember(result: Py, ids: string[]): void {
    const items =
      result instanceof Container && ids.length > 1
        ? result.items
        : Array.isArray(result)
          ? result
          : [result];
    ids.forEach((id, i) => id !== '<id:UNUSED>' && this.objects.set(id, items[i]));
  }

  private resolve({ id, path = [] }: Reference): Py {
    let target = this.objects.get(id);
    for (const step of path) {
      const items = target instanceof Whole || target instanceof Container ? target.items : target;
      if (typeof step === 'string')
        target = target instanceof Settable ? target.attribute(step) : undefined;
      else if (typeof step === 'number')
        target = Array.isArray(items) ? (items as Py[])[step] : undefined;
      else target = items instanceof Map ? items.get(step.key) : undefined;
    }
    if (target === undefined || target === null) {
      throw new InputError(
        path.length && this.objects.get(id)
          ? `the browser does not know the part ${JSON.stringify(path)}`
          : `it needs ${id}, which no replayed call has made`,
      );
    }
    return target instanceof Whole && Array.isArray(target.items) ? target.items : target;
  }
}
