/**
 * Paints a long line that is at most a few pixels wide.
 *
 * Agg adds up the ink wherever such a line runs close to itself, so a dense curve turns solid. A
 * canvas would blend it, and leave it pale.
 */
import type { Box } from '../../recording/outputs';
import { padded, trace } from '../geometry/path';
import type { Path } from '../geometry/path';
import { LineClipper, StraightPen } from '../geometry/pens';
import { emptyBitmap } from './picture';
import type { Bitmap } from './picture';

class InkPen extends StraightPen {
  readonly ink: Float32Array;
  private readonly size: number[];
  private heading = [0, 0];

  constructor(
    private readonly box: Box,
    private readonly thickness: number,
  ) {
    super();
    this.size = [box[2] - box[0], box[3] - box[1]];
    this.ink = new Float32Array(this.size[0] * this.size[1]);
  }

  protected begin(): void {
    this.heading = [0, 0];
  }

  /** Rounds off a sharp turn, which a line within one pixel does not need. */
  private round(x: number, y: number): void {
    const { ink, size, box, thickness } = this;
    if (thickness <= 1) return;
    const [cx, cy, reach] = [x - box[0] - 0.5, y - box[1] - 0.5, (thickness + 1) / 2];
    for (let row = Math.max(Math.ceil(cy - reach), 0); row < Math.min(cy + reach, size[1]); row++) {
      for (let at = Math.max(Math.ceil(cx - reach), 0); at < Math.min(cx + reach, size[0]); at++) {
        const covered = Math.min(reach - Math.hypot(at - cx, row - cy), 1);
        ink[row * size[0] + at] = Math.max(ink[row * size[0] + at], covered);
      }
    }
  }

  /** Steps along the longer direction, and shares each step's ink among the pixels across it. */
  protected line(x: number, y: number): void {
    const { ink, size, box } = this;
    const [dx, dy] = [x - this.x, y - this.y];
    if (dx * this.heading[0] + dy * this.heading[1] <= 0) this.round(this.x, this.y);
    this.heading = [dx, dy];
    const steep = Math.abs(y - this.y) > Math.abs(x - this.x);
    const a0 = steep ? this.y - box[1] : this.x - box[0],
      a1 = steep ? y - box[1] : x - box[0];
    const b0 = steep ? this.x - box[0] : this.y - box[1],
      b1 = steep ? x - box[0] : y - box[1];
    if (a0 === a1) return;
    const slope = (b1 - b0) / (a1 - a0);
    const half = (this.thickness * Math.hypot(1, slope)) / 2;
    const from = Math.max(Math.min(a0, a1), 0),
      to = Math.min(Math.max(a0, a1), size[steep ? 1 : 0]);
    for (let step = Math.floor(from); step < to; step++) {
      const start = Math.max(step, from),
        end = Math.min(step + 1, to);
      const middle = b0 + ((start + end) / 2 - a0) * slope;
      const last = Math.min(middle + half, size[steep ? 0 : 1]);
      for (let lane = Math.max(Math.floor(middle - half), 0); lane < last; lane++) {
        const covered = Math.min(lane + 1, last) - Math.max(lane, middle - half);
        ink[steep ? step * size[0] + lane : lane * size[0] + step] += covered * (end - start);
      }
    }
  }
}

/** Whether a line runs up and down so often that its strokes overlap. */
export function isDense({ ys }: Path, [left, , right]: Box): boolean {
  let climbed = 0;
  for (let i = 1; i < ys.length; i++) climbed += Math.min(Math.abs(ys[i] - ys[i - 1]), 1000) || 0;
  return climbed > 10 * (right - left);
}

/** Returns the pixels of `box`, for a line in the colour of the given RGBA bytes. */
export function thinLine(
  path: Path,
  thickness: number,
  box: Box,
  [red, green, blue, alpha]: Uint8Array,
): Bitmap {
  const pen = new InkPen(box, thickness);
  trace(path, new LineClipper(pen, padded(box, 2)));
  const bitmap = emptyBitmap(box[2] - box[0], box[3] - box[1]);
  const color = red | (green << 8) | (blue << 16);
  for (let i = 0; i < pen.ink.length; i++) {
    if (pen.ink[i] > 0)
      bitmap.words[i] = color | (Math.round(Math.min(pen.ink[i], 1) * alpha) << 24);
  }
  return bitmap;
}
