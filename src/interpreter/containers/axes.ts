import { scaleFunctions } from '../../figure/scales';
import { InputError } from '../../recording/errors';
import type { Box, Dimension } from '../../recording/marks';
import type { AxesOutput, SeriesOutput } from '../../recording/outputs';
import { isSequence, oneOf, toList, toNumber } from '../arguments/values';
import type { Py } from '../arguments/values';
import { Artist, Transform } from '../artists/artist';
import type { Container, ParentFigure } from '../artists/artist';
import { Collection } from '../artists/collection';
import { Image, Mesh } from '../artists/grids';
import { Legend } from '../artists/legend';
import { Line } from '../artists/line';
import { Patch } from '../artists/patch';
import { Text } from '../artists/text';
import type { Renderer } from '../renderer';
import { AxisState, union } from './axis';
import type { Cell, GridOwner } from './grid';

const DIMENSIONS = ['x', 'y'] as const;
const LOCATIONS = ['left', 'center', 'right'] as const;

export class Spine extends Patch {
  override zorder = 2.5;
  override clipped = false;
  declare axes: AxesState;
  /** In points. */
  private outward = 0;

  constructor(
    axes: AxesState,
    private readonly side: number,
  ) {
    super(axes.pyplot, { xs: [], ys: [] });
    this.axes = axes;
    this.transform = new Transform('pixels');
    this.set({
      fill: false,
      edgecolor: this.rc.get('axes.edgecolor'),
      linewidth: this.rc.get('axes.linewidth'),
      capstyle: 'projecting',
    });
  }

  override assign(name: string, value: Py): boolean {
    if (name !== 'position') return super.assign(name, value);
    if (!isSequence(value) || toList(value)[0] !== 'outward')
      throw new InputError('the browser can only move a spine outward');
    this.outward = toNumber(toList(value)[1]);
    return true;
  }

  /** Its pixel across its own direction. */
  get place(): number {
    return (
      this.axes.box[this.side] +
      ((this.outward * this.axes.figure.dpi) / 72) * (this.side < 2 ? -1 : 1)
    );
  }

  protected override paint(renderer: Renderer): void {
    const [left, bottom, right, top] = this.axes.box;
    const edge = this.place;
    this.shape =
      this.side % 2
        ? { xs: [left, right], ys: [edge, edge] }
        : { xs: [edge, edge], ys: [bottom, top] };
    super.paint(renderer);
  }
}

/** What an Axes, and the layout of several, need to know of their figure. */
export interface AxesOwner extends ParentFigure, GridOwner {
  readonly axesList: AxesState[];
  readonly captions: { title?: Text; x?: Text; y?: Text };
  currentAxes?: AxesState;
  addAxes(place: AxesState['place']): AxesState;
  removeAxes(axes: AxesState): void;
  linkOf(axis: AxisState): object;
}

export class AxesState extends Artist {
  declare figure: AxesOwner;
  x!: AxisState;
  y!: AxisState;
  children: Artist[] = [];
  containers: Container[] = [];
  legend?: Legend;
  spines = new Map<string, Spine>();
  titles: Text[] = [];
  readonly background = Patch.rectangle(this.pyplot, [0, 0, 1, 1]);
  /** In points. */
  titlePad = this.rc.number('axes.titlepad');
  titleHeight?: number;
  axisShown = true;
  framed = true;
  usesStickyEdges = true;
  /** How much longer a unit of y is drawn than a unit of x. */
  aspect?: number;
  boxAspect?: number;
  adjusts: 'box' | 'datalim' = 'box';
  anchor = [0.5, 0.5];
  twinOf?: AxesState;
  kind: AxesOutput['kind'] = 'flat';
  cycle = this.rc.cycle;
  /** The artist that `plt.colorbar` would describe. */
  currentMappable?: Artist;
  /** Lets a colorbar keep a part of the box for its pointed ends. */
  inset = (box: Box): Box => box;
  private steps = { lines: 0, patches: 0 };

  /** `place` is a cell of a grid, or left, bottom, right and top as shares of the figure. */
  constructor(
    figure: AxesOwner,
    public place: Cell | Box,
  ) {
    super(figure.pyplot);
    this.figure = figure;
    this.clear();
  }

  clear(): void {
    const { rc } = this.pyplot;
    for (const dimension of DIMENSIONS) {
      const old = this[dimension] as AxisState | undefined;
      this[dimension] = new AxisState(this, dimension);
      old?.range.members.splice(old.range.members.indexOf(old), 1);
      if (old?.range.members.length) this[dimension].share(old);
    }
    Object.assign(this, {
      children: [],
      containers: [],
      legend: undefined,
      axisShown: true,
      cycle: rc.cycle,
      steps: { lines: 0, patches: 0 },
    });
    this.spines = new Map(
      ['left', 'right', 'bottom', 'top'].map((name, i) => [
        name,
        new Spine(this, [0, 2, 1, 3][i]).set({ visible: rc.get(`axes.spines.${name}`) }),
      ]),
    );
    this.titles = LOCATIONS.map((horizontalalignment) =>
      Object.assign(new Text(this.pyplot), { axes: this, transform: new Transform('pixels') }).set({
        horizontalalignment,
      }),
    );
    Object.assign(this.background, {
      axes: this,
      clipped: false,
      transform: new Transform('axes'),
    }).set({ facecolor: rc.get('axes.facecolor'), linewidth: 0 });
    this.setAxisBelow(rc.get('axes.axisbelow'));
  }

