/**
 * Paints a great many level or upright strokes of one colour and width, such as error bars.
 *
 * They are snapped to pixels as in Agg, so it is enough to count how many cross each pixel.
 */
import type { Mapped } from '../figure/geometry/decimate';
import type { Box, Dimension } from '../recording/marks';
import { emptyBitmap } from './picture';
import type { Bitmap } from './picture';

/** Keeps the logarithm of an opaque stroke finite. */
const NEARLY_OPAQUE = 0.9999;

/** Returns the direction in which every pair of points lies, if they have one. */
export function directionOfPairs(xs: Float64Array, ys: Float64Array): Dimension | undefined {
  const isConstant = (values: Float64Array): boolean => {
    for (let i = 0; i < values.length; i += 2)
      if (Math.abs(values[i] - values[i + 1])) return false;
    return true;
  };
  return isConstant(xs) ? 'y' : isConstant(ys) ? 'x' : undefined;
}

export function rules(
  pairs: Mapped,
  direction: Dimension,
  box: Box,
  thickness: number,
  color: number,
): Bitmap {
  const bitmap = emptyBitmap(box[2] - box[0], box[3] - box[1]);
  const upright = direction === 'y';
  const [lanes, length] = upright ? [bitmap.width, bitmap.height] : [bitmap.height, bitmap.width];
  const reach = Math.ceil(thickness / 2) + 1;
  const counts = crossings(pairs, upright, box, reach);
  const centre = Math.round(thickness) % 2 ? 0.5 : 0;
  // How much a stroke dims each lane near it. Strokes that overlap add these up.
  const depths = Float64Array.from({ length: 2 * reach + 1 }, (_, i) => {
    const edge = reach - i - centre;
    const covered = Math.min(edge + 1, thickness / 2) - Math.max(edge, -thickness / 2);
    return -Math.log(1 - (Math.max(covered, 0) * NEARLY_OPAQUE * (color >>> 24)) / 255);
  });
  for (let lane = 0; lane < lanes; lane++) {
    for (let step = 0; step < length; step++) {
      let depth = 0;
      for (let i = 0; i < depths.length; i++)
        depth += depths[i] * counts[(lane + i) * (length + 1) + step];
      if (!depth) continue;
      const alpha = depth > 7 ? 255 : Math.round(255 * (1 - Math.exp(-depth)));
      bitmap.words[upright ? step * lanes + lane : lane * length + step] =
        (color & 0xffffff) | (alpha << 24);
    }
  }
  return bitmap;
}

/** How many strokes cross each pixel, lane by lane, with `reach` more lanes on each side. */
function crossings(pairs: Mapped, upright: boolean, box: Box, reach: number): Int32Array {
  const [across, along] = upright ? [pairs.xs, pairs.ys] : [pairs.ys, pairs.xs];
  const [toLane, toStep] = upright ? [pairs.toX, pairs.toY] : [pairs.toY, pairs.toX];
  const [a, b] = upright ? [0, 1] : [1, 0];
  const [lanes, length] = [box[a + 2] - box[a] + 2 * reach, box[b + 2] - box[b]];
  const [firstLane, firstStep] = [toLane.start - box[a] + reach + 0.5, toStep.start - box[b] + 0.5];
  const counts = new Int32Array(lanes * (length + 1));
  for (let i = 0; i < across.length; i += 2) {
    const lane = (across[i] - toLane.low) * toLane.slope + firstLane;
    if (!(lane >= 0 && lane < lanes)) continue;
    const one = (along[i] - toStep.low) * toStep.slope + firstStep,
      other = (along[i + 1] - toStep.low) * toStep.slope + firstStep;
    const from = Math.max(Math.min(one, other), 0),
      to = Math.min(Math.max(one, other), length);
    if (!(from < to) || Number.isNaN(across[i + 1])) continue;
    counts[(lane | 0) * (length + 1) + (from | 0)]++;
    counts[(lane | 0) * (length + 1) + (to | 0)]--;
  }
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}
