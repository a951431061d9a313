/** Paints many small faces, such as those of a surface in 3D. */
import { colorWords } from '../../figure/colors';
import type { Mapped } from '../../figure/geometry/decimate';
import { LONG_LINE, runsOf } from '../../figure/geometry/runs';
import type { Runs } from '../../figure/geometry/runs';
import { fillCentres } from '../../raster/draft';
import { InkPen } from '../../raster/ink';
import type { PathsMark } from '../../recording/marks';
import type { Brush } from './brush';
import type { Surface } from './surface';

const MOST_ZOOM = 4;
/** In pixels: how far outside the window faces are still painted, and their farthest corner. */
const [REACH, FARTHEST_CORNER] = [200, 10_000];

/** By the array of starts, which stays the same while the faces turn. */
const layouts = new WeakMap<object, Runs | undefined>();

/** Returns false, having painted nothing, for faces that suit a canvas better. */
export function paintFacets(
  surface: Surface,
  mark: PathsMark,
  brush: Brush,
  points: Mapped,
  order: Uint32Array,
): boolean {
  const isMagnified = Math.abs(points.toX.slope) > MOST_ZOOM * surface.unit;
  const runs = mark.snap === false && !isMagnified && ringsOf(surface, mark, points);
  if (!runs) return false;
  const [left, top, right, bottom] = surface.window;
  const pen = new InkPen([0, 0, right - left, bottom - top], 0);
  const [faces, { isTurning }] = [colorWords(brush.faces), surface.projection.navigation];
  const [us, vs] = [new Float64Array(LONG_LINE), new Float64Array(LONG_LINE)];
  const { xs, ys, toX, toY } = points;
  const [x0, y0] = [toX.start - toX.low * toX.slope - left, toY.start - toY.low * toY.slope - top];
  const { width, height } = pen.bitmap;
  for (let rank = 0; rank < order.length; rank++) {
    const face = order[rank];
    let corners = 0,
      isNear = false;
    for (let i = runs.starts[face]; i < runs.ends[face]; i++) {
      const x = (us[corners] = xs[i] * toX.slope + x0),
        y = (vs[corners] = ys[i] * toY.slope + y0);
      if (Math.abs(x) + Math.abs(y) < FARTHEST_CORNER) corners++;
      isNear ||= x > -REACH && x < width + REACH && y > -REACH && y < height + REACH;
    }
    if (!isNear || corners < 2) continue;
    const color = faces[face % faces.length];
    if (isTurning && corners <= 4 && color >>> 24 === 255) {
      fillCentres(pen.bitmap, us, vs, corners, color);
    } else {
      pen.fill(us, vs, corners, Boolean(mark.seamless));
      pen.lay(brush.faces, face);
    }
    if (!(pen.thickness = brush.width(face))) continue;
    pen.moveTo(us[corners - 1], vs[corners - 1]);
    for (let i = 0; i < corners; i++) pen.lineTo(us[i], vs[i]);
    pen.lay(brush.edges, face);
  }
  surface.draw(pen.bitmap, left, top);
  return true;
}

/** Where each face's corners are, if each is one short ring. */
function ringsOf({ arrays }: Surface, { outlines }: PathsMark, points: Mapped): Runs | undefined {
  const { starts, codes } = outlines;
  if (typeof starts !== 'object') return undefined;
  if (!layouts.has(starts)) {
    const firsts = arrays.floats(starts);
    const commands = codes === undefined ? undefined : arrays.floats(codes);
    const runs = runsOf(points.xs, points.ys, commands, firsts);
    const isSimple =
      runs?.count === firsts.length &&
      !runs.long.size &&
      firsts.every((_, face) => runs.items[face] === face);
    layouts.set(starts, isSimple ? runs : undefined);
  }
  return layouts.get(starts);
}
