/** Moves a legend, as `set_loc` does when it is given the place of the lower left corner. */
import type { Figure } from '../../figure/model';
import { legendKey } from '../../figure/view-state';
import type { Call } from '../../recording/format';
import type { Box } from '../../recording/marks';
import type { LegendOutput } from '../../recording/outputs';
import type { Value } from '../../recording/values';
import { pairOf } from './pins';

/** The Axes or the figure whose shares place a legend. It is not known for a subfigure. */
export function parentBox({ axes, properties }: Figure, { path }: LegendOutput): Box | undefined {
  if (path?.[0] === 'legends') return [0, 0, properties.width, properties.height];
  const parent = path?.slice(0, path.at(-1) === 'legend_' ? -1 : -2).join();
  return parent ? [...axes.values()].find((each) => each.path?.join() === parent)?.box : undefined;
}

export function isLegendMove({ func, args }: Call): boolean {
  return func === 'set_loc'
    ? Boolean(pairOf(args[0]))
    : func === 'set_bbox_to_anchor' && args[0] === null;
}

/** Returns false for any other call. */
export function moveLegend(
  figure: Figure,
  path: unknown[],
  property: string,
  [value]: Value[],
): boolean {
  const legend = figure.legends.find((each) => each.path?.join() === path.join());
  const [parent, shares] = [legend && parentBox(figure, legend), pairOf(value)];
  if (!legend || !parent) return false;
  // This call only makes the next one count from the parent's own corners.
  if (property === 'bbox_to_anchor') return value === null;
  if (property !== 'loc' || !shares) return false;
  const corner = shares.map((share, d) => parent[d] + share * (parent[d + 2] - parent[d]));
  figure.kept.set(
    legendKey(figure, legend),
    corner.map((pixel, d) => pixel - legend.box[d]),
  );
  return true;
}
