/** Paints the marks that are computed pixel by pixel: images, meshes and shaded triangles. */
import { colorBytes, colorWords } from '../../figure/colors';
import { boundsOf, overlaps } from '../../figure/geometry/path';
import type { Path } from '../../figure/geometry/path';
import { fillGrid, fillQuads, fillTriangles, isMonotonic } from '../../raster/meshes';
import { emptyBitmap, pictureOf } from '../../raster/picture';
import type { Bitmap, Picture } from '../../raster/picture';
import { resample } from '../../raster/resample';
import { InputError } from '../../recording/errors';
import type { Box, Dimension, ImageMark, MeshMark, TrianglesMark } from '../../recording/marks';
import { Brush } from './brush';
import { outlineArea } from './paths';
import { imageData, intersection, isEmpty, scratchCanvas } from './surface';
import type { Surface } from './surface';

const MOST_VECTOR_CELLS = 20_000;

/** The whole device pixels that some corners span, within the window. */
function areaOf(surface: Surface, corners: Path): Box {
  return intersection(
    boundsOf(corners).map((edge) => Math.floor(edge + 0.5)) as Box,
    surface.window,
  );
}

export function paintImage(surface: Surface, mark: ImageMark): void {
  const picture = pictureOf(mark, surface.arrays);
  const corners = surface.project(mark.corners, mark.axes);
  const { xs, ys } = corners;
  if (xs.length !== 3) throw new InputError('an image does not have three corners');
  surface.context.globalAlpha *= mark.alpha ?? 1;
  const askew =
    Math.abs(ys[1] - ys[0]) > 1e-6 * Math.abs(xs[1] - xs[0]) ||
    Math.abs(xs[2] - xs[0]) > 1e-6 * Math.abs(ys[2] - ys[0]);
  if (askew) {
    paintAskew(surface, mark, picture, corners);
    return;
  }
  const [left, top, right, bottom] = areaOf(surface, corners);
  if (isEmpty([left, top, right, bottom])) return;

  // Pixels are equal in data, so on a log axis they differ in width.
  const places = (
    dimension: Dimension,
    from: number,
    to: number,
    edges: number[],
    length: number,
  ): Float64Array => {
    const { factor, origin } = surface.placement[dimension];
    const { data, offset } = mark.corners[dimension];
    const axis =
      data !== undefined && offset === undefined
        ? surface.projection.axis(mark.axes, dimension)
        : undefined;
    const value = (pixel: number): number => axis?.toValue((pixel - origin) / factor) ?? pixel;
    const [first, last] = edges.map(value);
    return Float64Array.from(
      { length: to - from },
      (_, i) => ((value(from + i + 0.5) - first) / (last - first)) * length,
    );
  };
  const columns = places('x', left, right, [xs[0], xs[1]], picture.width);
  const rows = places('y', top, bottom, [ys[0], ys[2]], picture.height);
  const across = Math.abs(xs[1] - xs[0]) / picture.width / surface.unit;
  const down = Math.abs(ys[2] - ys[0]) / picture.height / surface.unit;
  surface.draw(resample(picture, columns, rows, [across, down], mark), left, top);
}

function paintAskew(
  { context }: Surface,
  mark: ImageMark,
  picture: Picture,
  { xs, ys }: Path,
): void {
  const { width, height } = picture;
  const bitmap = emptyBitmap(width, height);
  picture.colors(0, bitmap.words);
  const source = scratchCanvas(width, height);
  source.putImageData(imageData(bitmap), 0, 0);
  const magnified = Math.hypot(xs[1] - xs[0], ys[1] - ys[0]) > 3 * width;
  const automatic = mark.interpolation === 'auto' || mark.interpolation === 'antialiased';
  context.imageSmoothingEnabled = automatic
    ? !magnified
    : !['nearest', 'none'].includes(mark.interpolation);
  context.imageSmoothingQuality = 'high';
  context.setTransform(
    (xs[1] - xs[0]) / width,
    (ys[1] - ys[0]) / width,
    (xs[2] - xs[0]) / height,
    (ys[2] - ys[0]) / height,
    xs[0],
    ys[0],
  );
  context.drawImage(source.canvas, 0, 0);
}

function paintFilled(
  surface: Surface,
  corners: Path,
  area: Box,
  fill: (bitmap: Bitmap, xs: Float64Array, ys: Float64Array) => void,
): void {
  if (isEmpty(area)) return;
  const [left, top, right, bottom] = area;
  const bitmap = emptyBitmap(right - left, bottom - top);
  fill(
    bitmap,
    corners.xs.map((x) => x - left),
    corners.ys.map((y) => y - top),
  );
  surface.draw(bitmap, left, top);
}

export function paintMesh(surface: Surface, mark: MeshMark): void {
  const { rows, columns } = mark;
  const colors = colorWords(colorBytes(mark.fill, surface.arrays));
  const count = surface.projection.count(mark.corners);
  if (count !== (mark.rectilinear ? Math.max(rows, columns) + 1 : (rows + 1) * (columns + 1))) {
    throw new InputError('a mesh does not have the corners of its cells');
  }
  let corners = surface.project(mark.corners, mark.axes);
  const isOutlined = surface.isVector && rows * columns <= MOST_VECTOR_CELLS;
  if (mark.rectilinear) {
    const [xs, ys] = [corners.xs.subarray(0, columns + 1), corners.ys.subarray(0, rows + 1)];
    if (!isOutlined && isMonotonic(xs) && isMonotonic(ys)) {
      const ends = {
        xs: Float64Array.of(xs[0], xs[columns]),
        ys: Float64Array.of(ys[0], ys[rows]),
      };
      paintFilled(surface, { xs, ys }, areaOf(surface, ends), (bitmap, x, y) =>
        fillGrid(bitmap, x, y, colors),
      );
      return;
    }
    const length = xs.length * ys.length;
    corners = {
      xs: Float64Array.from({ length }, (_, i) => xs[i % xs.length]),
      ys: Float64Array.from({ length }, (_, i) => ys[Math.floor(i / xs.length)]),
    };
  }
  if (isOutlined) return outlineCells(surface, mark, corners);
  paintFilled(surface, corners, areaOf(surface, corners), (bitmap, xs, ys) =>
    fillQuads(bitmap, xs, ys, columns, colors),
  );
}

function outlineCells(surface: Surface, { rows, columns, fill }: MeshMark, { xs, ys }: Path): void {
  const brush = new Brush(surface, {
    type: 'paths',
    order: 0,
    outlines: { x: {}, y: {} },
    fill,
    seamless: true,
  });
  for (let cell = 0; cell < rows * columns; cell++) {
    const first = cell + Math.floor(cell / columns);
    const ring = [first, first + 1, first + columns + 2, first + columns + 1, first];
    const path = {
      xs: Float64Array.from(ring, (i) => xs[i]),
      ys: Float64Array.from(ring, (i) => ys[i]),
    };
    if (!overlaps(boundsOf(path), surface.window)) continue;
    outlineArea(surface, path);
    brush.fill(cell, boundsOf(path));
  }
}

export function paintTriangles(surface: Surface, mark: TrianglesMark): void {
  const corners = surface.project(mark.corners, mark.axes);
  const colors = colorBytes(mark.fill, surface.arrays);
  paintFilled(surface, corners, areaOf(surface, corners), (bitmap, xs, ys) =>
    fillTriangles(bitmap, xs, ys, colors),
  );
}
