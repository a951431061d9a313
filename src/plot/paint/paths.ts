import { decimate } from '../../figure/geometry/decimate';
import { depthOrders } from '../../figure/geometry/order';
import {
  boundsOf,
  CUBIC,
  overlaps,
  padded,
  QUADRATIC,
  snapped,
  snaps,
  subPath,
  trace,
} from '../../figure/geometry/path';
import type { Path } from '../../figure/geometry/path';
import { Dasher, FillClipper, LineClipper, Sketcher } from '../../figure/geometry/pens';
import { retraced } from '../../figure/geometry/retrace';
import { LONG_LINE } from '../../figure/geometry/runs';
import { bent, spanned, trimmed } from '../../figure/geometry/span';
import { ticksAlong } from '../../figure/geometry/ticked';
import { InkPen, isDense } from '../../raster/ink';
import type { Box, PathsMark, Points } from '../../recording/marks';
import { Brush } from './brush';
import { chooseFaintLayer, paintFaintItem } from './faint';
import { paintManyPaths } from './many-paths';
import { paintStamps, suitsStamping } from './stamps';
import { intersection, isEmpty } from './surface';
import type { Surface } from './surface';

/** Dashes overlap where a line is dense, so keep as many of its turns to a pixel as Agg does. */
const DASHED_COLUMNS = 12;
const MANY_VERTICES = 500;
const [MANY_MARKERS, MOST_VECTOR_MARKERS] = [2000, 50_000];
/** A canvas holds coordinates in single precision, which is good for about this far. */
const SAFE_PIXELS = 30_000;

export function paintPaths(surface: Surface, mark: PathsMark): void {
  const brush = new Brush(surface, mark);
  chooseFaintLayer(surface, mark, brush);
  if (mark.ticked) {
    const [spacing, ...shape] = mark.ticked;
    const ticks = ticksAlong(
      surface.project(mark.outlines, mark.axes),
      [spacing * surface.unit, ...shape],
      surface.window,
    );
    return paintItem(surface, mark, brush, ticks, 0);
  }
  const line = reducedLine(surface, mark, brush);
  if (line) {
    paintItem(surface, mark, brush, line, 0);
    return;
  }
  if (!surface.only && paintManyPaths(surface, mark, brush)) return;
  let all = surface.project(mark.outlines, mark.axes, mark.at !== undefined);
  if (mark.span) all = movedArrow(surface, mark, all);
  const starts = surface.arrays.floats(mark.outlines.starts ?? 0);
  const outline = (i: number): Path => subPath(all, starts[i], starts[i + 1] ?? all.xs.length);
  if (!mark.at) {
    for (const i of depthOrders.get(mark.outlines) ?? starts.keys())
      if (surface.only?.[i] !== 0) paintItem(surface, mark, brush, outline(i), i);
    return;
  }

  const places = surface.projection.count(mark.at);
  const scales = surface.arrays.floats(mark.scale ?? 1);
  if (!places) return;
  const marker =
    mark.stamped && !isOutgrown(surface, all, places) ? centredMarker(all, mark, brush) : undefined;
  const isMany = places >= (surface.isVector ? MOST_VECTOR_MARKERS : MANY_MARKERS);
  if (
    (isMany || (surface.faint && places > 1)) &&
    starts.length === 1 &&
    suitsStamping(mark, marker ?? all, scales, brush)
  ) {
    paintStamps(surface, mark, brush, marker ?? all, surface.mapped(mark.at, mark.axes), scales);
    return;
  }
  const at = surface.project(mark.at, mark.axes);
  const reach = boundsOf(all).reduce((most, edge) => Math.max(most, Math.abs(edge)), 0);
  for (let i = 0, count = Math.max(at.xs.length, starts.length); i < count; i++) {
    if (surface.only && !surface.only[i]) continue;
    const scale = scales[i % scales.length];
    let [x, y] = [at.xs[i % at.xs.length], at.ys[i % at.ys.length]];
    if (!overlaps([x, y, x, y], surface.window, reach * Math.abs(scale) + brush.widest * 4 + 1))
      continue;
    if (marker) [x, y] = [Math.floor(x + 0.5 + 1e-7), Math.floor(y + 0.5 + 1e-7)];
    const { xs, ys, codes } = marker ?? outline(i % starts.length);
    const path = { xs: xs.map((v) => v * scale + x), ys: ys.map((v) => v * scale + y), codes };
    paintItem(surface, mark, brush, path, i);
  }
}

function movedArrow(surface: Surface, { span, axes, bend, tail }: PathsMark, outline: Path): Path {
  const ends = [surface.atHome(), surface].map((each) => each.project(span as Points, axes));
  const visible = ends.map((each) => tail && trimmed(each, tail, surface.unit, bend));
  if (visible[0] && visible[1]) return spanned(outline, visible[0], visible[1], surface.unit);
  return bend
    ? bent(outline, ends[0], ends[1], bend, visible[1])
    : spanned(outline, ends[0], ends[1], surface.unit);
}

