/** Finds the rows of a figure's series by where they are drawn. It always reads the full data. */
import { legendAt } from '../figure/legends';
import { centreOf, contains } from '../figure/model';
import { optionalCode } from '../figure/optional-code';
import type { Projection } from '../figure/projection';
import { pieceOf } from '../figure/scales';
import { shapeOf } from '../figure/series';
import type { ViewState } from '../figure/view-state';
import type { Dimension, Points } from '../recording/marks';
import type { AxesOutput, SeriesOutput } from '../recording/outputs';
import { shapeAt } from './shapes';

export interface Hit {
  series: SeriesOutput;
  row: number;
  /** Where the row is drawn, if that is one point. */
  place?: [number, number];
}

/** The row under or near a figure pixel. Points come before bars and shapes, and those before images. */
export function inspect(
  projection: Projection,
  x: number,
  y: number,
  radius: number,
): Hit | undefined {
  const { navigation } = projection;
  const top = navigation.axesAt(x, y);
  if (!top || legendAt(navigation, [x, y])) return undefined;
  const shown = seriesShownIn(navigation, top).reverse();
  let best: Hit | undefined;
  let least = radius ** 2;
  for (const series of shown.filter(({ at, base, polygons }) => at && !base && !polygons)) {
    const [xs, ys] = readers(projection, series, series.at as Points);
    for (let row = placedRows(projection, series) - 1; row >= 0; row--) {
      const dx = xs(row) - x;
      if (!(dx * dx < least)) continue;
      const distance = dx * dx + (ys(row) - y) ** 2;
      if (
        distance < least &&
        contains(top.box, xs(row), ys(row)) &&
        isRowShown(navigation, series, row)
      )
        [least, best] = [distance, { series, row, place: [xs(row), ys(row)] }];
    }
  }
  return best ?? areaAt(projection, shown, x, y);
}

function areaAt(
  projection: Projection,
  shown: SeriesOutput[],
  x: number,
  y: number,
): Hit | undefined {
  const shapes = shown.filter(({ base, polygons }) => base || polygons);
  const others = shown.filter(
    ({ base, polygons, cells, at }) => !base && !polygons && (cells ?? at),
  );
  for (const series of [...shapes, ...others]) {
    const { kind } = projection.axes(series.axes);
    let row = -1;
    if (series.cells) row = cellAt(projection, series, x, y);
    else if (series.polygons) row = polygonAt(projection, series, x, y);
    else if (series.base && kind === 'flat') row = barAt(projection, series, x, y);
    else if (!projection.figure.spaces.has(series.axes)) row = shapeAt(projection, series, [x, y]);
    if (row >= 0 && isRowShown(projection.navigation, series, row)) return { series, row };
  }
  return undefined;
}

export function isRowShown({ hidden }: ViewState, { order }: SeriesOutput, row: number): boolean {
  return !hidden.rows.get(order)?.[row];
}

/** The Axes that lie on one another and move together. */
export function twinsOf({ figure }: ViewState, top: AxesOutput): AxesOutput[] {
  const [x, y] = centreOf(top.box);
  return [...figure.axes.values()].filter(
    (axes) => axes.x.link === top.x.link && axes.y.link === top.y.link && contains(axes.box, x, y),
  );
}

export function seriesShownIn(navigation: ViewState, top: AxesOutput): SeriesOutput[] {
  const ids = twinsOf(navigation, top).map(({ id }) => id);
  return navigation.figure.series.filter(
    ({ axes, group }) => ids.includes(axes) && !navigation.hiddenGroups.has(group ?? -1),
  );
}

function projected({ navigation }: Projection, series: SeriesOutput): Points | undefined {
  const axes3d = navigation.figure.spaces.get(series.axes);
  return axes3d && optionalCode.axes3d?.turnedPlaces(navigation, axes3d, series);
}

/** How many rows a series has, given that it says where they are drawn. */
export function placedRows(projection: Projection, series: SeriesOutput): number {
  return projection.count(projected(projection, series) ?? (series.at as Points));
}

/** For x and y, a function from a row to its figure pixel. */
export function readers(
  projection: Projection,
  series: SeriesOutput,
  given: Points,
): ((row: number) => number)[] {
  const { axes } = series;
  const points = projected(projection, series) ?? given;
  return (['x', 'y'] as const).map((dimension) => {
    const values = projection.scaled(points[dimension], axes, dimension);
    const { start, low, slope } = projection.axis(axes, dimension);
    return (row) => start + (values[row < values.length ? row : row % values.length] - low) * slope;
  });
}