  setAxisBelow(below: Py): void {
    this.x.zorder = this.y.zorder = below === 'line' ? 1.5 : below ? 0.5 : 2.5;
  }

  override attribute(name: string): Py {
    const only = (kind: abstract new (...args: never[]) => Artist): Artist[] =>
      this.children.filter((child) => child instanceof kind);
    const attributes: Record<string, () => Py> = {
      axes: () => this,
      xaxis: () => this.x,
      yaxis: () => this.y,
      spines: () => this.spines,
      patch: () => this.background,
      title: () => this.titles[1],
      legend: () => this.legend,
      legend_: () => this.legend,
      containers: () => this.containers,
      lines: () => only(Line),
      patches: () => only(Patch),
      collections: () =>
        this.children.filter((child) => child instanceof Collection || child instanceof Mesh),
      images: () => only(Image),
      texts: () => only(Text),
      transData: () => new Transform('data', 'data', this),
      transAxes: () => new Transform('axes', 'axes', this),
      xaxis_transform: () => this.x.blended,
      yaxis_transform: () => this.y.blended,
    };
    return Object.hasOwn(attributes, name) ? attributes[name]() : super.attribute(name);
  }

  get path(): (string | number)[] {
    return ['axes', this.figure.axesList.indexOf(this)];
  }

  /** Which of its lists holds an artist, or the artist's container. */
  placeOf(artist: Artist): SeriesOutput['artist'] {
    const target = artist.group ?? artist;
    for (const list of ['containers', 'lines', 'collections', 'patches', 'images'] as const) {
      const index = (this.attribute(list) as object[]).indexOf(target);
      if (index >= 0) return { list, index };
    }
    return undefined;
  }

  override remove(): void {
    this.figure.removeAxes(this);
  }

  /**
   * The next style of the property cycle. The cycle advances only if `given` leaves a property
   * unset.
   */
  nextStyle(of: 'lines' | 'patches', given = new Map<string, Py>()): Map<string, Py> {
    const step = this.cycle[this.steps[of] % this.cycle.length];
    const needed = new Map(
      [...step].filter(([name]) => (given.get(name) ?? undefined) === undefined),
    );
    if (needed.size) this.steps[of]++;
    return needed;
  }

  restartCycle(cycle: Map<string, Py>[]): void {
    Object.assign(this, { cycle, steps: { lines: 0, patches: 0 } });
  }

  /** Adds an artist and its data limits; `rescale` asks for new view limits too. */
  add<Added extends Artist>(artist: Added, rescale = true): Added {
    artist.axes = this;
    this.cover(artist.extent(), artist.transform, rescale);
    this.children.push(artist);
    return artist;
  }

  cover(
    [xs, ys]: ArrayLike<number>[],
    transform: Pick<Transform, Dimension> = { x: 'data', y: 'data' },
    rescale = true,
  ): void {
    for (const dimension of DIMENSIONS) {
      if (transform[dimension] !== 'data') continue;
      const [values, { data, range }] = [dimension === 'x' ? xs : ys, this[dimension]];
      for (let i = 0; i < values.length; i++) {
        if (!Number.isFinite(xs[i] + ys[i])) continue;
        data.low = Math.min(data.low, values[i]);
        data.high = Math.max(data.high, values[i]);
        if (values[i] > 0) data.leastPositive = Math.min(data.leastPositive, values[i]);
      }
      range.stale ||= rescale;
    }
  }

  /** The pixels that it has been given, before its aspect is applied. */
  get room(): Box {
    const shares = Array.isArray(this.place) ? this.place : this.place.bounds();
    return shares.map((share, i) => share * this.figure.size[i % 2]) as Box;
  }

  get box(): Box {
    if (this.twinOf) return this.twinOf.box;
    const [left, bottom, right, top] = this.room;
    const wanted =
      this.boxAspect ??
      (this.aspect !== undefined && this.adjusts === 'box'
        ? this.aspect * this.dataRatio
        : undefined);
    if (wanted === undefined) return this.inset([left, bottom, right, top]);
    const width = Math.min(right - left, (top - bottom) / wanted);
    const [x, y] = [
      left + (right - left - width) * this.anchor[0],
      bottom + (top - bottom - width * wanted) * this.anchor[1],
    ];
    return this.inset([x, y, x + width, y + width * wanted]);
  }

