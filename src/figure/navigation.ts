import type { AxesOutput, Box, Dimension } from '../recording/outputs';
import { contains, DIMENSIONS, sideOf } from './model';
import type { Figure } from './model';
import { scaleFunctions } from './scales';

/** The part of an axis' first view that is shown; the whole is [0, 1]. */
export type Window = readonly [number, number];

const HOME: Window = [0, 1];
const THINNEST_TARGET = 2;

/** Where the reader has moved each Axes, and which series they have hidden. */
export class Navigation {
  readonly hiddenGroups = new Set<number>();
  private readonly windows = new Map<string, Window>();
  private readonly listeners = new Set<() => void>();

  constructor(public figure: Figure) {}

  /** Calls `listener` after each change, until the returned function is called. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  window(axes: AxesOutput, dimension: Dimension): Window {
    return (axes.kind !== 'fixed' && this.windows.get(dimension + axes[dimension].link)) || HOME;
  }

  hasMoved(axes: AxesOutput): boolean {
    return DIMENSIONS.some((dimension) => this.window(axes, dimension) !== HOME);
  }

  /** The Axes that can be moved, from the bottom one up. */
  movable(): AxesOutput[] {
    return [...this.figure.axes.values()].filter(
      ({ kind, box }) =>
        kind !== 'fixed' && Math.min(box[2] - box[0], box[3] - box[1]) > THINNEST_TARGET,
    );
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
    if (axes.keepsAspect) {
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

  toggle(groups: number[]): void {
    const hide = groups.some((group) => !this.hiddenGroups.has(group));
    for (const group of groups) this.hiddenGroups[hide ? 'add' : 'delete'](group);
    this.notify();
  }

  reset(): void {
    this.windows.clear();
    this.notify();
  }

  notify(): void {
    this.listeners.forEach((listener) => listener());
  }

  /** Fills the Axes with what is now in the given pixels, unless doubles cannot resolve that. */
  private show(axes: AxesOutput, pixels: Box): void {
    const windows = DIMENSIONS.map((dimension): Window => {
      const [first, last] = this.window(axes, dimension);
      const [start, end] = sideOf(axes.box, dimension);
      const [low, high] = sideOf(pixels, dimension);
      const share = (pixel: number): number =>
        first + ((pixel - start) / (end - start)) * (last - first);
      return [share(low), share(high)];
    });
    if (!DIMENSIONS.every((dimension, i) => this.canShow(axes, dimension, windows[i]))) return;
    DIMENSIONS.forEach((dimension, i) =>
      this.windows.set(dimension + axes[dimension].link, windows[i]),
    );
    this.notify();
  }

  private canShow(axes: AxesOutput, dimension: Dimension, window: Window): boolean {
    const { forward, inverse } = scaleFunctions(axes[dimension].scale, this.figure.arrays);
    const [start, end] = axes[dimension].limits.map(forward);
    const [low, high] = window.map((share) => inverse(start + share * (end - start)));
    const width = window[1] - window[0];
    const resolved = Math.abs(high - low) > 1e-12 * Math.max(Math.abs(low), Math.abs(high));
    const returns = [low, high].every(
      (value, i) => Math.abs((forward(value) - start) / (end - start) - window[i]) < width * 1e-2,
    );
    return resolved && returns && width > 1e-12 && width < 1e9;
  }
}
