/**
 * Paints lines that are at most a few pixels wide.
 *
 * Agg adds up the ink wherever such a line runs close to itself, so a dense curve turns solid. A
 * canvas would blend it, and leave it pale. It is also slow when there are many.
 */
import type { Path } from '../figure/geometry/path';
import { StraightPen } from '../figure/geometry/pens';
import type { Box } from '../recording/marks';
import type { Backdrop } from './backdrop';
import { Patch } from './patch';
import { emptyBitmap } from './picture';
import type { Bitmap } from './picture';

const FAINTEST = 1 / 512;

/** Draw a line with it, and then `lay` its ink over the lines before. */
export class InkPen extends StraightPen {
  /** The pixels of the box. */
  readonly bitmap: Bitmap;
  private readonly bytes: Uint8ClampedArray;
  private readonly ink: Float32Array;
  private readonly inked: Int32Array;
  private readonly patch = new Patch();
  private count = 0;
  private headingX = NaN;
  private headingY = NaN;
  private readonly left: number;
  private readonly top: number;

  constructor(
    box: Box,
    public thickness: number,
  ) {
    super();
    [this.left, this.top] = box;
    this.bitmap = emptyBitmap(box[2] - box[0], box[3] - box[1]);
    this.bytes = new Uint8ClampedArray(this.bitmap.words.buffer);
    this.ink = new Float32Array(this.bitmap.words.length);
    this.inked = new Int32Array(this.ink.length);
  }

  /** Gives what was drawn since the last call colour `index` of some RGBA bytes. */
  lay(colors: Uint8Array, index = 0): void {
    const { ink, inked, bytes } = this;
    const at = (index * 4) % colors.length;
    const red = colors[at],
      green = colors[at + 1],
      blue = colors[at + 2],
      opacity = colors[at + 3];
    for (let i = 0; i < this.count; i++) {
      const pixel = inked[i] * 4;
      const over = Math.min(ink[inked[i]], 1) * opacity;
      const under = bytes[pixel + 3] * (1 - over / 255);
      const share = over / (over + under || 1);
      bytes[pixel] += (red - bytes[pixel]) * share;
      bytes[pixel + 1] += (green - bytes[pixel + 1]) * share;
      bytes[pixel + 2] += (blue - bytes[pixel + 2]) * share;
      bytes[pixel + 3] = over + under;
      ink[inked[i]] = 0;
    }
    this.count = 0;
  }

  /** Like `lay`, but blends the ink straight into a backdrop whose window is this pen's box. */
  layOn(backdrop: Backdrop, colors: Uint8Array, index = 0): void {
    const { ink, inked } = this;
    const at = (index * 4) % colors.length;
    for (let i = 0; i < this.count; i++) {
      backdrop.blend(inked[i], colors, at, Math.min(ink[inked[i]], 1));
      ink[inked[i]] = 0;
    }
    this.count = 0;
  }

  /** Inks the inside of a small ring, given its corners. `isAliased` inks whole pixels. */
  fill(xs: Float64Array, ys: Float64Array, count: number, isAliased: boolean): void {
    const { width, height } = this.bitmap;
    const { cover, left, top, columns, rows } = this.patch.of(xs, ys, count);
    for (let row = 0; row < rows; row++) {
      const y = top + row - this.top;
      for (let column = 0, sum = 0; column < columns && y >= 0 && y < height; column++) {
        const x = left + column - this.left;
        const covered = Math.abs((sum += cover[row * columns + column]));
        if (covered > FAINTEST && x >= 0 && x < width)
          this.add(y * width + x, isAliased ? 1 : covered);
      }
    }
  }

  protected begin(): void {
    this.headingX = NaN;
  }

  /** Steps along the longer direction, and shares each step's ink among the pixels across it. */
  protected line(x: number, y: number): void {
    const { width, height } = this.bitmap;
    const dx = x - this.x,
      dy = y - this.y;
    if (dx * this.headingX + dy * this.headingY <= 0) this.round(this.x, this.y);
    this.headingX = dx;
    this.headingY = dy;
    const steep = Math.abs(dy) > Math.abs(dx);
    const a0 = steep ? this.y - this.top : this.x - this.left,
      a1 = a0 + (steep ? dy : dx);
    if (a0 === a1) return;
    const b0 = steep ? this.x - this.left : this.y - this.top;
    const slope = steep ? dx / dy : dy / dx;
    const half = (this.thickness * Math.sqrt(1 + slope * slope)) / 2;
    const from = Math.max(Math.min(a0, a1), 0),
      to = Math.min(Math.max(a0, a1), steep ? height : width);
    if (!(from < to)) return;
    for (let step = from | 0; step < to; step++) {
      const start = Math.max(step, from),
        end = Math.min(step + 1, to);
      const middle = b0 + ((start + end) / 2 - a0) * slope;
      const first = Math.max(middle - half, 0),
        last = Math.min(middle + half, steep ? width : height);
      if (first >= last) continue;
      for (let lane = first | 0; lane < last; lane++) {
        const covered = Math.min(lane + 1, last) - Math.max(lane, first);
        this.add(steep ? step * width + lane : lane * width + step, covered * (end - start));
      }
    }
  }

  private add(pixel: number, amount: number): void {
    if (!(amount > 1e-9)) return;
    if (this.ink[pixel] === 0) this.inked[this.count++] = pixel;
    this.ink[pixel] += amount;
  }

  /** Rounds off a sharp turn, which a line within one pixel does not need. */
  private round(x: number, y: number): void {
    const { width, height } = this.bitmap;
    if (this.thickness <= 1) return;
    const cx = x - this.left - 0.5,
      cy = y - this.top - 0.5,
      reach = (this.thickness + 1) / 2;
    for (let row = Math.max(Math.ceil(cy - reach), 0); row < Math.min(cy + reach, height); row++) {
      for (let at = Math.max(Math.ceil(cx - reach), 0); at < Math.min(cx + reach, width); at++) {
        const there = this.ink[row * width + at];
        if (there >= 1) continue;
        const covered = reach - Math.sqrt((at - cx) * (at - cx) + (row - cy) * (row - cy));
        this.add(row * width + at, Math.min(covered, 1) - there);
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
