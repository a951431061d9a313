/** Finds the bar or cell under a pixel by the shape that is drawn, where that is no rectangle. */
import { CLOSE, subPath, trace } from '../figure/geometry/path';
import { StraightPen } from '../figure/geometry/pens';
import { itemsOf, marksByGroup } from '../figure/items';
import { DIMENSIONS } from '../figure/model';
import type { Point } from '../figure/model';
import type { Projection } from '../figure/projection';
import { shapeOf } from '../figure/series';
import { sizeOf } from '../recording/arrays';
import type { MeshMark } from '../recording/marks';
import type { SeriesOutput } from '../recording/outputs';

/** Counts the edges that pass to the right of a point. */
class InsideTest extends StraightPen {
  isInside = false;

  constructor(private readonly point: number[]) {
    super();
  }

  protected begin(): void {}

  protected line(x: number, y: number): void {
    const [px, py] = this.point;
    if (y > py !== this.y > py && px < this.x + ((py - this.y) / (y - this.y)) * (x - this.x))
      this.isInside = !this.isInside;
  }
}

/** The row of the topmost shape, or -1. */
export function shapeAt(projection: Projection, series: SeriesOutput, pixel: Point): number {
  const { figure } = projection;
  const point = DIMENSIONS.map((d, i) => projection.axis(series.axes, d).toValue(pixel[i]));
  const own = marksByGroup(figure).get(series.group) ?? [];
  const mesh = own.find(({ type }) => type === 'mesh');
  if (mesh?.type === 'mesh') return cellAt(projection, series, mesh, point);
  if (!own.some((mark) => mark.type === 'paths' && mark.fill && !mark.at)) return -1;
  const { marks = [], counts = [], parts } = itemsOf(figure, series) ?? {};
  let [first, found] = [0, -1];
  for (const [n, { outlines, at, fill }] of parts ? [] : marks.entries()) {
    const [xs, ys] = DIMENSIONS.map((d) => figure.arrays.floats(outlines[d].data ?? []));
    const starts = figure.arrays.floats(outlines.starts ?? 0);
    const codes = outlines.codes === undefined ? undefined : figure.arrays.floats(outlines.codes);
    for (let item = 0; fill && !at && xs.length && item < starts.length; item++) {
      const [test, end] = [new InsideTest(point), starts[item + 1] ?? xs.length];
      trace(subPath({ xs, ys, codes }, starts[item], end), test);
      if (codes?.[end - 1] !== CLOSE) test.closePath();
      if (test.isInside) found = first + item;
    }
    first += counts[n];
  }
  return found;
}

function cellAt(
  { figure: { arrays } }: Projection,
  series: SeriesOutput,
  { rows, columns, corners, rectilinear }: MeshMark,
  point: number[],
): number {
  const [xs, ys] = DIMENSIONS.map((d) => arrays.floats(corners[d].data ?? []));
  if (rectilinear || !xs.length || sizeOf(shapeOf(series, arrays)) !== rows * columns) return -1;
  const test = new InsideTest(point);
  const around = [1, columns + 2, columns + 1, 0];
  for (let cell = rows * columns - 1; cell >= 0; cell--) {
    const corner = cell + Math.floor(cell / columns);
    test.moveTo(xs[corner], ys[corner]);
    for (const step of around) test.lineTo(xs[corner + step], ys[corner + step]);
    if (test.isInside) return cell;
  }
  return -1;
}