  /** The pixels that it covers with its decorations; long labels count only by their thickness. */
  outerBox(): Box {
    const boxes: (Box | undefined)[] = [this.box];
    const thin = (box: Box | undefined, side: number): Box | undefined =>
      box &&
      (box.map((edge, i) => (i % 2 === side ? (box[side] + box[side + 2]) / 2 : edge)) as Box);
    for (const [side, axis] of [this.x, this.y].entries()) {
      const { ticks = [], offset, label } = this.axisShown && axis.visible ? axis.arrange() : {};
      boxes.push(...ticks, offset, thin(label, side));
    }
    this.placeTitles();
    const loose = [...this.children, this.legend].filter(
      (child) => child instanceof Legend || (child instanceof Text && !child.clipped),
    );
    return union([
      ...boxes,
      ...this.titles.map((title) => thin(title.bounds(), 0)),
      ...loose.map((child) => (child as Text | Legend).bounds()),
    ]);
  }

  protected paint(renderer: Renderer): void {
    this.widenToAspect();
    this.placeTitles();
    const framed = this.axisShown && this.framed;
    if (framed) this.background.draw(renderer);
    const parts = [
      ...this.children,
      ...(framed ? this.spines.values() : []),
      ...(this.axisShown ? [this.x, this.y] : []),
      ...this.titles,
    ];
    for (const part of [...parts, ...(this.legend ? [this.legend] : [])].sort(
      (a, b) => a.zorder - b.zorder,
    ))
      part.draw(renderer);
    const [x, y] = [this.x, this.y].map((axis) => ({
      ...axis.describe(renderer.numberOf(this.figure.linkOf(axis))),
      ticking: axis.drawn,
    }));
    const title =
      this.titles
        .map(({ text }) => text)
        .filter(Boolean)
        .join(' ') || undefined;
    renderer.add(this.call, {
      type: 'axes',
      id: renderer.numberOf(this),
      box: this.box,
      kind: this.kind,
      path: this.path,
      keepsAspect: this.aspect !== undefined,
      title,
      x,
      y,
    });
  }

  private span(dimension: Dimension): number {
    const { scale, limits } = this[dimension].range;
    const [start, end] = limits.map(scaleFunctions(scale, this.pyplot.arrays).forward);
    return Math.abs(end - start);
  }

  private get dataRatio(): number {
    return this.span('y') / this.span('x');
  }

  /** Meets an aspect by showing more data, as `axis("equal")` does. */
  private widenToAspect(): void {
    if (this.aspect === undefined || this.adjusts === 'box') return;
    const [left, bottom, right, top] = this.box;
    const growth = (top - bottom) / (right - left) / this.aspect / this.dataRatio;
    if (Math.abs(growth - 1) < 0.005) return;
    const slack = DIMENSIONS.map(
      (dimension) =>
        this.span(dimension) - 1.05 * (this[dimension].data.high - this[dimension].data.low),
    );
    const changes = [this.span('x') * (1 / growth - 1), this.span('y') * (growth - 1)];
    // Where the view has more room than the data needs, it may shrink instead.
    const spare = (side: number): boolean =>
      slack[side] > 0 && changes[side] < 0 && -changes[side] < slack[side];
    const side = spare(0) ? 0 : spare(1) ? 1 : Number(growth > 1);
    const { range } = side ? this.y : this.x;
    const { forward, inverse } = scaleFunctions(range.scale, this.pyplot.arrays);
    const [start, end] = range.limits.map(forward);
    const step = (Math.sign(end - start) * changes[side]) / 2;
    range.setLimits(inverse(start - step), inverse(end + step));
  }

  private placeTitles(): void {
    if (!this.titles.some(({ text }) => text)) return;
    const [left, bottom, right, top] = this.box;
    const pad = (this.titlePad * this.figure.dpi) / 72;
    const place = (height: number): void =>
      this.titles.forEach(
        (title, i) => (title.position = [left + ((right - left) * i) / 2, height + pad]),
      );
    place(bottom + (top - bottom) * (this.titleHeight ?? 1));
    if (this.titleHeight !== undefined) return;
    let highest = top;
    for (const axes of this.figure.axesList.filter(
      (other) => (other.twinOf ?? other) === (this.twinOf ?? this) && other.axisShown,
    )) {
      const above =
        axes.x.visible && (axes.x.labelSide || axes.x.styles.major.labelsOn[1])
          ? axes.x.arrange()
          : undefined;
      if (above) highest = Math.max(highest, union([...above.ticks, above.label, above.offset])[3]);
      const offset = axes.y.visible ? axes.y.arrange().offset : undefined;
      const touches = (box: Box | undefined): boolean =>
        Boolean(box && offset && box[0] <= offset[2] && box[2] >= offset[0] && box[1] <= offset[3]);
      if (offset && this.titles.some((title) => touches(title.bounds()))) highest = offset[3];
    }
    place(highest);
  }
}

export function titleIndex(location: Py): number {
  return LOCATIONS.indexOf(oneOf(location, ...LOCATIONS));
}
