/** The ticks along a line, as matplotlib's TickedStroke sets them. Here y points down. */
import type { Box } from '../../recording/marks';
import { LINE, MOVE, overlaps, trace } from './path';
import type { Path } from './path';
import { StraightPen } from './pens';

type Piece = [x: number, y: number, dx: number, dy: number];

class Pieces extends StraightPen {
  readonly lines: Piece[][] = [];

  protected begin(): void {
    this.lines.push([]);
  }

  protected line(x: number, y: number): void {
    this.lines.at(-1)?.push([this.x, this.y, x - this.x, y - this.y]);
  }
}

/** Only those near `box` are made, since a deep zoom makes a line very long. */
export function ticksAlong(path: Path, [spacing, degrees, length]: number[], box: Box): Path {
  const pen = new Pieces();
  trace(path, pen);
  const [cos, sin] = [Math.cos, Math.sin].map(
    (part) => part((degrees * Math.PI) / 180) * length * spacing,
  );
  const [xs, ys]: number[][] = [[], []];
  for (const pieces of spacing >= 0.5 ? pen.lines : []) {
    const total = pieces.reduce((sum, [, , dx, dy]) => sum + Math.hypot(dx, dy), 0);
    const count = Math.ceil(total / spacing) - 1;
    const step = (total - spacing) / Math.max(count - 1, 1);
    let passed = -spacing / 2;
    for (const [x, y, dx, dy] of pieces) {
      const size = Math.hypot(dx, dy);
      const [ux, uy] = [dx / size, dy / size];
      const nearest = ((box[0] + box[2]) / 2 - x) * ux + ((box[1] + box[3]) / 2 - y) * uy;
      const reach = Math.hypot(box[2] - box[0], box[3] - box[1]);
      const [from, to] = [Math.max(0, nearest - reach), Math.min(size, nearest + reach)];
      for (
        let i = Math.max(Math.ceil((passed + from) / step), 0);
        i < count && i * step < passed + to;
        i++
      ) {
        const [px, py] = [x + ux * (i * step - passed), y + uy * (i * step - passed)];
        if (!overlaps([px, py, px, py], box, length * spacing)) continue;
        xs.push(px, px + ux * cos + uy * sin);
        ys.push(py, py + uy * cos - ux * sin);
      }
      passed += size;
    }
  }
  const codes = Float64Array.from(xs, (_, i) => (i % 2 ? LINE : MOVE));
  return { xs: Float64Array.from(xs), ys: Float64Array.from(ys), codes };
}
