/** Paints outlines of so many vertices that a canvas would take too long over them. */
import { colorWords } from '../../figure/colors';
import { decimate } from '../../figure/geometry/decimate';
import type { Mapped, Mapping } from '../../figure/geometry/decimate';
import { depthOrders } from '../../figure/geometry/order';
import { padded, trace } from '../../figure/geometry/path';
import { runsOf } from '../../figure/geometry/runs';
import type { Runs } from '../../figure/geometry/runs';
import type { Placement } from '../../figure/projection';
import { Area } from '../../raster/area';
import { InkPen } from '../../raster/ink';
import { directionOfPairs, rules } from '../../raster/rules';
import type { Dimension, PathsMark } from '../../recording/marks';
import type { Brush } from './brush';
import { paintFacets } from './facets';
import { endFaintLayer } from './faint';
import type { Surface } from './surface';

const [MANY_VERTICES, MANY_VECTOR_VERTICES] = [20_000, 500_000];
/** Each filled item takes a pass over all pixels. */
const MOST_FILLED = 8;

interface Shape {
  xs: Float64Array;
  ys: Float64Array;
  runs?: Runs;
  direction?: Dimension;
}

const shapes = new WeakMap<PathsMark, Shape>();

/** Returns false, having painted nothing, for a mark that has few paths or needs more care. */
export function paintManyPaths(surface: Surface, mark: PathsMark, brush: Brush): boolean {
  const { span, sketch, hatch, seamless, stroke, outlines } = mark;
  if (span || sketch || hatch || stroke?.dashes || !brush.isThin) return false;
  const least = surface.isVector ? MANY_VECTOR_VERTICES : MANY_VERTICES;
  const points = surface.projection.count(outlines) >= least && placed(surface, mark);
  if (!points) return false;
  const isFilled = colorWords(brush.faces).some((word) => word >>> 24);
  const order = depthOrders.get(outlines);
  // Large areas hardly overlap and 3D faces have their own painter, so neither uses a faint layer.
  if (isFilled) endFaintLayer(surface);
  if (isFilled && order) return paintFacets(surface, mark, brush, points, order);
  const { runs, direction } = shapeOf(surface, mark, points);
  if (!runs) return false;
  const [left, top] = surface.window;
  if (seamless) return false;
  if (isFilled) return paintAreas(surface, brush, points, runs);
  const isUniform = brush.edges.length === 4 && brush.widths.length === 1;
  if (direction && isUniform && !surface.faint && mark.snap !== false && stroke?.cap === 'butt') {
    const color = colorWords(brush.edges)[0];
    surface.draw(rules(points, direction, surface.window, brush.widest, color), left, top);
  } else {
    paintStrokes(surface, brush, points, runs, [0, runs.count]);
  }
  return true;
}

/** matplotlib draws a collection of one shape, such as a band, as one marker at the origin. */
function placed(surface: Surface, mark: PathsMark): Mapped | undefined {
  const points = surface.inData(mark.outlines, mark.axes);
  if (!points || !mark.at) return points;
  if (!mark.stamped || mark.scale || surface.projection.count(mark.at) !== 1) return undefined;
  const at = surface.project(mark.at, mark.axes);
  const half = mark.snap === false ? 0 : 0.5;
  const moved = (mapping: Mapping, place: number, { origin }: Placement): Mapping => ({
    ...mapping,
    start: mapping.start - origin + Math.floor(place + 0.5) + half,
  });
  const { x, y } = surface.placement;
  return { ...points, toX: moved(points.toX, at.xs[0], x), toY: moved(points.toY, at.ys[0], y) };
}

function shapeOf({ arrays }: Surface, mark: PathsMark, { xs, ys }: Mapped): Shape {
  let shape = shapes.get(mark);
  // An edit of the scale gives other points.
  if (shape?.xs !== xs || shape.ys !== ys) {
    const { codes, starts } = mark.outlines;
    const runs = runsOf(
      xs,
      ys,
      codes === undefined ? undefined : arrays.floats(codes),
      arrays.floats(starts ?? 0),
    );
    const inPairs =
      runs?.count === xs.length / 2 &&
      runs.ends.subarray(0, runs.count).every((end, run) => end === 2 * run + 2);
    shape = { xs, ys, runs, direction: inPairs ? directionOfPairs(xs, ys) : undefined };
    shapes.set(mark, shape);
  }
  return shape;
}

function paintAreas(surface: Surface, brush: Brush, points: Mapped, runs: Runs): boolean {
  if (runs.hasGaps || runs.items[runs.count - 1] >= MOST_FILLED) return false;
  const faces = colorWords(brush.faces);
  for (let first = 0, run = 0; first < runs.count; first = run) {
    const [item, area] = [runs.items[first], new Area(surface.window)];
    for (; run < runs.count && runs.items[run] === item; run++) {
      const [xs, ys] = [points.xs, points.ys].map((all) =>
        all.subarray(runs.starts[run], runs.ends[run]),
      );
      area.addRing({ ...points, xs, ys });
    }
    surface.draw(area.bitmap(faces[item % faces.length]), surface.window[0], surface.window[1]);
    if (brush.width(item)) paintStrokes(surface, brush, points, runs, [first, run]);
  }
  return true;
}

function paintStrokes(
  surface: Surface,
  brush: Brush,
  points: Mapped,
  { starts, ends, items, closed, long }: Runs,
  [first, last]: [number, number],
): void {
  const { xs, ys, toX, toY } = points;
  const { faint } = surface;
  const pen = faint?.pen ?? new InkPen(surface.window, 0);
  const near = padded(surface.window, brush.widest + 1);
  for (let run = first; run < last; run++) {
    pen.thickness = brush.widths[items[run] % brush.widths.length];
    const whole = long.size ? long.get(run) : undefined;
    if (whole) trace(decimate(whole.xs, whole.ys, toX, toY, near), pen);
    for (let i = starts[run], isDown = false; !whole && i < ends[run]; i++) {
      const x = (xs[i] - toX.low) * toX.slope + toX.start,
        y = (ys[i] - toY.low) * toY.slope + toY.start;
      const isFinite = Number.isFinite(x + y);
      if (isDown && isFinite) pen.lineTo(x, y);
      else pen.moveTo(x, y);
      isDown = isFinite;
    }
    if (closed[run]) pen.closePath();
    if (run + 1 < last && items[run + 1] === items[run]) continue;
    if (faint) pen.layOn(faint.backdrop, brush.edges, items[run]);
    else pen.lay(brush.edges, items[run]);
  }
  if (!faint) surface.draw(pen.bitmap, surface.window[0], surface.window[1]);
}
