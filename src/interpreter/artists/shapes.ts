/** The outlines of matplotlib's patches. */
import { CLOSE, CUBIC, LINE, MOVE, QUADRATIC } from '../../figure/geometry/path';
import { rotate } from '../../figure/text/layout';
import type { Box } from '../../recording/marks';

export interface Shape {
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
  codes?: ArrayLike<number>;
}

function fromSteps(steps: number[][]): Shape {
  return {
    xs: steps.map(([, x]) => x),
    ys: steps.map(([, , y]) => y),
    codes: steps.map(([code]) => code),
  };
}

export function polygon(xs: ArrayLike<number>, ys: ArrayLike<number>, closed = true): Shape {
  if (!closed || !xs.length) return { xs, ys };
  const [x, y] = [xs, ys].map((values) =>
    Float64Array.from({ length: values.length + 1 }, (_, i) => values[i % values.length]),
  );
  return {
    xs: x,
    ys: y,
    codes: x.map((_, i) => (i === 0 ? MOVE : i === xs.length ? CLOSE : LINE)),
  };
}

export function rectangle([left, bottom, right, top]: Box): Shape {
  return polygon([left, right, right, left], [bottom, bottom, top, top]);
}

export function roundedRectangle([left, bottom, right, top]: Box, radius: number): Shape {
  const corners = [
    [right, bottom, -1, 0, 0, 1],
    [right, top, 0, -1, -1, 0],
    [left, top, 1, 0, 0, -1],
    [left, bottom, 0, 1, 1, 0],
  ];
  const steps = corners.flatMap(([x, y, inX, inY, outX, outY]) => [
    [LINE, x + inX * radius, y + inY * radius],
    [QUADRATIC, x, y],
    [QUADRATIC, x + outX * radius, y + outY * radius],
  ]);
  return fromSteps([[MOVE, left + radius, bottom], ...steps, [CLOSE, left, bottom]]);
}

/** The curves of a circle's arc around the origin, after a first step with the given code. */
function arcSteps(radius: number, from: number, to: number, firstCode: number): number[][] {
  const pieces = Math.min(Math.max(Math.ceil(Math.abs(to - from) / 45), 1), 16);
  const reach = (4 / 3) * Math.tan((((to - from) / pieces) * Math.PI) / 720) * radius;
  const angle = (piece: number): number => from + ((to - from) * piece) / pieces;
  const curves = Array.from({ length: pieces }, (_, i) => [
    rotate([radius, reach], angle(i)),
    rotate([radius, -reach], angle(i + 1)),
    rotate([radius, 0], angle(i + 1)),
  ]);
  return [
    [firstCode, ...rotate([radius, 0], from)],
    ...curves.flat().map((point) => [CUBIC, ...point]),
  ];
}

export function circle(radius: number): Shape {
  return fromSteps([...arcSteps(radius, 0, 360, MOVE), [CLOSE, radius, 0]]);
}

export function wedge(radius: number, from: number, to: number, width = radius): Shape {
  const end = to < from ? to + 360 : to;
  const whole = end - from >= 360;
  return fromSteps([
    ...arcSteps(radius, from, end, MOVE),
    ...arcSteps(radius - width, end, from, whole ? MOVE : LINE),
    [CLOSE, 0, 0],
  ]);
}

/** Stretches a shape, turns it around the origin, and moves it. */
export function placed(
  { xs, ys, codes }: Shape,
  [x, y]: ArrayLike<number> & Iterable<number>,
  angle = 0,
  stretch = [1, 1],
): Shape {
  const points = Array.from(xs, (value, i) =>
    rotate([value * stretch[0], ys[i] * stretch[1]], angle),
  );
  return {
    xs: points.map((point) => point[0] + x),
    ys: points.map((point) => point[1] + y),
    codes,
  };
}

/** Shapes end to end, with the first vertex of each. */
export function joined(shapes: Shape[]): {
  xs: Float64Array;
  ys: Float64Array;
  codes?: Float64Array;
  starts: number[];
} {
  let length = 0;
  const starts = shapes.map(({ xs }) => (length += xs.length) - xs.length);
  const [xs, ys] = [new Float64Array(length), new Float64Array(length)];
  const codes = shapes.some((shape) => shape.codes)
    ? new Float64Array(length).fill(LINE)
    : undefined;
  shapes.forEach((shape, i) => {
    xs.set(shape.xs, starts[i]);
    ys.set(shape.ys, starts[i]);
    if (shape.xs.length) codes?.set(shape.codes ?? [MOVE], starts[i]);
  });
  return { xs, ys, codes, starts };
}
