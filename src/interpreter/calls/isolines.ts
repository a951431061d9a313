/** The shapes of contour lines, and of the bands between them. */
import { chains } from '../../figure/geometry/isolines';
import type { Field } from '../../figure/geometry/isolines';
import { joined, polygon } from '../artists/shapes';
import type { Shape } from '../artists/shapes';

function shapes(field: Field, level: number, closed: boolean): Shape[] {
  return chains(field, level, closed).map(({ xs, ys, isRing }) => polygon(xs, ys, isRing));
}

function asOne(shapes: Shape[]): Shape {
  return joined([...shapes, { xs: [], ys: [], codes: [] }]);
}

export function isolines(field: Field, level: number): Shape {
  return asOne(shapes(field, level, false));
}

/** The area between two levels: that above the lower, with that above the higher wound backward. */
export function isoband(field: Field, low: number, high: number): Shape {
  const holes = shapes(field, high, true).map(({ xs, ys, codes }) => ({
    xs: Array.from(xs).reverse(),
    ys: Array.from(ys).reverse(),
    codes,
  }));
  return asOne([...shapes(field, low, true), ...holes]);
}
