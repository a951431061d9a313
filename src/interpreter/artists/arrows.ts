/** The outlines of an annotation's arrow, in pixels. */
import { CLOSE, LINE, MOVE, QUADRATIC } from '../../figure/geometry/path';
import { contains } from '../../figure/model';
import { rotate } from '../../figure/text/layout';
import type { Box } from '../../recording/marks';

export type Point = number[];
type Vertex = [code: number, point: Point];

export interface Outline {
  vertices: Vertex[];
  filled: boolean;
}

/** A quadratic curve. */
type Curve = Record<'tail' | 'middle' | 'tip', Point>;

const SAMPLES = 400;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The curve from `start` to `end`, less what lies in `keepOut` and a gap at each end. */
export function shortenedCurve(
  [start, end]: Point[],
  bend: number,
  keepOut: Box | undefined,
  gaps: number[],
): Curve {
  const control = [
    (start[0] + end[0]) / 2 + bend * (end[1] - start[1]),
    (start[1] + end[1]) / 2 - bend * (end[0] - start[0]),
  ];
  const blend = (s: number, t: number): Point =>
    start.map(
      (_, i) => (1 - s) * (1 - t) * start[i] + (s + t - 2 * s * t) * control[i] + s * t * end[i],
    );
  const leaving = (from: number, step: number, inside: (point: Point) => boolean): number => {
    let t = from;
    while (t >= 0 && t <= 1 && inside(blend(t, t))) t += step / SAMPLES;
    return Math.min(Math.max(t, 0), 1);
  };
  const edge = leaving(0, 1, ([x, y]) => keepOut !== undefined && contains(keepOut, x, y));
  const from = leaving(edge, 1, (point) => distance(point, blend(edge, edge)) < gaps[0]);
  const to = leaving(1, -1, (point) => distance(point, end) < gaps[1]);
  return { tail: blend(from, from), middle: blend(from, to), tip: blend(to, to) };
}

/** A step from an end, along the arrow toward that end and to its left. */
function near({ middle }: Curve, end: Point, along: number, aside: number): Point {
  const [dx, dy] = rotate(
    [along, aside],
    (Math.atan2(end[1] - middle[1], end[0] - middle[0]) * 180) / Math.PI,
  );
  return [end[0] + dx, end[1] + dy];
}

/** The filled arrow that an annotation has when it names no style. */
export function blockArrow(
  curve: Curve,
  width: number,
  headWidth: number,
  headLength: number,
): Outline[] {
  const { tail, tip } = curve;
  const side = (sign: number): Vertex[] => [
    [LINE, near(curve, tail, 0, (-sign * width) / 2)],
    [LINE, near(curve, tip, -headLength, (sign * width) / 2)],
    [LINE, near(curve, tip, -headLength, (sign * headWidth) / 2)],
  ];
  return [
    { vertices: [[MOVE, tip], ...side(1).reverse(), ...side(-1), [CLOSE, tip]], filled: true },
  ];
}

/** A line with the heads of a style such as "<|->". */
export function lineArrow(
  curve: Curve,
  style: string,
  scale: number,
  lineWidth: number,
): Outline[] {
  // The head is set back so that the point of its stroke lands on the end.
  const setBack = (lineWidth / 2) * Math.sqrt(5);
  const points = [curve.tail, curve.tip];
  const hasHead = [style.startsWith('<'), style.endsWith('>')];
  const ends = points.map((point, i) => (hasHead[i] ? near(curve, point, -setBack, 0) : point));
  const heads = points.map((point, i): Outline => {
    const barb = (sign: number): Point =>
      near(curve, point, -setBack - 0.4 * scale, sign * 0.2 * scale);
    const filled = i ? style.endsWith('|>') : style.startsWith('<|');
    const open: Vertex[] = [
      [MOVE, barb(1)],
      [LINE, ends[i]],
      [LINE, barb(-1)],
    ];
    return { vertices: filled ? [...open, [CLOSE, point]] : open, filled };
  });
  const shaft: Vertex[] = [
    [MOVE, ends[0]],
    [QUADRATIC, curve.middle],
    [QUADRATIC, ends[1]],
  ];
  return [{ vertices: shaft, filled: false }, ...heads.filter((_, i) => hasHead[i])];
}
