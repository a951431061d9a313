/** The pins and legends that a reader can drag. */
import { legendBox, legendShift } from '../figure/legends';
import { contains, extentOf } from '../figure/model';
import type { Pin, Point } from '../figure/model';
import { clamp } from '../figure/numbers';
import { placedPins } from '../figure/pins';
import { Projection } from '../figure/projection';
import { legendKey, pinKey } from '../figure/view-state';
import type { Box } from '../recording/marks';
import type { LegendOutput } from '../recording/outputs';
import type { Navigation } from './navigation';

export interface Movable {
  key: string;
  box: Box;
  /** A pin's offset from its point, or a legend's from its first place. */
  place: readonly number[];
  pin?: Pin;
  legend?: LegendOutput;
}

/** From the bottom one up. */
export function movables(navigation: Navigation): Movable[] {
  const { figure } = navigation;
  const legends = figure.legends.map((legend) => ({
    key: legendKey(figure, legend),
    box: legendBox(navigation, legend),
    place: legendShift(navigation, legend),
    legend,
  }));
  const pins = placedPins(new Projection(navigation));
  return [
    ...legends,
    ...pins.map(({ pin, box, offset }) => ({ key: pinKey(pin), box, place: offset, pin })),
  ];
}

export function movableAt(navigation: Navigation, place: Point): Movable | undefined {
  return movables(navigation).findLast(({ box }) => contains(box, ...place));
}

/** Moves it by some pixels, as far as the figure's edge. */
export function moveBy(navigation: Navigation, { key, box, place }: Movable, step: Point): void {
  const room = extentOf(navigation.figure);
  const allowed = (d: number): number =>
    clamp(step[d], Math.min(room[d] - box[d], 0), Math.max(room[d + 2] - box[d + 2], 0));
  navigation.place(
    key,
    place.map((start, d) => start + allowed(d)),
  );
}
