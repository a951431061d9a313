/** The rows that a reader has selected. */
import type { Point } from '../figure/model';
import { extremes } from '../figure/numbers';
import { Projection } from '../figure/projection';
import type { Masks } from '../figure/view-state';
import type { Points } from '../recording/marks';
import type { AxesOutput, SeriesOutput } from '../recording/outputs';
import { isRowShown, readers, seriesShownIn } from './inspect';
import { withLinkedRows } from './linked-rows';
import type { Navigation } from './navigation';

/** Strips of the lasso, each with the few edges that cross it. */
const STRIPS = 256;

export function selectableIn(navigation: Navigation, axes: AxesOutput): SeriesOutput[] {
  return seriesShownIn(navigation, axes).filter(
    ({ at, base, polygons, auxiliary }) => at && !base && !polygons && !auxiliary,
  );
}

/** Selects the points of an Axes inside an outline in figure pixels. */
export function selectWithin(
  navigation: Navigation,
  axes: AxesOutput,
  outline: Point[],
  adds: boolean,
): void {
  const [projection, isInside] = [new Projection(navigation), insideTest(outline)];
  const masks: Masks = new Map();
  for (const series of selectableIn(navigation, axes)) {
    const [xs, ys] = readers(projection, series, series.at as Points);
    const mask = new Uint8Array(projection.count(series.at as Points));
    for (let row = 0; row < mask.length; row++)
      if (isInside(xs(row), ys(row)) && isRowShown(navigation, series, row)) mask[row] = 1;
    if (mask.includes(1)) masks.set(series.order, mask);
  }
  select(navigation, masks, adds);
}

export function selectRow(navigation: Navigation, series: SeriesOutput, row: number): void {
  const mask = new Uint8Array(new Projection(navigation).count(series.at as Points));
  mask[row] = 1;
  select(navigation, new Map([[series.order, mask]]), true);
}

function select(navigation: Navigation, picked: Masks, adds: boolean): void {
  for (const [order, earlier] of (adds && navigation.selection?.picked) || []) {
    const mask = picked.get(order);
    picked.set(order, mask?.map((byte, row) => byte | earlier[row]) ?? earlier);
  }
  const all = withLinkedRows(navigation.figure, picked);
  navigation.select(picked.size ? { picked, all } : undefined);
}

function insideTest(outline: Point[]): (x: number, y: number) => boolean {
  const [left, right] = extremes(outline.map(([x]) => x));
  const [bottom, top] = extremes(outline.map(([, y]) => y));
  const stripOf = (y: number): number =>
    Math.min(Math.floor(((y - bottom) / (top - bottom)) * STRIPS), STRIPS - 1);
  const strips = Array.from({ length: STRIPS }, (): number[] => []);
  outline.forEach(([x0, y0], i) => {
    const [x1, y1] = outline[(i + 1) % outline.length];
    for (let s = stripOf(Math.min(y0, y1)); y0 !== y1 && s <= stripOf(Math.max(y0, y1)); s++)
      strips[s].push(x0, y0, y1, (x1 - x0) / (y1 - y0));
  });
  return (x, y) => {
    if (!(x >= left && x <= right && y >= bottom && y < top)) return false;
    const edges = strips[stripOf(y)];
    let isInside = false;
    for (let i = 0; i < edges.length; i += 4) {
      const crosses = edges[i + 1] > y !== edges[i + 2] > y;
      if (crosses && x < edges[i] + (y - edges[i + 1]) * edges[i + 3]) isInside = !isInside;
    }
    return isInside;
  };
}
