/** A pinned tip as the `annotate` call that makes it. */
import { pixelsOf } from '../../figure/model';
import type { Figure, Pin, Point } from '../../figure/model';
import { PIN_STYLE, pinMarks } from '../../figure/pins';
import type { Call } from '../../recording/format';
import type { AxesOutput } from '../../recording/outputs';
import type { Value } from '../../recording/values';

export type PinContent = Pick<Pin, 'text' | 'value' | 'offset' | 'source'>;

const pair = (items: number[]): Value => ({ $: 'tuple', items });
const dict = (fields: Record<string, Value>): Value => ({
  $: 'dict',
  entries: Object.entries(fields),
});

const { color, width: linewidth } = PIN_STYLE;
/** What every pin's call has. */
const KEYWORDS: Call['kwargs'] = {
  arrowprops: dict({ arrowstyle: '-', color, linewidth, shrinkA: 0, shrinkB: 0 }),
  bbox: dict({ boxstyle: 'square', facecolor: 'white', edgecolor: color, linewidth }),
  color: 'black',
  fontsize: PIN_STYLE.size,
  in_layout: false,
  textcoords: 'offset points',
  verticalalignment: 'bottom',
  zorder: 10,
};
const OTHER_KEYWORDS = ['gid', 'xycoords', 'xytext'];
/** A notebook sorts keys. */
const TAG_KEYS = ['$', 'items', 'entries'];

function coordinatesOf({ kind }: AxesOutput): string {
  return kind === 'flat' ? 'data' : 'axes fraction';
}

export function pinArguments(
  figure: Figure,
  axes: AxesOutput,
  { text, value, offset, source }: PinContent,
): Pick<Call, 'args' | 'kwargs'> {
  const { box, kind } = axes;
  const xy = value.map((v, d) => (kind === 'flat' ? v : (v - box[d]) / (box[d + 2] - box[d])));
  const xytext = pair(offset.map((pixels) => Math.round((10 * pixels) / pixelsOf(figure, 1)) / 10));
  const kwargs = { ...KEYWORDS, xycoords: coordinatesOf(axes), xytext };
  return {
    args: [text, pair(xy)],
    kwargs: source ? { ...kwargs, gid: `pin-${source.join('-')}` } : kwargs,
  };
}

export function isPin({ func, args, kwargs }: Call): boolean {
  const isUsual = ([name, value]: [string, Value]): boolean =>
    JSON.stringify(value, TAG_KEYS) === JSON.stringify(kwargs[name], TAG_KEYS);
  return (
    func === 'annotate' &&
    typeof args[0] === 'string' &&
    Boolean(pairOf(args[1]) && pairOf(kwargs.xytext)) &&
    Object.entries(KEYWORDS).every(isUsual) &&
    Object.keys(kwargs).every((name) => name in KEYWORDS || OTHER_KEYWORDS.includes(name))
  );
}

/** Returns false for any other annotation. */
export function addPin(figure: Figure, axes: AxesOutput, call: Call, position: number): boolean {
  const [{ args, kwargs }, { box, kind }] = [call, axes];
  if (!isPin(call) || kwargs.xycoords !== coordinatesOf(axes)) return false;
  const [xy, points] = [args[1], kwargs.xytext].map(pairOf) as Point[];
  const value = xy.map((v, d) =>
    kind === 'flat' ? v : box[d] + v * (box[d + 2] - box[d]),
  ) as Point;
  const offset = points.map((length) => pixelsOf(figure, length)) as Point;
  const source = /^pin-(\d+)-(\d+)$/
    .exec(String(kwargs.gid))
    ?.slice(1)
    .map(Number) as Pin['source'];
  const pin = { position, axes: axes.id, text: args[0] as string, value, offset, source };
  const marks = pinMarks(figure, pin, offset, (figure.marks.at(-1)?.order ?? 0) + 1);
  figure.pins = [...figure.pins, { ...pin, marks }];
  figure.marks = [...figure.marks, ...marks];
  for (const mark of marks) figure.makers.set(mark, position);
  return true;
}

export function pairOf(value: Value | undefined): Point | undefined {
  const { items } = (value ?? {}) as { items?: unknown };
  return Array.isArray(items) && items.length === 2 && items.every(Number.isFinite)
    ? (items as Point)
    : undefined;
}
