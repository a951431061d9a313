/** Filters for paths. Each pen clips, dashes or bends a path, and passes it on to another pen. */
import type { Box } from '../../recording/marks';
import type { Pen } from './path';

const CURVE_PIECES = 48;
/** Dashes that repeat within this many pixels are a solid line. */
export const SHORTEST_PERIOD = 0.05;

/** Turns curves into lines, and keeps track of where the pen is. */
export abstract class StraightPen implements Pen {
  protected x = 0;
  protected y = 0;
  private firstX = 0;
  private firstY = 0;

  protected abstract begin(x: number, y: number): void;
  /** Called while `x` and `y` are still the start of the line. */
  protected abstract line(x: number, y: number): void;

  /** Call once after the last vertex. */
  finish(): void {}

  moveTo(x: number, y: number): void {
    this.begin(x, y);
    this.x = this.firstX = x;
    this.y = this.firstY = y;
  }

  lineTo(x: number, y: number): void {
    this.line(x, y);
    this.x = x;
    this.y = y;
  }

  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void {
    this.bezierCurveTo(
      (this.x + 2 * cx) / 3,
      (this.y + 2 * cy) / 3,
      (x + 2 * cx) / 3,
      (y + 2 * cy) / 3,
      x,
      y,
    );
  }

  bezierCurveTo(ax: number, ay: number, bx: number, by: number, x: number, y: number): void {
    const [x0, y0] = [this.x, this.y];
    for (let piece = 1; piece <= CURVE_PIECES; piece++) {
      const t = piece / CURVE_PIECES;
      const [a, b, c, d] = [(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t ** 2, t ** 3];
      this.lineTo(a * x0 + b * ax + c * bx + d * x, a * y0 + b * ay + c * by + d * y);
    }
  }

  closePath(): void {
    this.lineTo(this.firstX, this.firstY);
  }
}

/** Drops the parts of a line that lie outside a box. As in Agg, dashes start anew at its edge. */
export class LineClipper extends StraightPen {
  private joined = false;

  constructor(
    private readonly pen: Pen,
    private readonly box: Box,
  ) {
    super();
  }

  protected begin(): void {
    this.joined = false;
  }

  protected line(x: number, y: number): void {
    const { box } = this;
    const [dx, dy] = [x - this.x, y - this.y];
    let [enter, leave] = [0, 1];
    for (let side = 0; side < 4; side++) {
      const step = side % 2 ? dy : dx;
      const room = box[side] - (side % 2 ? this.y : this.x);
      if (step === 0) {
        if (side < 2 ? room > 0 : room < 0) leave = -1;
      } else if (step > 0 === side < 2) {
        enter = Math.max(enter, room / step);
      } else {
        leave = Math.min(leave, room / step);
      }
    }
    if (enter <= leave) {
      if (!this.joined || enter > 0) this.pen.moveTo(this.x + enter * dx, this.y + enter * dy);
      this.pen.lineTo(x - (1 - leave) * dx, y - (1 - leave) * dy);
    }
    this.joined = enter <= leave && leave === 1;
  }
}

/** Moves vertices outside a box onto its edges. The fill inside the box stays the same. */
export class FillClipper extends StraightPen {
  private open = false;

  constructor(
    private readonly pen: Pen,
    private readonly box: Box,
  ) {
    super();
  }

  protected begin(x: number, y: number): void {
    this.pen.moveTo(...this.pressed(x, y));
    this.open = true;
  }

  protected line(x: number, y: number): void {
    const [dx, dy] = [x - this.x, y - this.y];
    const crossings = this.box.map((edge, side) =>
      side % 2 ? (edge - this.y) / dy : (edge - this.x) / dx,
    );
    for (const t of crossings.filter((share) => share > 0 && share < 1).sort((a, b) => a - b)) {
      this.pen.lineTo(...this.pressed(this.x + t * dx, this.y + t * dy));
    }
    this.pen.lineTo(...this.pressed(x, y));
  }

  override moveTo(x: number, y: number): void {
    this.finish();
    super.moveTo(x, y);
  }

  override finish(): void {
    if (this.open) this.closePath();
    this.open = false;
  }

  private pressed(x: number, y: number): [number, number] {
    const [left, low, right, high] = this.box;
    return [Math.min(Math.max(x, left), right), Math.min(Math.max(y, low), high)];
  }
}

/** Makes a line wiggle as matplotlib's sketch style does, with the same random numbers. */
export class Sketcher extends StraightPen {
  private seed = 0;
  private phase = 0;

  constructor(
    private readonly pen: Pen,
    private readonly settings: readonly number[],
    private readonly unit: number,
  ) {
    super();
  }

  protected begin(x: number, y: number): void {
    this.phase = 0;
    this.pen.moveTo(x, y);
  }

  protected line(x: number, y: number): void {
    const [amplitude, wavelength, randomness] = this.settings;
    const [dx, dy] = [x - this.x, y - this.y];
    const length = Math.hypot(dx, dy);
    const steps = Math.min(Math.ceil(length / this.unit), 10_000);
    for (let step = 1; step <= steps; step++) {
      this.seed = (Math.imul(this.seed, 214013) + 2531011) >>> 0;
      this.phase += randomness ** ((2 * this.seed) / 2 ** 32) * Math.min(length / this.unit, 1);
      const aside =
        (Math.sin((this.phase * 2 * Math.PI) / (wavelength * randomness)) * amplitude * this.unit) /
        length;
      const t = Math.min((step * this.unit) / length, 1);
      this.pen.lineTo(this.x + t * dx - aside * dy, this.y + t * dy + aside * dx);
    }
  }
}

/** Cuts a line into dashes. */
export class Dasher extends StraightPen {
  private readonly lengths: number[];
  private readonly offset: number;
  /** The dash or gap that the pen is in, and how much of it is left. */
  private piece = 0;
  private left = 0;

  constructor(
    private readonly pen: Pen,
    { pattern, offset }: { pattern: number[]; offset: number },
    unit: number,
  ) {
    super();
    const period = pattern.reduce((sum, length) => sum + length, 0);
    const isVisible = period >= SHORTEST_PERIOD && pattern.every((length) => length >= 0);
    this.lengths = isVisible ? [...pattern, ...pattern].map((length) => length * unit) : [Infinity];
    this.offset = isVisible ? (((offset % period) + period) % period) * unit : 0;
  }

  protected begin(x: number, y: number): void {
    [this.piece, this.left] = [0, this.lengths[0] - this.offset];
    while (this.left < 0) this.left += this.lengths[++this.piece];
    this.pen.moveTo(x, y);
  }

  protected line(x: number, y: number): void {
    const dx = x - this.x,
      dy = y - this.y;
    const length = Math.sqrt(dx * dx + dy * dy);
    let done = this.left;
    for (; done < length; done += this.lengths[this.piece]) {
      this.reach(this.x + (dx * done) / length, this.y + (dy * done) / length);
      this.piece = (this.piece + 1) % this.lengths.length;
    }
    this.left = done - length;
    this.reach(x, y);
  }

  private reach(x: number, y: number): void {
    if (this.piece % 2) this.pen.moveTo(x, y);
    else this.pen.lineTo(x, y);
  }
}
