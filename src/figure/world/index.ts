/** World coordinates on the sky and on maps. This is loaded only for figures that have them. */
import type { Mark } from '../../recording/marks';
import type { Graticule, WorldOutput } from '../../recording/world';
import type { Point } from '../model';
import type { Projection } from '../projection';
import { plainText } from '../text/math-syntax';
import { GraticuleView } from './graticule';
import { WorldMapping } from './mapping';
import { digitsFor, written } from './notation';

export function graticuleMarks(
  projection: Projection,
  world: WorldOutput,
  graticule: Graticule,
): Mark[] {
  return new GraticuleView(projection, world, graticule).marks;
}

/** Names and values, with no digit that a pixel or the mapping's error makes meaningless. */
export function worldAt(
  projection: Projection,
  world: WorldOutput,
  place: Point,
): [string, string][] {
  const mapping = new WorldMapping(projection, world);
  const [values, error] = [mapping.at(...place), mapping.errorAt(...place)];
  if (!Number.isFinite(values[0] + error)) return [];
  return world.coordinates.map((coordinate, index) => {
    // The last digit stands for at least a tenth of this step, and so for no less than the error.
    const step = Math.hypot(...mapping.slope(index, ...place)) * Math.max(1, 10 * error);
    const text = plainText(
      written(coordinate, values[index], digitsFor(coordinate, step)),
    ).replaceAll('^', '');
    return [coordinate.name, coordinate.unit ? `${text} ${coordinate.unit}` : text];
  });
}
