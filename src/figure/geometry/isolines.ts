/** Finds where a grid of values crosses a level, by marching squares. */

export interface Chain {
  xs: number[];
  ys: number[];
  isRing: boolean;
}

export interface Field {
  rows: number;
  columns: number;
  /** Each has a value for every node, row by row. */
  xs: Float64Array;
  ys: Float64Array;
  values: Float64Array;
}

/**
 * The lines at a level, which keep higher values on one side. With `closed`, they follow the edge of
 * the valid cells too, and so enclose all that is above the level.
 */
export function chains(field: Field, level: number, closed: boolean): Chain[] {
  return follow(linksAt(field, level, closed), field, level);
}

/** For each point of a line, those that come next. */
type Links = Map<number, number[]>;

function linksAt({ rows, columns, values }: Field, level: number, closed: boolean): Links {
  const nodes = rows * columns;
  const cornersOf = (cell: number): number[] => [
    cell,
    cell + 1,
    cell + columns + 1,
    cell + columns,
  ];
  const isValid = (row: number, column: number): boolean =>
    row >= 0 &&
    column >= 0 &&
    row < rows - 1 &&
    column < columns - 1 &&
    cornersOf(row * columns + column).every((node) => Number.isFinite(values[node]));
  // A key is a node, or past the nodes, the crossing on the edge that leaves a node across or up.
  const crossing = (a: number, b: number): number =>
    nodes * (Math.abs(a - b) === 1 ? 1 : 2) + Math.min(a, b);
  const next = new Map<number, number[]>();
  const link = (from: number, to: number): void =>
    void next.set(from, [...(next.get(from) ?? []), to]);

  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const corners = cornersOf(row * columns + column);
      const above = corners.map((node) => values[node] > level);
      if (!above.includes(true) || !isValid(row, column)) continue;
      const neighbours = [
        [row - 1, column],
        [row, column + 1],
        [row + 1, column],
        [row, column - 1],
      ];
      const crossings: { key: number; leaves: boolean }[] = [];
      corners.forEach((from, side) => {
        const [to, toAbove] = [corners[(side + 1) % 4], above[(side + 1) % 4]];
        if (above[side] !== toAbove)
          crossings.push({ key: crossing(from, to), leaves: above[side] });
        if (
          closed &&
          (above[side] || toAbove) &&
          !isValid(neighbours[side][0], neighbours[side][1])
        ) {
          link(above[side] ? from : crossing(from, to), toAbove ? to : crossing(from, to));
        }
      });
      // At a saddle, the middle of the cell decides which corners are joined.
      const step =
        corners.reduce((sum, node) => sum + values[node], 0) / 4 > level ? 1 : crossings.length - 1;
      crossings.forEach(
        ({ key, leaves }, i) => leaves && link(key, crossings[(i + step) % crossings.length].key),
      );
    }
  }
  return next;
}

function follow(next: Links, { rows, columns, xs, ys, values }: Field, level: number): Chain[] {
  const nodes = rows * columns;
  const place = (key: number, coordinates: Float64Array): number => {
    const from = key % nodes;
    const to = from + (key < 2 * nodes ? 1 : columns);
    return key < nodes
      ? coordinates[key]
      : coordinates[from] +
          ((level - values[from]) / (values[to] - values[from])) *
            (coordinates[to] - coordinates[from]);
  };
  const reached = new Set([...next.values()].flat());
  const starts = [...next.keys()].sort((a, b) => Number(reached.has(a)) - Number(reached.has(b)));
  return starts.flatMap((start) => {
    const keys = [start];
    for (let key = next.get(start)?.pop(); key !== undefined; key = next.get(key)?.pop())
      keys.push(key);
    const ring = keys.length > 2 && keys.at(-1) === start;
    const [x, y] = [xs, ys].map((coordinates) =>
      (ring ? keys.slice(0, -1) : keys).map((key) => place(key, coordinates)),
    );
    return keys.length > 1 ? [{ xs: x, ys: y, isRing: ring }] : [];
  });
}
