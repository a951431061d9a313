import { InputError } from '../../recording/errors';
import type { Box, Dimension, Mark, Points } from '../../recording/marks';
import type { SeriesColumn, SeriesOutput } from '../../recording/outputs';
import { propertyName } from '../arguments/arguments';
import { optionalNumber, toNumber, toText } from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import type { Rc } from '../style/rc';

/** What an artist needs to know of the figure that holds it. */
export interface ParentFigure extends Settable {
  children: Artist[];
  readonly size: number[];
  readonly dpi: number;
  seriesOrder(artist: Artist): number;
}

export interface ParentAxis {
  /** Returns a function from data to pixels. */
  mapper(): (value: number) => number;
  /** Turns dates and categories into numbers. */
  convert(data: Data): Float64Array;
}

/** What an artist needs to know of the Axes that holds it. */
export interface ParentAxes extends Settable, Record<Dimension, ParentAxis> {
  readonly figure: ParentFigure;
  children: Artist[];
  readonly box: Box;
  readonly path: (string | number)[];
  legend?: { labelOf(artist: Artist): string | undefined };
  placeOf(artist: Artist): SeriesOutput['artist'];
}

export type Space = 'data' | 'axes' | 'figure' | 'pixels';

/** Says whether x and y are each in data, Axes or figure coordinates. */
export class Transform {
  constructor(
    readonly x: Space,
    readonly y: Space = x,
    readonly axes?: ParentAxes,
  ) {}
}

export const IN_DATA = new Transform('data');
export const IN_PIXELS = new Transform('pixels');

/** A series as a call describes it. Positions are in data. */
export interface SeriesDraft {
  columns: [role: string, data: Data, axis?: Dimension, label?: string][];
  at?: [ArrayLike<number>, ArrayLike<number>];
  base?: [ArrayLike<number>, ArrayLike<number>];
  cells?: [ArrayLike<number>, ArrayLike<number>];
  auxiliary?: boolean;
  aspect?: string;
}

/** What a legend that is placed "best" tries not to cover, in pixels. */
export interface Obstacle {
  xs: Float64Array;
  ys: Float64Array;
  kind: 'points' | 'line' | 'box';
}

type Unplaced<Each> = Each extends Mark ? Omit<Each, 'order'> : never;

/** Anything with matplotlib's properties. */
export abstract class Settable {
  /** The call that made it. */
  call: number;
  /** The rcParams when it was made. */
  readonly rc: Rc;

  constructor(readonly pyplot: CallContext) {
    this.call = pyplot.call;
    this.rc = pyplot.rc;
  }

  /** Sets one property, and returns whether it is known. */
  abstract assign(name: string, value: Py): boolean;

  attribute(_name: string): Py {
    return undefined;
  }

  set(properties: Map<string, Py> | Record<string, Py>): this {
    const entries = properties instanceof Map ? [...properties] : Object.entries(properties);
    // The general colour comes first, so that a particular one can replace it.
    entries.sort(
      ([a], [b]) => Number(propertyName(b) === 'color') - Number(propertyName(a) === 'color'),
    );
    for (const [name, value] of entries) {
      if (value === undefined) continue;
      try {
        if (!this.assign(propertyName(name), value) && value !== null)
          this.pyplot.ignore(`the argument "${name}"`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.pyplot.ignore(`the argument "${name}", since ${error.message}`);
      }
    }
    return this;
  }
}

/** Properties that change nothing in the picture. */
const INVISIBLE = [
  'gid',
  'url',
  'picker',
  'pickradius',
  'rasterized',
  'mouseover',
  'in_layout',
  'antialiased',
  'snap',
];

export abstract class Artist extends Settable {
  zorder = 0;
  visible = true;
  alpha?: number;
  label?: string;
  clipped = true;
  transform = IN_DATA;
  axes?: ParentAxes;
  figure?: ParentFigure;
  /** The container that it is a part of, which a legend shows as one thing. */
  group?: { label?: string };
  /** Edges that autoscaling does not add a margin to. */
  readonly sticky: Record<Dimension, number[]> = { x: [], y: [] };
  /** The function that made it, and the data that it shows. */
  source?: { function: string; drafts(): SeriesDraft[] };

  protected abstract paint(renderer: Renderer): void;

  assign(name: string, value: Py): boolean {
    if (name === 'zorder') this.zorder = toNumber(value ?? this.zorder);
    else if (name === 'visible') this.visible = Boolean(value);
    else if (name === 'alpha') this.alpha = optionalNumber(value);
    else if (name === 'label') this.label = value === null ? undefined : toText(value);
    else if (name === 'clip_on') this.clipped = Boolean(value);
    else if (name === 'transform' && value instanceof Transform) this.transform = value;
    else return INVISIBLE.includes(name);
    return true;
  }

