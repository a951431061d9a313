import { axisKey } from '../figure/axis-keys';
import { centreOf, contains, DIMENSIONS } from '../figure/model';
import type { Figure, Point } from '../figure/model';
import { colorbarOf } from '../figure/norms';
import { optionalCode } from '../figure/optional-code';
import { AxisView } from '../figure/projection';
import { colorsKey, turnKey, windowKey } from '../figure/view-state';
import type { Selection, ShownPart, ViewState } from '../figure/view-state';
import type { Axes3DOutput } from '../recording/axes3d';
import type { ColorsOutput } from '../recording/colors';
import type { Box, Dimension } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { Hidden } from './hidden';
import { movableAxes } from './movable-axes';
import { partWith, showingBox } from './ranges';
import type { Entries } from './ranges';

const WHOLE: ShownPart = [0, 1];

const LONGEST_HISTORY = 200;

/** What the reader has changed, by its key: the part of an axis, a 3D view or colour limits. */
type Changes = Map<string, readonly number[]>;

/** Where the reader has moved each Axes, and what they have hidden or selected. */
export class Navigation implements ViewState {
  isTurning = false;
  selection?: Selection;
  private changes: Changes = new Map();
  private history = { back: [] as Changes[], forward: [] as Changes[] };
  private isNewStep = true;
  private readonly listeners = new Set<() => void>();
  /** Where pins and legends have been dragged, until an edit holds those places. */
  private readonly places = new Map<string, readonly number[]>();
  private lastHidden: Hidden;

  constructor(public figure: Figure) {
    this.lastHidden = new Hidden(figure);
  }

  get hidden(): Hidden {
    const { figure, lastHidden } = this;
    if (lastHidden.figure !== figure) this.lastHidden = new Hidden(figure, lastHidden.positions);
    return this.lastHidden;
  }

  get hiddenGroups(): ReadonlySet<number> {
    return this.hidden.groups;
  }

  /** Calls `listener` after each change, until the returned function is called. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  shownPart(axes: AxesOutput, dimension: Dimension): ShownPart {
    const key = axisKey(this.figure, axes, dimension);
    return (axes.kind !== 'fixed' && (this.changes.get(key) as ShownPart | undefined)) || WHOLE;
  }

  turnOf(axes3d: Axes3DOutput): readonly number[] | undefined {
    return this.changes.get(turnKey(axes3d)) ?? this.figure.kept.get(turnKey(axes3d));
  }

  windowOf(axes3d: Axes3DOutput): readonly number[] | undefined {
    return this.changes.get(windowKey(axes3d));
  }

  placeOf(key: string): readonly number[] | undefined {
    return this.places.get(key);
  }

  colorLimits(scale: ColorsOutput): readonly number[] | undefined {
    return this.changes.get(colorsKey(scale)) ?? this.figure.kept.get(colorsKey(scale));
  }

  hasChanged(key: string): boolean {
    return this.changes.has(key);
  }

  hasMoved(axes: AxesOutput): boolean {
    const [scale] = colorbarOf(this.figure, axes) ?? [];
    return scale
      ? Boolean(this.colorLimits(scale))
      : DIMENSIONS.some((d) => this.shownPart(axes, d) !== WHOLE);
  }

  /** The Axes that can be moved, from the bottom one up. */
  movable(): AxesOutput[] {
    return movableAxes(this.figure);
  }

  axesAt(x: number, y: number): AxesOutput | undefined {
    return this.movable().findLast(({ box }) => contains(box, x, y));
  }

  /** With `alone`, these three change only that axis. */
  pan(axes: AxesOutput, dx: number, dy: number, alone?: Dimension): void {
    const [[left, bottom, right, top], [x, y]] = [axes.box, centreOf(axes.box)];
    const box: Box = [left - dx, bottom - dy, right - dx, top - dy];
    this.change(this.in3d(axes, 1, [x - dx, y - dy], [x, y]) ?? showingBox(this, axes, box, alone));
  }

