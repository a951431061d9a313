/** A pinned tip: the `annotate` call that makes it, and the marks that stand for that call. */
import { CLOSE, LINE as LINE_TO, MOVE, padded } from '../../figure/geometry/path';
import { centreOf, cornersOf, pixelsOf } from '../../figure/model';
import type { Figure, Point } from '../../figure/model';
import { bundledTypeface } from '../../figure/text/font';
import { layOutText, LINE } from '../../figure/text/layout';
import { InputError } from '../../recording/errors';
import type { Call } from '../../recording/format';
import type { Box, Mark, Points, Stroke, TextLayout } from '../../recording/marks';
import type { AxesOutput } from '../../recording/outputs';
import type { Value } from '../../recording/values';

/** In points. */
const [SIZE, PAD, GAP] = [9, 2.7, 14];
const GREY = '#808080';
const LAYOUT: TextLayout = {
  horizontal: 'left',
  vertical: 'bottom',
  ascent: LINE.ascent,
  descent: LINE.descent,
};

const pair = (items: Point): Value => ({ $: 'tuple', items });
const dict = (fields: Record<string, Value>): Value => ({
  $: 'dict',
  entries: Object.entries(fields),
});

function keywords(axes: AxesOutput, offset: Point): Call['kwargs'] {
  return {
    arrowprops: dict({ arrowstyle: '-', color: GREY, linewidth: 0.8, shrinkA: 0, shrinkB: 0 }),
    bbox: dict({ boxstyle: 'square', facecolor: 'white', edgecolor: GREY, linewidth: 0.8 }),
    color: 'black',
    fontsize: SIZE,
    in_layout: false,
    textcoords: 'offset points',
    verticalalignment: 'bottom',
    xycoords: axes.kind === 'flat' ? 'data' : 'axes fraction',
    xytext: pair(offset),
    zorder: 10,
  };
}

function boundsOf(figure: Figure, text: string): Box {
  return layOutText(text, pixelsOf(figure, SIZE), 0, LAYOUT, bundledTypeface()).bounds;
}

/** The arguments of `annotate` for a pin. Its text goes on the side of the point that has room. */
export function pinArguments(
  figure: Figure,
  axes: AxesOutput,
  words: string,
  value: Point,
  pixel: Point,
): Pick<Call, 'args' | 'kwargs'> {
  const text = words.replaceAll('$', '\\$');
  const [bounds, point, { box }] = [boundsOf(figure, text), pixelsOf(figure, 1), axes];
  const offset = pixel.map((place, d) => {
    const length = bounds[d + 2] - bounds[d];
    const fits =
      place + length + (GAP + PAD) * point < box[d + 2] || place < (box[d] + box[d + 2]) / 2;
    return fits ? GAP : -GAP - Math.round(length / point);
  }) as Point;
  const xy = value.map((v, d) => (axes.kind === 'flat' ? v : (v - box[d]) / (box[d + 2] - box[d])));
  return { args: [text, pair(xy as Point)], kwargs: keywords(axes, offset) };
}

export function addPin(
  figure: Figure,
  axes: AxesOutput,
  { args, kwargs }: Call,
  position: number,
): void {
  const [text, xy, offset] = [args[0], itemsOf(args[1]), itemsOf(kwargs.xytext)];
  const same = ([name, value]: [string, Value]): boolean =>
    JSON.stringify(value, TAG_KEYS) === JSON.stringify(kwargs[name], TAG_KEYS);
  const usual = offset && Object.entries(keywords(axes, offset));
  if (
    typeof text !== 'string' ||
    !xy ||
    !offset ||
    !usual?.every(same) ||
    usual.length !== Object.keys(kwargs).length
  )
    throw new InputError("after recorded calls, the browser knows only the viewer's own pins");
  const { box } = axes;
  const [x, y] = xy.map((v, d) => (axes.kind === 'flat' ? v : box[d] + v * (box[d + 2] - box[d])));
  const [dx, dy] = offset.map((points) => pixelsOf(figure, points));
  const around = (points: Point[]): Points => ({
    x: { data: x, offset: points.map((point) => point[0]) },
    y: { data: y, offset: points.map((point) => point[1]) },
  });
  const frame = padded(boundsOf(figure, text), pixelsOf(figure, PAD)).map(
    (edge, i) => edge + (i % 2 ? dy : dx),
  ) as Box;
  const corners = cornersOf(frame);
  const stroke: Stroke = { color: GREY, width: pixelsOf(figure, 0.8), cap: 'butt', join: 'miter' };
  const common = { axes: axes.id, when: { x, y }, order: (figure.marks.at(-1)?.order ?? 0) + 1 };
  const codes = [MOVE, LINE_TO, LINE_TO, LINE_TO, CLOSE];
  const marks: Mark[] = [
    { ...common, type: 'paths', outlines: around([[0, 0], centreOf(frame)]), stroke },
    {
      ...common,
      type: 'paths',
      outlines: { ...around([...corners, corners[0]]), codes },
      stroke,
      fill: '#ffffff',
    },
    {
      ...common,
      type: 'text',
      strings: [text],
      at: around([[dx, dy]]),
      color: '#000000',
      size: pixelsOf(figure, SIZE),
      layout: LAYOUT,
    },
  ];
  figure.marks = [...figure.marks, ...marks];
  for (const mark of marks) figure.makers.set(mark, position);
}

/** A notebook sorts keys. */
const TAG_KEYS = ['$', 'items', 'entries'];

function itemsOf(value: Value | undefined): Point | undefined {
  const { items } = (value ?? {}) as { items?: unknown };
  return Array.isArray(items) && items.length === 2 && items.every(Number.isFinite)
    ? (items as Point)
    : undefined;
}
