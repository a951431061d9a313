import { contains, DIMENSIONS, sideOf } from '../figure/model';
import type { Figure } from '../figure/model';
import { colorbarOf, limitsProblem, normFunctions, settled } from '../figure/norms';
import { extremes } from '../figure/numbers';
import { scaleFunctions } from '../figure/scales';
import { colorsKey, turnKey } from '../figure/view-state';
import type { Selection, ShownPart, ViewState } from '../figure/view-state';
import type { Axes3DOutput } from '../recording/axes3d';
import type { ColorBar, ColorsOutput } from '../recording/colors';
import type { Box, Dimension } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { movableAxes } from './movable-axes';

const WHOLE: ShownPart = [0, 1];

const LONGEST_HISTORY = 200;

/** What the reader has changed, by its key: the part of an axis, a 3D view or colour limits. */
type Changes = Map<string, readonly number[]>;

/** Where the reader has moved each Axes, and what they have hidden or selected. */
export class Navigation implements ViewState {
  isTurning = false;
  readonly hiddenGroups = new Set<number>();
  selection?: Selection;
  private changes: Changes = new Map();
  private history = { back: [] as Changes[], forward: [] as Changes[] };
  private isNewStep = true;
  private readonly listeners = new Set<() => void>();

  constructor(public figure: Figure) {}

  /** Calls `listener` after each change, until the returned function is called. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  shownPart(axes: AxesOutput, dimension: Dimension): ShownPart {
    const key = dimension + axes[dimension].link;
    return (axes.kind !== 'fixed' && (this.changes.get(key) as ShownPart | undefined)) || WHOLE;
  }

  turnOf(axes3d: Axes3DOutput): readonly number[] | undefined {
    return this.changes.get(turnKey(axes3d)) ?? this.figure.kept.get(turnKey(axes3d));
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

  pan(axes: AxesOutput, dx: number, dy: number): void {
    const [left, bottom, right, top] = axes.box;
    this.show(axes, [left - dx, bottom - dy, right - dx, top - dy]);
  }

  /** Magnifies by `factor` around a pixel. */
  zoom(axes: AxesOutput, factor: number, x: number, y: number): void {
    const edges = axes.box.map((edge, i) =>
      i % 2 ? y + (edge - y) / factor : x + (edge - x) / factor,
    );
    this.show(axes, edges as Box);
  }

  zoomToBox(axes: AxesOutput, [left, bottom, right, top]: Box): void {
    if (axes.keepsAspect && axes.kind !== 'fixed') {
      const [width, height] = [axes.box[2] - axes.box[0], axes.box[3] - axes.box[1]];
      const share = Math.max((right - left) / width, (top - bottom) / height);
      const [wider, taller] = [share * width - (right - left), share * height - (top - bottom)];
      // Within a pixel, the box is as square as a mouse can draw it.
      if (wider + taller > 1.5) {
        this.show(axes, [
          left - wider / 2,
          bottom - taller / 2,
          right + wider / 2,
          top + taller / 2,
        ]);
        return;
      }
    }
    this.show(axes, [left, bottom, right, top]);
  }

  endTurning(): void {
    if (!this.isTurning) return;
    this.isTurning = false;
    this.notify();
  }

  turn(axes3d: Axes3DOutput, view: readonly number[], isDragged = false): void {
    this.isTurning = isDragged;
    this.change(new Map([...this.changes, [turnKey(axes3d), view]]));
  }

  toggle(groups: number[]): void {
    const hide = groups.some((group) => !this.hiddenGroups.has(group));
    for (const group of groups) this.hiddenGroups[hide ? 'add' : 'delete'](group);
    this.notify();
  }

  select(selection: Selection | undefined): void {
    this.selection = selection;
    this.notify();
  }

  /** With a colorbar, resets only its limits. */
  reset(colorbar?: AxesOutput): void {
    const [scale] = (colorbar && colorbarOf(this.figure, colorbar)) ?? [];
    this.forget(...(scale ? [colorsKey(scale)] : this.changes.keys()));
  }