  /** Magnifies by `factor` around a pixel. */
  zoom(axes: AxesOutput, factor: number, x: number, y: number, alone?: Dimension): void {
    const still = (d: number): number =>
      alone && alone !== DIMENSIONS[d] ? centreOf(axes.box)[d] : [x, y][d];
    const box = axes.box.map((edge, i) => still(i % 2) + (edge - still(i % 2)) / factor) as Box;
    this.change(this.in3d(axes, factor, [x, y]) ?? showingBox(this, axes, box, alone));
  }

  zoomToBox(axes: AxesOutput, box: Box, alone?: Dimension): void {
    const factors = [0, 1].map((d) => (axes.box[d + 2] - axes.box[d]) / (box[d + 2] - box[d]));
    const in3d = this.in3d(axes, Math.min(...factors), centreOf(box), centreOf(axes.box));
    this.change(in3d ?? showingBox(this, axes, box, alone));
  }

  /** Returns false, and changes nothing, if the axis cannot show those limits. */
  setLimits(axes: AxesOutput, dimension: Dimension, limits: readonly number[]): boolean {
    const part = partWith(this.figure, axes, dimension, limits);
    if (!part) return false;
    const [view, d] = [new AxisView(axes, dimension, this), DIMENSIONS.indexOf(dimension)];
    const box = axes.box.with(d, view.toPixel(limits[0])).with(d + 2, view.toPixel(limits[1]));
    const following = axes.keepsAspect ? showingBox(this, axes, box as Box, dimension) : [];
    this.change([...following, [axisKey(this.figure, axes, dimension), part]]);
    return true;
  }

  setColorLimits(scale: ColorsOutput, limits: readonly number[]): void {
    this.change([[colorsKey(scale), limits]]);
  }

  endTurning(): void {
    if (!this.isTurning) return;
    this.isTurning = false;
    this.notify();
  }

  turn(axes3d: Axes3DOutput, view: readonly number[], isDragged = false): void {
    this.isTurning = isDragged;
    this.change([[turnKey(axes3d), view]]);
  }

  hide(hidden: Hidden): void {
    this.lastHidden = hidden;
    this.notify();
  }

  /** Without a place, the pin or legend goes back to where the figure has it. */
  place(key: string, place?: readonly number[]): void {
    if (place) this.places.set(key, place);
    else this.places.delete(key);
    this.notify();
  }

  select(selection: Selection | undefined): void {
    this.selection = selection;
    this.notify();
  }

  /** Resets one colorbar, one axis, or else everything. */
  reset(axes?: AxesOutput, dimension?: Dimension): void {
    const [scale] = (axes && colorbarOf(this.figure, axes)) ?? [];
    const dimensions = axes?.keepsAspect ? DIMENSIONS : [dimension as Dimension];
    if (scale) this.forget(colorsKey(scale));
    else if (axes && dimension)
      this.forget(...dimensions.map((d) => axisKey(this.figure, axes, d)));
    else this.forget(...this.changes.keys());
  }

  forget(...keys: string[]): void {
    const kept = [...this.changes].filter(([key]) => !keys.includes(key));
    this.startStep();
    if (kept.length < this.changes.size) this.adopt(new Map(kept));
  }

  /** The changes from here to the next call are one step of the history. */
  startStep(): void {
    this.isNewStep = true;
  }

  canGo(way: 'back' | 'forward'): boolean {
    return this.history[way].length > 0;
  }

  go(way: 'back' | 'forward'): void {
    const changes = this.history[way].pop();
    if (!changes) return;
    this.history[way === 'back' ? 'forward' : 'back'].push(this.changes);
    this.changes = changes;
    this.startStep();
    this.notify();
  }

