/** Places pinned tips so that they lie inside the figure and apart, and draws them. */
import type { Box, Mark, Points, Stroke, TextLayout } from '../recording/marks';
import { CLOSE, LINE as LINE_TO, MOVE, overlaps, padded, translated } from './geometry/path';
import { centreOf, cornersOf, DIMENSIONS, extentOf, pixelsOf } from './model';
import type { Figure, Pin, Point } from './model';
import { clamp } from './numbers';
import type { Projection } from './projection';
import { bundledTypeface } from './text/font';
import { layOutText, LINE } from './text/layout';
import { pinKey } from './view-state';

/** Lengths are points. */
export const PIN_STYLE = { size: 9, pad: 2.7, gap: 14, width: 0.8, color: '#808080' };
const LAYOUT: TextLayout = {
  horizontal: 'left',
  vertical: 'bottom',
  ascent: LINE.ascent,
  descent: LINE.descent,
};
/** The pixels that stay free around a pin and its point, and the steps of the search for room. */
const [CLEARANCE, STEP, MOST_STEPS] = [3, 12, 24];

/** A pin in the current view. Its text starts `offset` pixels from its point. */
export interface PlacedPin {
  pin: Pin;
  point: Point;
  offset: Point;
  box: Box;
}

/** The frame around a text, relative to where the text starts. */
function frameOf(figure: Figure, text: string): Box {
  const size = pixelsOf(figure, PIN_STYLE.size);
  const { bounds } = layOutText(text, size, 0, LAYOUT, bundledTypeface());
  return padded(bounds, pixelsOf(figure, PIN_STYLE.pad));
}

/** The pins whose points are in view. A later pin gives way to the earlier ones. */
export function placedPins(projection: Projection): PlacedPin[] {
  const { figure, navigation } = projection;
  const placed: PlacedPin[] = [];
  for (const pin of figure.pins) {
    const views = DIMENSIONS.map((d) => projection.axis(pin.axes, d));
    if (!views.every((view, d) => view.shows(pin.value[d]))) continue;
    const point = views.map((view, d) => view.toPixel(pin.value[d])) as Point;
    const frame = translated(frameOf(figure, pin.text), point);
    const wanted = navigation.placeOf(pinKey(pin)) ?? pin.offset;
    const taken = placed.map(({ box }) => box);
    const offset = freeOffset(frame, [wanted], extentOf(figure), taken);
    placed.push({ pin, point, offset, box: translated(frame, offset) });
  }
  return placed;
}

/** Where the text of a new pin goes: beside its point, and within its Axes if that has room. */
export function offsetForPin(projection: Projection, room: Box, text: string, point: Point): Point {
  const own = frameOf(projection.figure, text);
  const gap = pixelsOf(projection.figure, PIN_STYLE.gap - PIN_STYLE.pad);
  const [xs, ys] = [0, 1].map((d) => [gap - own[d], -gap - own[d + 2]]);
  const others = placedPins(projection);
  const points = [point, ...others.map((other) => other.point)];
  const taken = [...others.map(({ box }) => box), ...points.map(([x, y]): Box => [x, y, x, y])];
  const fits = [0, 1].every((d) => 2 * (own[d + 2] - own[d]) < room[d + 2] - room[d]);
  return freeOffset(
    translated(own, point),
    ys.flatMap((y) => xs.map((x) => [x, y])),
    fits ? room : extentOf(projection.figure),
    taken,
  );
}

/** The first of the wanted offsets that is free, or else the nearest one that is. */
function freeOffset(frame: Box, wanted: (readonly number[])[], room: Box, taken: Box[]): Point {
  const inside = (offset: readonly number[]): Point =>
    [0, 1].map((d) =>
      clamp(offset[d], room[d] - frame[d] + 1, room[d + 2] - frame[d + 2] - 1),
    ) as Point;
  const isFree = (offset: Point): boolean =>
    !taken.some((box) => overlaps(box, translated(frame, offset), CLEARANCE));
  const whole = wanted.filter((offset) => String(inside(offset)) === String(offset));
  let found = [...whole, ...wanted].map(inside).find(isFree);
  const [x, y] = inside(wanted[0]);
  for (let steps = 1; !found && steps <= MOST_STEPS; steps++) {
    const angles = Array.from({ length: 16 }, (_, i) => (i * Math.PI) / 8);
    found = angles
      .map((angle) =>
        inside([x + steps * STEP * Math.sin(angle), y + steps * STEP * Math.cos(angle)]),
      )
      .find(isFree);
  }
  return found ?? [x, y];
}

/** The line, the frame and the text of a pin. */
export function pinMarks(
  figure: Figure,
  { axes, value: [x, y], text }: Pick<Pin, 'axes' | 'value' | 'text'>,
  offset: Point,
  order: number,
): Mark[] {
  const around = (points: Point[]): Points => ({
    x: { data: x, offset: points.map((point) => point[0]) },
    y: { data: y, offset: points.map((point) => point[1]) },
  });
  const frame = translated(frameOf(figure, text), offset);
  const corners = cornersOf(frame);
  const width = pixelsOf(figure, PIN_STYLE.width);
  const stroke: Stroke = { color: PIN_STYLE.color, width, cap: 'butt', join: 'miter' };
  const common = { axes, when: { x, y }, order };
  const codes = [MOVE, LINE_TO, LINE_TO, LINE_TO, CLOSE];
  const outlines = { ...around([...corners, corners[0]]), codes };
  const size = pixelsOf(figure, PIN_STYLE.size);
  const words = { strings: [text], color: '#000000', size, layout: LAYOUT };
  return [
    { ...common, type: 'paths', outlines: around([[0, 0], centreOf(frame)]), stroke },
    { ...common, type: 'paths', outlines, stroke, fill: '#ffffff' },
    { ...common, ...words, type: 'text', at: around([offset]) },
  ];
}