  override attribute(name: string): Py {
    return name === 'axes'
      ? this.axes
      : name === 'figure'
        ? (this.figure ?? this.axes?.figure)
        : undefined;
  }

  /** The vertices that count toward the Axes' data limits. */
  extent(): [ArrayLike<number>, ArrayLike<number>] {
    return [[], []];
  }

  obstacles(): Obstacle[] {
    return [];
  }

  /** Draws its key in a legend, into a box in pixels. */
  paintKey?(renderer: Renderer, box: Box, markerScale: number): void;

  remove(): void {
    for (const parent of [this.axes, this.figure]) {
      if (parent) parent.children = parent.children.filter((child) => child !== this);
    }
  }

  draw(renderer: Renderer): void {
    if (!this.visible) return;
    renderer.attempt(this.call, () => {
      this.paint(renderer);
      if (this.transform.x === 'data' && this.transform.y === 'data')
        this.source?.drafts().forEach((draft) => this.addSeries(renderer, draft));
    });
  }

  /** A copy that is drawn in pixels, outside any Axes. */
  protected keyCopy(call: number, changes: Partial<this>): this {
    const fresh = {
      call,
      transform: IN_PIXELS,
      axes: undefined,
      group: undefined,
      source: undefined,
    };
    return Object.assign(
      Object.create(Object.getPrototypeOf(this) as object) as this,
      this,
      fresh,
      changes,
    );
  }

  protected addMark(renderer: Renderer, mark: Unplaced<Mark>): void {
    const { axes } = this;
    const placed = axes && {
      axes: renderer.numberOf(axes),
      group: renderer.numberOf(this.group ?? this),
      clip: this.clipped ? axes.box : undefined,
    };
    renderer.add(this.call, { ...placed, ...mark, order: renderer.nextOrder() });
  }

  toPixels(
    values: ArrayLike<number>,
    dimension: Dimension,
    transform = this.transform,
  ): Float64Array {
    const axes = transform.axes ?? this.axes;
    const space = transform[dimension];
    if (space === 'pixels') return Float64Array.from(values);
    const side = dimension === 'x' ? 0 : 1;
    if (space === 'figure')
      return Float64Array.from(
        values,
        (value) => value * ((this.figure ?? axes?.figure)?.size[side] ?? NaN),
      );
    if (!axes) throw new InputError('it is in no Axes');
    if (space === 'data') return Float64Array.from(values, axes[dimension].mapper());
    return Float64Array.from(
      values,
      (value) => axes.box[side] + value * (axes.box[side + 2] - axes.box[side]),
    );
  }

  protected points(
    renderer: Renderer,
    xs: ArrayLike<number>,
    ys: ArrayLike<number>,
    transform = this.transform,
  ): Points {
    const own = this.axes !== undefined && (transform.axes ?? this.axes) === this.axes;
    const [x, y] = (['x', 'y'] as const).map((dimension) => {
      const values = dimension === 'x' ? xs : ys;
      return own && transform[dimension] === 'data'
        ? { data: renderer.store(values) }
        : { offset: renderer.store(this.toPixels(values, dimension, transform)) };
    });
    return { x, y };
  }

  private addSeries(
    renderer: Renderer,
    { columns, at, base, cells, auxiliary, aspect }: SeriesDraft,
  ): void {
    if (!this.axes || !columns[0][1].size) return;
    const label = this.group?.label ?? this.label;
    const series: SeriesOutput = {
      type: 'series',
      order: this.axes.figure.seriesOrder(this),
      axes: renderer.numberOf(this.axes),
      group: renderer.numberOf(this.group ?? this),
      call: this.source?.function ?? '',
      label:
        this.axes.legend?.labelOf(this) ?? (label && !label.startsWith('_') ? label : undefined),
      auxiliary,
      aspect,
      artist: this.axes.placeOf(this),
      columns: columns.map(([role, { array, name, unit, zone }, axis, text]): SeriesColumn => ({
        role,
        values: renderer.arrays.add(array),
        axis,
        name,
        unit,
        zone,
        label: text,
      })),
    };
    for (const [name, pair] of Object.entries({ at, base, cells })) {
      if (pair) series[name as 'at'] = this.points(renderer, ...pair);
    }
    renderer.add(this.call, series);
  }
}

/** Artists that one call made together, such as a set of bars. */
export class Container extends Settable {
  label?: string;

  constructor(
    pyplot: CallContext,
    readonly items: Py[],
    readonly members: Artist[],
    readonly paintKey: Artist['paintKey'],
  ) {
    super(pyplot);
    for (const member of members) member.group = this;
  }

  assign(name: string, value: Py): boolean {
    if (name === 'label') this.label = value === null ? undefined : toText(value);
    return name === 'label';
  }

  override attribute(name: string): Py {
    return name === 'patches' || name === 'children'
      ? this.members
      : name === 'lines'
        ? this.items
        : undefined;
  }
}
