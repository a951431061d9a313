import { Projection } from '../figure/projection';
import { pickedRows } from './selection-bar';
import type { Viewer } from './viewer';

/** What goes back to Python. */
export interface ReaderState {
  /** For each of the figure's `axes`, in their order; none for one that is not flat. */
  limits: ({ x: number[]; y: number[] } | null)[];
  /** Row positions, by the name of their series. */
  selection: Record<string, number[]>;
}

export function stateOf({ panels }: Viewer): ReaderState {
  const state: ReaderState = { limits: [], selection: {} };
  const { navigation } = panels.at(-1) ?? {};
  if (!navigation) return state;
  const [{ figure, selection }, projection] = [navigation, new Projection(navigation)];
  for (const { id, kind, path = [] } of figure.axes.values()) {
    const [x, y] = [projection.axis(id, 'x').limits, projection.axis(id, 'y').limits];
    const index = path.length === 2 && path[0] === 'axes' ? Number(path[1]) : NaN;
    if (index < figure.axes.size * 2) state.limits[index] = kind === 'flat' ? { x, y } : null;
  }
  return {
    limits: Array.from(state.limits, (each) => each ?? null),
    selection: Object.fromEntries(selection ? pickedRows(figure, selection) : []),
  };
}
