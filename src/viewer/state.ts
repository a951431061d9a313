import { axisKey } from '../figure/axis-keys';
import { DIMENSIONS } from '../figure/model';
import type { Figure } from '../figure/model';
import { Projection } from '../figure/projection';
import type { Dimension } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { pickedRows } from './selection-bar';
import type { Viewer } from './viewer';

/** What goes back to Python. */
export interface ReaderState {
  /** For each of the figure's `axes`, in their order; none for one that is not flat. */
  limits: ({ x: number[]; y: number[] } | null)[];
  /** Row positions, by the name of their series. */
  selection: Record<string, number[]>;
}

/** The part of that state which the reader has changed. */
export interface ReaderChanges {
  /** For each axis that has moved: the position of its Axes, its dimension and its limits. */
  moved: [number, Dimension, number[]][];
  selection: ReaderState['selection'];
}

export function stateOf({ panels }: Viewer): ReaderState {
  const { navigation } = panels.at(-1) ?? {};
  if (!navigation) return { limits: [], selection: {} };
  const [{ figure, selection }, projection] = [navigation, new Projection(navigation)];
  const limits: ReaderState['limits'] = [];
  for (const [index, { id, kind }] of listedAxes(figure)) {
    const [x, y] = [projection.axis(id, 'x').limits, projection.axis(id, 'y').limits];
    limits[index] = kind === 'flat' ? { x, y } : null;
  }
  return {
    limits: Array.from(limits, (each) => each ?? null),
    selection: Object.fromEntries(selection ? pickedRows(figure, selection) : []),
  };
}

export function changesOf(viewer: Viewer): ReaderChanges {
  const { limits, selection } = stateOf(viewer);
  const { navigation } = viewer.panels.at(-1) ?? {};
  const moved: ReaderChanges['moved'] = [];
  for (const [index, axes] of navigation ? listedAxes(navigation.figure) : []) {
    for (const dimension of DIMENSIONS) {
      const own = limits[index]?.[dimension];
      if (own && navigation?.hasChanged(axisKey(navigation.figure, axes, dimension)))
        moved.push([index, dimension, own]);
    }
  }
  return { moved, selection };
}

/** The Axes that `figure.axes` lists in Python, with their positions in that list. */
function listedAxes(figure: Figure): [number, AxesOutput][] {
  return [...figure.axes.values()].flatMap((axes): [number, AxesOutput][] => {
    const { path = [] } = axes;
    const index = path.length === 2 && path[0] === 'axes' ? Number(path[1]) : NaN;
    return index < figure.axes.size * 2 ? [[index, axes]] : [];
  });
}
