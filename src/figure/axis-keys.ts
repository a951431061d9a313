/** Decides which axes always show the same range, so that the view keeps one entry for them. */
import type { Dimension } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { DIMENSIONS } from './model';
import type { Figure } from './model';

const known = new WeakMap<Figure, Map<string, string>>();

/** Shared and secondary axes have the same key. A twin with data of its own has another. */
export function axisKey(figure: Figure, axes: AxesOutput, dimension: Dimension): string {
  if (!known.has(figure)) known.set(figure, keysOf(figure));
  return known.get(figure)?.get(dimension + axes.id) ?? dimension + axes[dimension].link;
}

function keysOf({ axes: all, series }: Figure): Map<string, string> {
  const keys = new Map<string, string>();
  const withData = new Set(series.filter(({ auxiliary }) => !auxiliary).map(({ axes }) => axes));
  const plotted = [...all.values()].filter(({ id, kind }) => kind === 'flat' && withData.has(id));
  for (const dimension of DIMENSIONS) {
    const ranges = new Map<number, string[]>();
    for (const axes of all.values()) {
      const { link } = axes[dimension];
      // An empty twin may show the same quantity in another unit, so it must never move alone.
      const leader = withData.has(axes.id)
        ? axes
        : plotted.find(
            ({ id, box, [dimension]: axis }) =>
              axis.link === link && (id === axes.parent || String(box) === String(axes.box)),
          );
      const range = String((leader ?? axes)[dimension].limits);
      const own = ranges.get(link) ?? [];
      if (leader?.kind === 'flat' && !own.includes(range)) ranges.set(link, [...own, range]);
      const number = Math.max(ranges.get(link)?.indexOf(range) ?? 0, 0);
      keys.set(dimension + axes.id, `${dimension}${link}.${number}`);
    }
  }
  return keys;
}
