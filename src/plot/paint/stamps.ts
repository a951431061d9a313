/** Prepares the sprites with which a great many markers are painted. */
import type { Mapped } from '../../figure/geometry/decimate';
import { boundsOf, trace } from '../../figure/geometry/path';
import type { Path } from '../../figure/geometry/path';
import { extremes } from '../../figure/numbers';
import { stamp, stampOn } from '../../raster/stamps';
import type { Sprite, Stamps } from '../../raster/stamps';
import type { PathsMark } from '../../recording/marks';
import type { Brush } from './brush';
import { scratchCanvas } from './surface';
import type { Surface } from './surface';

const LARGEST_REACH = 64;
/** Markers that are not snapped are placed, and sized, to this fraction of a pixel. */
const STEPS = 4;

function radiusOf(outline: Path): number {
  return Math.max(...boundsOf(outline).map(Math.abs));
}

function reachOf(radius: number, brush: Brush): number {
  return Math.ceil(radius + brush.widest) + 1;
}

export function suitsStamping(
  mark: PathsMark,
  outline: Path,
  scales: Float64Array,
  brush: Brush,
): boolean {
  if (mark.hatch || mark.sketch || mark.seamless || mark.stroke?.dashes) return false;
  // Shapes that are sized in data, such as hexagonal bins, must meet their neighbours exactly.
  if (mark.outlines.x.follows || mark.outlines.y.follows || brush.widths.length > 1) return false;
  const [least, most] = extremes(scales);
  return least >= 0 && reachOf(radiusOf(outline) * most, brush) <= LARGEST_REACH;
}

export function paintStamps(
  surface: Surface,
  mark: PathsMark,
  brush: Brush,
  outline: Path,
  { xs, ys, toX, toY }: Mapped,
  scales: Float64Array,
): void {
  const [left, top, right, bottom] = surface.window;
  const [radius, only] = [radiusOf(outline), surface.only];
  const shift = mark.stamped ? 0.5 + 1e-7 : 0;
  // Sizes step by a few percent, so that small markers keep their area too.
  const sizeOf = (scale: number): number =>
    Math.max(Math.round(Math.log2(scale * radius * 16) * 16), 0);
  const scaleOf = (size: number): number =>
    scales.length > 1 ? 2 ** (size / 16) / (radius * 16) : scales[0];
  const stamps: Stamps = {
    xs: only ? xs.map((x, i) => (only[i] ? x : NaN)) : xs,
    ys,
    toX: { ...toX, start: toX.start + shift - left },
    toY: { ...toY, start: toY.start + shift - top },
    faces: brush.faces,
    edges: brush.edges,
    reach: reachOf(radius * extremes(scales)[1] * 1.03, brush),
    kindOf(index, x, y) {
      const size = scales.length > 1 ? sizeOf(scales[index % scales.length]) : 0;
      return mark.stamped
        ? size * STEPS ** 2
        : (size * STEPS + Math.floor(y * STEPS)) * STEPS + Math.floor(x * STEPS);
    },
    sprite(kind) {
      const [x, y] = [kind, Math.floor(kind / STEPS)].map((step) =>
        mark.stamped ? 0 : ((step % STEPS) + 0.5) / STEPS,
      );
      const scale = scaleOf(Math.floor(kind / STEPS ** 2));
      return spriteOf(
        {
          ...outline,
          xs: outline.xs.map((v) => v * scale + x),
          ys: outline.ys.map((v) => v * scale + y),
        },
        mark,
        brush,
        reachOf(radius * scale, brush),
      );
    },
  };
  if (surface.faint) stampOn(surface.faint.backdrop, stamps);
  else surface.draw(stamp(right - left, bottom - top, stamps), left, top);
}

function spriteOf(outline: Path, mark: PathsMark, brush: Brush, reach: number): Sprite {
  const side = 2 * reach + 1;
  const pen = scratchCanvas(side, side);
  pen.fillRect(0, 0, side, side);
  // The face goes into the red channel and the edge into the green, so one reading gives both.
  Object.assign(pen, {
    globalCompositeOperation: 'lighter',
    fillStyle: '#f00',
    strokeStyle: '#0f0',
  });
  pen.translate(reach, reach);
  trace(outline, pen);
  pen.fill();
  if (mark.stroke && brush.widest) {
    Object.assign(pen, {
      lineWidth: brush.widest,
      lineCap: mark.stroke.cap,
      lineJoin: mark.stroke.join,
      miterLimit: 2,
    });
    pen.stroke();
  }
  const { data } = pen.getImageData(0, 0, side, side);
  const channel = (offset: number): Float32Array =>
    Float32Array.from({ length: side * side }, (_, i) => data[i * 4 + offset] / 255);
  return { reach, face: channel(0), edge: channel(1) };
}
