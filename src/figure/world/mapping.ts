/** World coordinates at the pixels of a view, from their sampled grid. */
import type { WorldOutput } from '../../recording/world';
import type { Point } from '../model';
import { clamp, modulo } from '../numbers';
import type { AxisView, Projection } from '../projection';
import { pieceOf } from '../scales';

const DEGREES = 180 / Math.PI;

/** The difference between two values of a coordinate; for a longitude, the shorter way round. */
export function difference(kind: string, a: number, b: number): number {
  return kind === 'longitude' ? modulo(a - b + 180, 360) - 180 : a - b;
}

export class WorldMapping {
  private readonly nodes: Float64Array[];
  private readonly values: Float64Array;
  private readonly channels: number;
  private readonly views: AxisView[];

  constructor(
    private readonly projection: Projection,
    readonly world: WorldOutput,
  ) {
    const [{ arrays }, { xs, ys, values }] = [projection.figure, world.grid];
    this.nodes = [arrays.floats(xs), arrays.floats(ys)];
    this.values = arrays.floats(values);
    this.channels = arrays.describe(values).shape[2];
    this.views = [projection.axis(world.axes, 'x'), projection.axis(world.axes, 'y')];
  }

  /** The coordinates at a figure pixel; NaN where they are not known. */
  at(x: number, y: number): number[] {
    const home = this.inFirstView(x, y);
    if (!home) return this.world.coordinates.map(() => NaN);
    let sums = this.interpolated(home, 4);
    // Next to the edge of a map, some nodes of a cubic are missing.
    if (Number.isNaN(sums[0])) sums = this.interpolated(home, 2);
    if (this.channels === this.world.coordinates.length) return sums;
    const longitude = Math.atan2(sums[1], sums[0]) * DEGREES;
    const latitude = Math.atan2(sums[2], Math.hypot(sums[0], sums[1])) * DEGREES;
    return this.world.coordinates[0].kind === 'longitude'
      ? [longitude, latitude]
      : [latitude, longitude];
  }

  /** How far the values at a pixel may be off, in pixels of the view. */
  errorAt(x: number, y: number): number {
    const home = this.inFirstView(x, y);
    if (!home) return NaN;
    const [column, row] = home.map((place, d) => pieceOf(this.nodes[d], place));
    const errors = this.projection.figure.arrays.floats(this.world.grid.errors);
    return (
      errors[row * (this.nodes[0].length - 1) + column] *
      Math.max(...this.views.map(({ zoom }) => zoom))
    );
  }

  /** How much a coordinate changes over a pixel to the right, and over one upward. */
  slope(index: number, x: number, y: number): Point {
    const [{ kind }, here] = [this.world.coordinates[index], this.at(x, y)[index]];
    const along = (dx: number, dy: number): number =>
      difference(kind, this.at(x + dx, y + dy)[index], here);
    const either = (dx: number, dy: number): number => along(dx, dy) || -along(-dx, -dy) || 0;
    return [either(0.5, 0) * 2, either(0, 0.5) * 2];
  }

  private inFirstView(x: number, y: number): Point | undefined {
    const home = [x, y].map(
      (pixel, d) => (pixel - this.views[d].shift) / this.views[d].zoom,
    ) as Point;
    const isSampled = this.nodes.every(
      (nodes, d) => home[d] >= nodes[0] - 1e-6 && home[d] <= nodes[nodes.length - 1] + 1e-6,
    );
    return isSampled ? home : undefined;
  }

  /** The polynomial through the nearest `count` nodes in each direction. */
  private interpolated(home: Point, count: number): number[] {
    const { values, channels, nodes } = this;
    const [across, up] = nodes.map((own, d) => {
      const first = clamp(pieceOf(own, home[d]) + 1 - count / 2, 0, own.length - count);
      const weights = [1, 1, 1, 1];
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < count; j++)
          if (j !== i) weights[i] *= (home[d] - own[first + j]) / (own[first + i] - own[first + j]);
      }
      return { first, weights };
    });
    const sums = new Array<number>(channels).fill(0);
    for (let row = 0; row < count; row++) {
      for (let column = 0; column < count; column++) {
        const at = ((up.first + row) * nodes[0].length + across.first + column) * channels;
        for (let c = 0; c < channels; c++)
          sums[c] += values[at + c] * up.weights[row] * across.weights[column];
      }
    }
    return sums;
  }
}
