import { InputError } from '../recording/errors';
import type { Coordinates, Dimension, Points } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { sideOf } from './model';
import type { Figure } from './model';
import { colorbarOf, scaleOf } from './norms';
import { IDENTITY, scaleFunctions } from './scales';
import type { ScaleFunctions } from './scales';
import type { ViewState } from './view-state';

/** One axis in the current view. A scaled value v lies at pixel `start + (v - low) * slope`. */
export class AxisView {
  readonly scale: ScaleFunctions;
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly slope: number;
  /** The view takes the pixel p of the first view to `zoom * p + shift`. */
  readonly zoom: number;
  readonly shift: number;
  readonly limits: [number, number];

  constructor(axes: AxesOutput, dimension: Dimension, navigation: ViewState) {
    const axis = axes[dimension];
    this.scale = scaleFunctions(axis.scale, navigation.figure.arrays);
    [this.start, this.end] = sideOf(axes.box, dimension);
    const [first, last] = navigation.shownPart(axes, dimension);
    const [homeLow, homeHigh] = axis.limits.map(this.scale.forward);
    this.zoom = 1 / (last - first);
    this.shift = this.start - this.zoom * (this.start + first * (this.end - this.start));
    this.low = homeLow + first * (homeHigh - homeLow);
    this.slope = (this.zoom * (this.end - this.start)) / (homeHigh - homeLow);
    const home = first === 0 && last === 1;
    this.limits = home ? axis.limits : [this.toValue(this.start), this.toValue(this.end)];
  }

  toPixel(value: number): number {
    return this.start + (this.scale.forward(value) - this.low) * this.slope;
  }

  toValue(pixel: number): number {
    return this.scale.inverse(this.low + (pixel - this.start) / this.slope);
  }

  shows(value: number): boolean {
    const pixel = this.toPixel(value);
    return pixel > this.start - 1e-6 && pixel < this.end + 1e-6;
  }
}

/** Takes a figure pixel p to `p * factor + origin`. */
export interface Placement {
  factor: number;
  origin: number;
}

const UNMOVED: Placement = { factor: 1, origin: 0 };

const scaledData = new WeakMap<Float64Array, { key: string; values: Float64Array }>();

/** Turns coordinates into pixels, for one state of the navigation. */
export class Projection {
  readonly figure: Figure;
  private readonly views = new Map<string, AxisView>();

  constructor(readonly navigation: ViewState) {
    this.figure = navigation.figure;
  }

  /** A colorbar's Axes takes its limits from the current colour limits. */
  axes(id: number | undefined): AxesOutput {
    const axes = this.figure.axes.get(id ?? -1);
    if (!axes) throw new InputError('its Axes is missing');
    const [colors, bar] = colorbarOf(this.figure, axes) ?? [];
    const now = colors && this.navigation.colorLimits(colors);
    if (!now || !bar) return axes;
    const axis = axes[bar.dimension];
    const limits = axis.limits[0] < axis.limits[1] ? now : now.toReversed();
    const scale = scaleOf(colors.norm, now, this.figure.arrays);
    return { ...axes, [bar.dimension]: { ...axis, limits, scale } };
  }

  axis(id: number | undefined, dimension: Dimension): AxisView {
    let view = this.views.get(dimension + id);
    if (!view) {
      view = new AxisView(this.axes(id), dimension, this.navigation);
      this.views.set(dimension + id, view);
    }
    return view;
  }

  count({ x, y }: Points): number {
    const terms = [x, y].flatMap(({ data, offset, follows = [] }) => [
      data,
      offset,
      ...follows.flatMap(({ zoom, pan }) => [zoom, pan]),
    ]);
    const counts = terms.map((term) => (term === undefined ? 1 : this.figure.arrays.count(term)));
    return counts.includes(0) ? 0 : Math.max(...counts);
  }

  /** The data of a coordinate after its axis' scale. */
  scaled(coordinates: Coordinates, id: number | undefined, dimension: Dimension): Float64Array {
    const data = this.figure.arrays.floats(coordinates.data ?? []);
    const { scale } = this.axis(id, dimension);
    if (scale === IDENTITY) return data;
    const key = JSON.stringify(this.axes(id)[dimension].scale);
    let cached = scaledData.get(data);
    if (cached?.key !== key) {
      cached = { key, values: data.map(scale.forward) };
      scaledData.set(data, cached);
    }
    return cached.values;
  }

  pixels(
    coordinates: Coordinates,
    id: number | undefined,
    dimension: Dimension,
    count: number,
    { factor, origin }: Placement = UNMOVED,
  ): Float64Array {
    const { arrays } = this.figure;
    const result = new Float64Array(count).fill(origin);
    const add = (values: Float64Array, weight: number, zero = 0, constant = 0): void => {
      for (let i = 0, j = 0; i < count; i++, j++) {
        if (j === values.length) j = 0;
        result[i] += (values[j] - zero) * weight + constant;
      }
    };
    if (coordinates.data !== undefined) {
      const { start, low, slope } = this.axis(id, dimension);
      add(this.scaled(coordinates, id, dimension), slope * factor, low, start * factor);
    }
    if (coordinates.offset !== undefined) add(arrays.floats(coordinates.offset), factor);
    for (const term of coordinates.follows ?? []) {
      let { zoom, shift } = this.axis(term.axes, dimension);
      if (zoom === 1 && shift === 0) continue;
      const outer = term.within === undefined ? 1 : this.axis(term.within, dimension).zoom;
      if (term.within !== undefined) [zoom, shift] = [1 / zoom, -shift / zoom];
      add(arrays.floats(term.zoom), (zoom - 1) * factor * outer);
      add(arrays.floats(term.pan), shift * factor * outer);
    }
    return result;
  }
}
