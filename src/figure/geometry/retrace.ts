import { trace } from './path';
import type { Path } from './path';
import { StraightPen } from './pens';

type Segment = [x: number, y: number, dx: number, dy: number];

const MOST_VERTICES = 64;
/** In pixels. */
const NEAR = 0.05;

class Segments extends StraightPen {
  readonly all: Segment[] = [];

  protected begin(): void {}

  protected line(x: number, y: number): void {
    if (Math.hypot(x - this.x, y - this.y) > NEAR)
      this.all.push([this.x, this.y, x - this.x, y - this.y]);
  }
}

function liesOn([x, y, dx, dy]: Segment, px: number, py: number): boolean {
  const length = Math.hypot(dx, dy);
  const along = ((px - x) * dx + (py - y) * dy) / length;
  const aside = ((px - x) * dy - (py - y) * dx) / length;
  return Math.abs(aside) < NEAR && along > -NEAR && along < length + NEAR;
}

/**
 * The segments along which a short outline of straight lines runs back over itself, as a wind
 * barb does. Agg inks those twice, and a canvas once.
 */
export function retraced(path: Path): Segment[] {
  if (path.xs.length > MOST_VERTICES || path.xs.length < 3) return [];
  const pen = new Segments();
  trace(path, pen);
  // Agg draws a rectangle of no height as a single line.
  if (pen.all.length < 3) return [];
  return pen.all.filter(([x, y, dx, dy]) =>
    pen.all.some(
      (other) =>
        other[2] * dx + other[3] * dy < 0 && liesOn(other, x, y) && liesOn(other, x + dx, y + dy),
    ),
  );
}