  forget(...keys: string[]): void {
    const kept = [...this.changes].filter(([key]) => !keys.includes(key));
    this.startStep();
    if (kept.length < this.changes.size) this.change(new Map(kept));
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
        this.changes.delete(d + axes[d].link);
    }
    for (const axes3d of before.spaces.values())
      if (String(figure.spaces.get(axes3d.axes)?.view) !== String(axes3d.view))
        this.changes.delete(turnKey(axes3d));
    for (const [i, scale] of before.colors.entries())
      if (String(figure.colors[i]?.limits) !== String(scale.limits))
        this.changes.delete(colorsKey(scale));
    if (this.changes.size < count || !count) this.history = { back: [], forward: [] };
    const keys = ({ legends }: Figure): string =>
      JSON.stringify(
        legends.map(({ entries }) => entries.map(({ label, groups }) => [label, groups])),
      );
    if (keys(before) !== keys(figure)) this.hiddenGroups.clear();
    this.figure = figure;
    this.select(undefined);
  }

  notify(): void {
    this.listeners.forEach((listener) => listener());
  }

  /**
   * Zooms to a box in pixels, unless the new limits would be too close for doubles to tell apart.
   */
  private show(axes: AxesOutput, pixels: Box): void {
    const colorbar = colorbarOf(this.figure, axes);
    if (colorbar) return this.showColors(axes, ...colorbar, pixels);
    const parts = DIMENSIONS.map((dimension): ShownPart => {
      const [first, last] = this.shownPart(axes, dimension);
      const [start, end] = sideOf(axes.box, dimension);
      const [low, high] = sideOf(pixels, dimension);
      const share = (pixel: number): number =>
        first + ((pixel - start) / (end - start)) * (last - first);
      return [share(low), share(high)];
    });
    if (!DIMENSIONS.every((dimension, i) => this.canShow(axes, dimension, parts[i]))) return;
    const moved = DIMENSIONS.map((d, i): [string, ShownPart] => [d + axes[d].link, parts[i]]);
    this.change(new Map([...this.changes, ...moved]));
  }

  private showColors(
    axes: AxesOutput,
    scale: ColorsOutput,
    { dimension }: ColorBar,
    pixels: Box,
  ): void {
    const { inverse } = normFunctions(
      scale.norm,
      this.colorLimits(scale) ?? scale.limits,
      this.figure.arrays,
    );
    const [first, last] = axes[dimension].limits;
    const [start, end] =
      first < last ? sideOf(axes.box, dimension) : sideOf(axes.box, dimension).reverse();
    const limits = settled(
      scale.norm,
      extremes(sideOf(pixels, dimension).map((pixel) => inverse((pixel - start) / (end - start)))),
    );
    if (!limitsProblem(scale.norm, limits))
      this.change(new Map([...this.changes, [colorsKey(scale), limits]]));
  }

  private change(changes: Changes): void {
    if (this.isNewStep)
      this.history = {
        back: [...this.history.back.slice(-LONGEST_HISTORY), this.changes],
        forward: [],
      };
    this.isNewStep = false;
    this.changes = changes;
    this.notify();
  }

  private canShow(axes: AxesOutput, dimension: Dimension, part: ShownPart): boolean {
    const { forward, inverse } = scaleFunctions(axes[dimension].scale, this.figure.arrays);
    const [start, end] = axes[dimension].limits.map(forward);
    const [low, high] = part.map((share) => inverse(start + share * (end - start)));
    const width = part[1] - part[0];
    const resolved = Math.abs(high - low) > 1e-12 * Math.max(Math.abs(low), Math.abs(high));
    const returns = [low, high].every(
      (value, i) => Math.abs((forward(value) - start) / (end - start) - part[i]) < width * 1e-2,
    );
    return resolved && returns && width > 1e-12 && width < 1e9;
  }
}
