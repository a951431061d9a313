/** Projects places in a 3D Axes as matplotlib does, and turns the view as its mouse does. */
import type { Axes3DOutput, Triple } from '../../recording/axes3d';
import type { Point } from '../model';
import { clamp, modulo } from '../numbers';

const DEGREE = Math.PI / 180;

const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: number[], b: number[]): number[] =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const mix = (a: number[], p: number, b: number[], q: number): number[] =>
  a.map((v, i) => v * p + b[i] * q);

/** The directions of right, up and toward the viewer, where z is vertical. */
function directions([elevation, azimuth, roll]: readonly number[]): number[][] {
  const [e, a, r] = [elevation, azimuth, roll].map((angle) => angle * DEGREE);
  const toward = [Math.cos(e) * Math.cos(a), Math.cos(e) * Math.sin(a), Math.sin(e)];
  const level = [-Math.sin(a), Math.cos(a), 0];
  const upright = cross(toward, level);
  return [
    mix(level, Math.cos(r), upright, -Math.sin(r)),
    mix(level, Math.sin(r), upright, Math.cos(r)),
    toward,
  ];
}

/** Figure pixels, and depths that rise away from the viewer. */
export interface Projected {
  xs: Float64Array;
  ys: Float64Array;
  depths: Float64Array;
}

export class Camera {
  /** For right, up and toward the viewer: the weight of each share from the middle of the box. */
  private readonly weights: number[][];

  constructor(
    readonly axes3d: Axes3DOutput,
    readonly view: readonly number[],
  ) {
    this.weights = directions(view).map((direction) =>
      axes3d.aspect.map((side, d) => side * direction[modulo(d + 2 - axes3d.vertical, 3)]),
    );
  }

  project(us: ArrayLike<number>, vs: ArrayLike<number>, ws: ArrayLike<number>): Projected {
    const { origin, magnification, distance, focal } = this.axes3d;
    const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = this.weights;
    const [xs, ys, depths] = [0, 1, 2].map(() => new Float64Array(us.length));
    for (let i = 0; i < xs.length; i++) {
      const u = us[i] - 0.5,
        v = vs[i] - 0.5,
        w = ws[i] - 0.5;
      const away = distance * (focal ?? 1) - (cx * u + cy * v + cz * w);
      const shrink = focal === undefined ? 1 / distance : away > 0 ? focal / away : NaN;
      xs[i] = origin[0] + magnification[0] * shrink * (ax * u + ay * v + az * w);
      ys[i] = origin[1] + magnification[1] * shrink * (bx * u + by * v + bz * w);
      depths[i] = focal === undefined ? away / distance : -distance / away;
    }
    return { xs, ys, depths };
  }

  /** The place that a pixel shows, in the plane through the middle of the box. */
  placeAt(pixel: Point): number[] {
    const { origin, magnification, distance, aspect } = this.axes3d;
    const [right, up] = pixel.map((each, d) => ((each - origin[d]) * distance) / magnification[d]);
    return aspect.map(
      (side, d) => 0.5 + (right * this.weights[0][d] + up * this.weights[1][d]) / side ** 2,
    );
  }

  one([u, v, w]: readonly number[]): Triple {
    const { xs, ys, depths } = this.project([u], [v], [w]);
    return [xs[0], ys[0], depths[0]];
  }
}

/** The view after a drag between two places, given in sides of the Axes from its middle. */
export function dragged(
  { drag }: Axes3DOutput,
  view: readonly number[],
  from: Point,
  to: Point,
): Triple {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (drag.style === 'azel') {
    const [cos, sin] = [Math.cos(view[2] * DEGREE), Math.sin(view[2] * DEGREE)];
    return [view[0] + 180 * (dx * sin - dy * cos), view[1] - 180 * (dy * sin + dx * cos), view[2]];
  }
  const [p, q] = [from, to].map((place) => onBall(place, drag));
  const pivot = drag.style === 'trackball' ? [-dy, dx, 0] : cross(p, q);
  const length = Math.hypot(...pivot);
  if (!length) return [view[0], view[1], view[2]];
  const swept = drag.style === 'trackball' ? length / drag.size : Math.atan2(length, dot(p, q));
  const angle = drag.style === 'sphere' ? swept : 2 * swept;
  // The box follows the pointer, so the camera goes the other way.
  const frame = directions(view);
  const axis = [0, 1, 2].map(
    (d) =>
      dot(
        pivot,
        frame.map((direction) => direction[d]),
      ) / length,
  );
  const [right, , toward] = frame.map((v) =>
    mix(
      mix(v, Math.cos(angle), cross(axis, v), -Math.sin(angle)),
      1,
      axis,
      dot(axis, v) * (1 - Math.cos(angle)),
    ),
  );
  const [elevation, azimuth] = [
    Math.asin(clamp(toward[2], -1, 1)) / DEGREE,
    Math.atan2(toward[1], toward[0]) / DEGREE,
  ];
  const [level, upright] = directions([elevation, azimuth, 0]);
  return [elevation, azimuth, Math.atan2(-dot(right, upright), dot(right, level)) / DEGREE];
}

/** The point of the trackball under a place. Its rim is rounded off into the plane around it. */
function onBall(place: Point, { size, border }: Axes3DOutput['drag']): number[] {
  const [x, y] = place.map((value) => (2 * value) / size);
  const [radius, rim] = [Math.hypot(x, y), 1 + (2 * border) / size];
  const fillet = (rim * rim - 1) / 2;
  const height =
    radius < (2 * rim) / (rim * rim + 1)
      ? Math.sqrt(1 - radius ** 2)
      : fillet - Math.sqrt(fillet ** 2 - Math.max(rim - radius, 0) ** 2);
  return [x, y, height].map((value) => value / Math.hypot(radius, height));
}