function barAt(projection: Projection, series: SeriesOutput, x: number, y: number): number {
  if (!series.at || !series.base) return -1;
  const [[x0, y0], [x1, y1]] = [series.at, series.base].map((points) =>
    readers(projection, series, points),
  );
  const between = (value: number, a: number, b: number): boolean =>
    value >= Math.min(a, b) && value <= Math.max(a, b);
  let row = projection.count(series.at) - 1;
  while (row >= 0 && !(between(x, x0(row), x1(row)) && between(y, y0(row), y1(row)))) row--;
  return row;
}

/** The first row of the topmost shape around a pixel. A ring within a ring is a hole. */
function polygonAt(projection: Projection, series: SeriesOutput, x: number, y: number): number {
  if (!series.at || !series.polygons) return -1;
  const [xs, ys] = readers(projection, series, series.at);
  const { arrays } = projection.figure;
  const [shapes, rings] = [
    arrays.floats(series.polygons.shapes),
    arrays.floats(series.polygons.rings),
  ];
  let [shape, end, inside] = [shapes.length - 1, projection.count(series.at), false];
  for (let ring = rings.length - 1; ring >= 0; ring--) {
    const start = Math.max(rings[ring], 0);
    for (let row = start, last = end - 1; row < end; last = row++) {
      const share = (y - ys(last)) / (ys(row) - ys(last));
      if (ys(row) > y !== ys(last) > y && x < xs(last) + share * (xs(row) - xs(last)))
        inside = !inside;
    }
    end = Math.min(start, end);
    while (shapes[shape] > start) shape--;
    if (shapes[shape] === start && inside) return start;
  }
  return -1;
}

/** The place of a pixel among a grid's columns or rows, in cells. */
function gridPlace(
  projection: Projection,
  series: SeriesOutput,
  dimension: Dimension,
  pixel: number,
): number {
  const edges = projection.figure.arrays.floats(series.cells?.[dimension].data ?? []);
  const count = shapeOf(series, projection.figure.arrays)[dimension === 'x' ? 1 : 0];
  const value = projection.axis(series.axes, dimension).toValue(pixel);
  const piece = pieceOf(edges, value);
  return (
    ((piece + (value - edges[piece]) / (edges[piece + 1] - edges[piece])) * count) /
    (edges.length - 1)
  );
}

function cellAt(projection: Projection, series: SeriesOutput, x: number, y: number): number {
  const [rows, columns] = shapeOf(series, projection.figure.arrays);
  const [column, row] = [
    gridPlace(projection, series, 'x', x),
    gridPlace(projection, series, 'y', y),
  ].map(Math.floor);
  return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
}

/** A test for whether a row shows in the view; none where the series does not say where its rows are. */
export function inViewTest(
  projection: Projection,
  series: SeriesOutput,
): ((row: number) => boolean) | undefined {
  const [left, bottom, right, top] = projection.axes(series.axes).box;
  const meets = (a: number, b: number, from: number, to: number): boolean =>
    Math.max(a, b) >= Math.min(from, to) - 1e-6 && Math.min(a, b) <= Math.max(from, to) + 1e-6;
  if (series.cells) {
    const columns = shapeOf(series, projection.figure.arrays)[1];
    const [x0, x1] = [left, right].map((pixel) => gridPlace(projection, series, 'x', pixel));
    const [y0, y1] = [bottom, top].map((pixel) => gridPlace(projection, series, 'y', pixel));
    const overlapsCell = (cell: number, from: number, to: number): boolean =>
      meets(cell + 1e-5, cell + 1 - 1e-5, from, to);
    return (row) =>
      overlapsCell(row % columns, x0, x1) && overlapsCell(Math.floor(row / columns), y0, y1);
  }
  if (!series.at) return undefined;
  const [[x0, y0], [x1, y1]] = [series.at, series.base ?? series.at].map((points) =>
    readers(projection, series, points),
  );
  // A missing value in a line has no y, but its x still decides whether it is in view.
  return (row) =>
    meets(x0(row), x1(row), left, right) &&
    (Number.isNaN(y0(row)) || meets(y0(row), y1(row), bottom, top));
}
