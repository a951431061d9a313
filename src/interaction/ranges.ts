/** Turns a zoom, a pan or typed limits into entries of the view. */
import { axisKey } from '../figure/axis-keys';
import { centreOf, DIMENSIONS, sideOf } from '../figure/model';
import type { Figure } from '../figure/model';
import { colorbarOf, limitsProblem, normFunctions, settled } from '../figure/norms';
import { extremes } from '../figure/numbers';
import { scaleFunctions } from '../figure/scales';
import { colorsKey } from '../figure/view-state';
import type { ShownPart, ViewState } from '../figure/view-state';
import type { ColorBar, ColorsOutput } from '../recording/colors';
import type { Box, Dimension } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';

/** Keys of the view with their new values. There are none for a change that is not possible. */
export type Entries = [string, readonly number[]][];

/** Limits that differ by less than this share of their size are too few doubles apart. */
const FINEST = 5e-14;

/** Shows a box of pixels. With `alone`, that axis changes without the other one and its twins. */
export function showingBox(
  view: ViewState,
  axes: AxesOutput,
  box: Box,
  alone?: Dimension,
): Entries {
  const { figure } = view;
  const colorbar = colorbarOf(figure, axes);
  if (colorbar) return showingColors(view, axes, ...colorbar, box);
  const isAlone = alone !== undefined && !axes.keepsAspect;
  const pixels = axes.keepsAspect ? withAspect(axes, box, alone) : box;
  const entries = new Map<string, ShownPart>();
  for (const dimension of isAlone ? [alone] : DIMENSIONS) {
    const [start, end] = sideOf(axes.box, dimension);
    const shares = sideOf(pixels, dimension).map((pixel) => (pixel - start) / (end - start));
    for (const other of isAlone ? [axes] : [axes, ...figure.axes.values()]) {
      const key = axisKey(figure, other, dimension);
      if (other[dimension].link !== axes[dimension].link || entries.has(key)) continue;
      const [first, last] = view.shownPart(other, dimension);
      const [low, high] = shares.map((share) => first + share * (last - first));
      if (!canShow(figure, other, dimension, [low, high])) return [];
      entries.set(key, [low, high]);
    }
  }
  return [...entries];
}

/** Widens a box to the shape of its Axes. With `leading`, only the other dimension changes. */
function withAspect({ box: whole }: AxesOutput, box: Box, leading?: Dimension): Box {
  const sides = [0, 1].map((d) => whole[d + 2] - whole[d]);
  const shares = sides.map((side, d) => (box[d + 2] - box[d]) / side);
  const share = leading ? shares[DIMENSIONS.indexOf(leading)] : Math.max(...shares);
  const growth = sides[0] * Math.abs(share - shares[0]) + sides[1] * Math.abs(share - shares[1]);
  // Within a pixel, the box is as square as a mouse can draw it.
  if (!leading && growth <= 1.5) return box;
  const centre = centreOf(box);
  return box.map((_, i) => centre[i % 2] + (i < 2 ? -0.5 : 0.5) * share * sides[i % 2]) as Box;
}

/** The part of an axis' first view that has these limits, if the axis can show it. */
export function partWith(
  figure: Figure,
  axes: AxesOutput,
  dimension: Dimension,
  limits: readonly number[],
): ShownPart | undefined {
  const { scale, limits: home } = axes[dimension];
  const { forward } = scaleFunctions(scale, figure.arrays);
  const [start, end] = home.map(forward);
  const [low, high] = limits.map((limit) => (forward(limit) - start) / (end - start));
  return canShow(figure, axes, dimension, [low, high]) ? [low, high] : undefined;
}

function showingColors(
  view: ViewState,
  axes: AxesOutput,
  scale: ColorsOutput,
  { dimension }: ColorBar,
  pixels: Box,
): Entries {
  const now = view.colorLimits(scale) ?? scale.limits;
  const { inverse } = normFunctions(scale.norm, now, view.figure.arrays);
  const [first, last] = axes[dimension].limits;
  const side = sideOf(axes.box, dimension);
  const [start, end] = first < last ? side : side.reverse();
  const values = sideOf(pixels, dimension).map((pixel) => inverse((pixel - start) / (end - start)));
  const limits = settled(scale.norm, extremes(values));
  return limitsProblem(scale.norm, limits) ? [] : [[colorsKey(scale), limits]];
}

function canShow(figure: Figure, axes: AxesOutput, dimension: Dimension, part: ShownPart): boolean {
  const { forward, inverse } = scaleFunctions(axes[dimension].scale, figure.arrays);
  const [start, end] = axes[dimension].limits.map(forward);
  const [low, high] = part.map((share) => inverse(start + share * (end - start)));
  const width = part[1] - part[0];
  const resolved = Math.abs(high - low) > FINEST * Math.max(Math.abs(low), Math.abs(high));
  const isAllowed = axes[dimension].scale.kind !== 'log' || Math.min(low, high) > 0;
  const returns = [low, high].every(
    (value, i) => Math.abs((forward(value) - start) / (end - start) - part[i]) < width * 1e-2,
  );
  return resolved && isAllowed && returns && width > 1e-12 && width < 1e9;
}