  /**
   * Switches to a later state of the figure. An axis keeps its zoom if its limits are unchanged.
   */
  continueWith(figure: Figure): void {
    const sides = (axes: AxesOutput | undefined, dimension: Dimension): string =>
      JSON.stringify(
        (axes?.keepsAspect ? DIMENSIONS : [dimension]).map((d) => {
          const { limits, scale, link } = axes?.[d] ?? {};
          return [limits, scale?.kind, link];
        }),
      );
    const [before, count] = [this.figure, this.changes.size];
    for (const axes of before.axes.values()) {
      for (const d of DIMENSIONS.filter(
        (d) => sides(axes, d) !== sides(figure.axes.get(axes.id), d),
      ))
        this.changes.delete(axisKey(before, axes, d));
    }
    for (const axes3d of before.spaces.values())
      if (String(figure.spaces.get(axes3d.axes)?.view) !== String(axes3d.view))
        this.changes.delete(turnKey(axes3d));
    for (const axes3d of before.spaces.values())
      if (JSON.stringify(figure.spaces.get(axes3d.axes)?.ranges) !== JSON.stringify(axes3d.ranges))
        this.changes.delete(windowKey(axes3d));
    for (const [i, scale] of before.colors.entries())
      if (String(figure.colors[i]?.limits) !== String(scale.limits))
        this.changes.delete(colorsKey(scale));
    if (this.changes.size < count || !count) this.history = { back: [], forward: [] };
    const keys = ({ legends }: Figure): string =>
      JSON.stringify(
        legends.map(({ entries }) => entries.map(({ label, groups }) => [label, groups])),
      );
    if (keys(before) !== keys(figure)) this.lastHidden = new Hidden(figure);
    this.figure = figure;
    this.select(undefined);
  }

  /** Switches to the edited figure. Each axis that the reader has moved keeps its limits. */
  followEdit(figure: Figure): void {
    const [before, kept] = [this.figure, new Map(this.changes)];
    for (const axes of figure.axes.values()) {
      const old = before.axes.get(axes.id) ?? axes;
      for (const d of DIMENSIONS) {
        const rangeOf = ({ [d]: axis }: AxesOutput): string => `${axis.limits} ${axis.scale.kind}`;
        if (rangeOf(old) === rangeOf(axes) || this.shownPart(old, d) === WHOLE) continue;
        const { limits } = new AxisView(old, d, this);
        const allowed = limits.map((limit, end) =>
          axes[d].scale.kind === 'log' && limit <= 0 ? axes[d].limits[end] : limit,
        );
        const part = partWith(figure, axes, d, allowed);
        if (part) kept.set(axisKey(figure, axes, d), part);
        else kept.delete(axisKey(figure, axes, d));
        // The earlier steps are shares of the old limits.
        this.history = { back: [], forward: [] };
      }
    }
    for (const [i, scale] of before.colors.entries()) {
      if (figure.colors[i]?.norm.kind === scale.norm.kind) continue;
      kept.delete(colorsKey(scale));
      this.history = { back: [], forward: [] };
    }
    [this.figure, this.changes] = [figure, kept];
  }

  notify(): void {
    this.listeners.forEach((listener) => listener());
  }

  /** A 3D Axes zooms by its limits. What the pixel `from` shows moves to `to`, or else stays. */
  private in3d(axes: AxesOutput, factor: number, from: Point, to?: Point): Entries | undefined {
    const axes3d = this.figure.spaces.get(axes.id);
    const window = axes3d && optionalCode.axes3d?.windowAfter(this, axes3d, factor, from, to);
    return window && [[windowKey(axes3d), window]];
  }

  private change(entries: Entries): void {
    if (entries.length) this.adopt(new Map([...this.changes, ...entries]));
  }

  private adopt(changes: Changes): void {
    if (this.isNewStep)
      this.history = {
        back: [...this.history.back.slice(-LONGEST_HISTORY), this.changes],
        forward: [],
      };
    this.isNewStep = false;
    this.changes = changes;
    this.notify();
  }
}