/** matplotlib draws a lone shape as a marker only while it is smaller than the picture. */
function isOutgrown({ bounds }: Surface, outline: Path, places: number): boolean {
  const [left, top, right, bottom] = boundsOf(outline);
  return places === 1 && (right - left >= bounds[2] || bottom - top >= bounds[3]);
}

/** A marker's outline around a pixel's corner, as Agg places it. */
function centredMarker(outline: Path, mark: PathsMark, brush: Brush): Path {
  if (snaps(outline, mark.snap)) return snapped(outline, brush.width(0));
  const half = mark.snap === false ? 0 : 0.5;
  return { ...outline, xs: outline.xs.map((x) => x + half), ys: outline.ys.map((y) => y + half) };
}

/** A long line in plain data coordinates, cut down to the points that the view can tell apart. */
function reducedLine(surface: Surface, mark: PathsMark, brush: Brush): Path | undefined {
  const { outlines, axes, at } = mark;
  if (at || brush.fills || outlines.codes !== undefined || outlines.starts !== undefined)
    return undefined;
  const line = surface.projection.count(outlines) >= LONG_LINE && surface.inData(outlines, axes);
  if (!line) return undefined;
  const { xs, ys, toX, toY } = line;
  const margin = brush.widest * 4 + 1;
  // Dashes depend on the length of line since the edge of the picture.
  return mark.stroke?.dashes
    ? decimate(xs, ys, toX, toY, padded(surface.bounds, margin), DASHED_COLUMNS)
    : decimate(xs, ys, toX, toY, padded(surface.window, margin));
}

function paintItem(
  surface: Surface,
  mark: PathsMark,
  brush: Brush,
  given: Path,
  index: number,
): void {
  const bounds = boundsOf(given);
  if (!overlaps(bounds, surface.window, brush.widest * 4 + 1)) return;
  const { context } = surface;
  const width = brush.width(index);
  const path = !mark.stamped && snaps(given, mark.snap) ? snapped(given, width) : given;
  if (surface.faint) return paintFaintItem(surface.faint, surface, mark, brush, path, index);
  const sketcher = (): Sketcher | undefined =>
    mark.sketch && new Sketcher(context, mark.sketch, surface.unit);
  const far = !within(bounds, padded(surface.bounds, SAFE_PIXELS));
  if (brush.fills) {
    outlineArea(surface, path, far ? undefined : sketcher());
    brush.fill(index, bounds);
  }
  if (!width) return;
  if (!surface.isVector && suitsInking(mark, brush, path, bounds)) {
    paintInked(surface, mark, brush, path, bounds);
    return;
  }
  const curved = path.codes?.some((code) => code === QUADRATIC || code === CUBIC);
  const box = padded(surface.bounds, brush.fills || curved ? width * 4 : 1);
  if (far || (!brush.fills && !curved && !within(bounds, box))) {
    context.beginPath();
    trace(path, new LineClipper(sketcher() ?? context, box));
  } else if (!brush.fills) {
    context.beginPath();
    trace(path, sketcher() ?? context);
  }
  brush.stroke(index);
  const twice = !curved && !far && brush.isOpaqueAndSolid(index) ? retraced(path) : [];
  if (!twice.length) return;
  context.beginPath();
  for (const [x, y, dx, dy] of twice) {
    context.moveTo(x, y);
    context.lineTo(x + dx, y + dy);
  }
  brush.stroke(index);
}

function suitsInking({ stroke }: PathsMark, brush: Brush, path: Path, bounds: Box): boolean {
  if (!brush.isSingleLine || !brush.isThin) return false;
  if (stroke?.dashes)
    return path.xs.length > LONG_LINE && stroke.cap === 'butt' && isDense(path, bounds);
  return path.xs.length > MANY_VERTICES && (brush.widest <= 1 || isDense(path, bounds));
}

function paintInked(
  surface: Surface,
  mark: PathsMark,
  brush: Brush,
  path: Path,
  bounds: Box,
): void {
  const box = intersection(padded(bounds, brush.widest + 2).map(Math.round) as Box, surface.window);
  if (isEmpty(box)) return;
  const pen = new InkPen(box, brush.widest);
  const dashes = mark.stroke?.dashes?.[0];
  trace(
    path,
    dashes
      ? new LineClipper(new Dasher(pen, dashes, surface.unit), padded(surface.bounds, 1))
      : new LineClipper(pen, padded(box, 2)),
  );
  pen.lay(brush.edges);
  surface.draw(pen.bitmap, box[0], box[1]);
}

function within(inner: Box, outer: Box): boolean {
  return (
    inner[0] >= outer[0] && inner[1] >= outer[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
  );
}

/** Makes a path the canvas' current one, for filling or clipping. */
export function outlineArea({ context, bounds }: Surface, path: Path, pen?: Sketcher): void {
  context.beginPath();
  if (within(boundsOf(path), padded(bounds, SAFE_PIXELS))) {
    trace(path, pen ?? context);
    return;
  }
  const clipper = new FillClipper(context, padded(bounds, 4));
  trace(path, clipper);
  clipper.finish();
}
