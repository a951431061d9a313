/**
 * Fills an outline of very many vertices with Agg's exact coverage.
 *
 * Within a column of pixels, the area below an edge grows as a ramp. Adding up the ramps' second
 * differences costs the same for any length of edge.
 */
import type { Mapped } from '../figure/geometry/decimate';
import type { Box } from '../recording/marks';
import { emptyBitmap } from './picture';
import type { Bitmap } from './picture';

/** In pixels. A level edge is given this slope, which keeps the sums well conditioned. */
const LEAST_RISE = 1e-3;

export class Area {
  private readonly width: number;
  private readonly height: number;
  /** Column by column, with two more rows. */
  private readonly bends: Float64Array;

  constructor(private readonly box: Box) {
    [this.width, this.height] = [box[2] - box[0], box[3] - box[1]];
    this.bends = new Float64Array(this.width * (this.height + 2));
  }

  /** Adds a closed ring of finite points. */
  addRing({ xs, ys, toX, toY }: Mapped): void {
    const left = toX.start - this.box[0],
      top = toY.start - this.box[1];
    let x0 = (xs[xs.length - 1] - toX.low) * toX.slope + left;
    let y0 = (ys[ys.length - 1] - toY.low) * toY.slope + top;
    for (let i = 0; i < xs.length; i++) {
      const x = (xs[i] - toX.low) * toX.slope + left,
        y = (ys[i] - toY.low) * toY.slope + top;
      if (x > x0) this.addEdge(x0, y0, x, y, 1);
      else if (x < x0) this.addEdge(x, y, x0, y0, -1);
      x0 = x;
      y0 = y;
    }
  }

  /** The pixels of the box, in a colour whose alpha byte is the highest. */
  bitmap(color: number): Bitmap {
    const { width, height, bends } = this;
    const bitmap = emptyBitmap(width, height);
    const [rgb, opacity] = [color & 0xffffff, color >>> 24];
    for (let column = 0; column < width; column++) {
      for (let row = 0, growth = 0, covered = 0; row < height; row++) {
        covered += growth += bends[column * (height + 2) + row];
        const alpha = (Math.min(Math.abs(covered), 1) * opacity + 0.5) | 0;
        if (alpha) bitmap.words[row * width + column] = rgb | (alpha << 24);
      }
    }
    return bitmap;
  }

  private addEdge(x0: number, y0: number, x1: number, y1: number, sign: number): void {
    if (x1 <= 0 || x0 >= this.width) return;
    const slope = (y1 - y0) / (x1 - x0),
      end = Math.min(x1, this.width);
    for (let from = Math.max(x0, 0); from < end;) {
      const column = from | 0,
        to = Math.min(column + 1, end);
      const a = y0 + (from - x0) * slope,
        b = y0 + (to - x0) * slope;
      const isAbove = a < 0 && b < 0;
      const high = isAbove ? -LEAST_RISE : Math.min(a, b),
        rise = isAbove ? LEAST_RISE : Math.max(Math.abs(b - a), LEAST_RISE);
      const weight = (sign * (to - from)) / rise;
      this.bend(column, high, weight);
      this.bend(column, high + rise, -weight);
      from = to;
    }
  }

  private bend(column: number, y: number, weight: number): void {
    const { bends, height } = this;
    if (y >= height) return;
    if (y < 0) {
      bends[column * (height + 2)] += weight * (0.5 - y);
      bends[column * (height + 2) + 1] += weight * (0.5 + y);
      return;
    }
    const at = column * (height + 2) + (y | 0),
      part = y - (y | 0);
    bends[at] += (weight * (1 - part) * (1 - part)) / 2;
    bends[at + 1] += weight * (0.5 + part * (1 - part));
    bends[at + 2] += (weight * part * part) / 2;
  }
}
