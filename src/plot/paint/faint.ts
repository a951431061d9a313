/**
 * Paints marks that are nearly transparent, and show only where many overlap.
 *
 * A canvas multiplies a colour by its alpha and rounds it, which leaves too little of a faint one.
 * Such marks are blended into a copy of the canvas' pixels instead, as Agg would blend them.
 */
import { boundsOf, padded, trace } from '../../figure/geometry/path';
import type { Path, Pen } from '../../figure/geometry/path';
import { Dasher, FillClipper, LineClipper } from '../../figure/geometry/pens';
import { Backdrop } from '../../raster/backdrop';
import { InkPen } from '../../raster/ink';
import type { Box, PathsMark } from '../../recording/marks';
import type { Brush } from './brush';
import { intersection, isEmpty, scratchCanvas } from './surface';
import type { FaintLayer, Surface } from './surface';

/** Of 255. Above this alpha, rounding hardly shows. */
const FAINT = 6;
/** A few faint items are not worth reading the canvas for. */
const MOST_PLAIN = 4;

/** Starts, continues or ends the surface's faint layer, as the next mark needs. */
export function chooseFaintLayer(surface: Surface, mark: PathsMark, brush: Brush): void {
  const { window, projection, arrays } = surface;
  if (!isFaint(surface, mark, brush)) return endFaintLayer(surface);
  const outlines = arrays.floats(mark.outlines.starts ?? 0).length;
  surface.faintItems += Math.max(outlines, mark.at ? projection.count(mark.at) : 0);
  if (String(surface.faint?.window) === String(window)) return;
  endFaintLayer(surface);
  if (surface.faintItems <= MOST_PLAIN) return;
  const [width, height] = [window[2] - window[0], window[3] - window[1]];
  const { data } = canvasOf(surface).getImageData(window[0], window[1], width, height);
  surface.faint = {
    window,
    backdrop: new Backdrop(data, width, height),
    pen: new InkPen(window, 0),
  };
}

/** Puts the blended pixels back on the canvas. */
export function endFaintLayer(surface: Surface): void {
  if (!surface.faint) return;
  const { window, backdrop } = surface.faint;
  const pixels = new ImageData(new Uint8ClampedArray(backdrop.bytes), backdrop.width);
  canvasOf(surface).putImageData(pixels, window[0], window[1]);
  surface.faint = undefined;
}

export function paintFaintItem(
  layer: FaintLayer,
  surface: Surface,
  { stroke }: PathsMark,
  brush: Brush,
  path: Path,
  index: number,
): void {
  const width = brush.width(index);
  const box = intersection(
    padded(boundsOf(path), width * 2 + 1).map(Math.round) as Box,
    layer.window,
  );
  if (isEmpty(box)) return;
  if (brush.fills)
    blendShape(layer, box, brush.faces, index, (canvas) => {
      const clipper = new FillClipper(canvas, padded(box, 4));
      trace(path, clipper);
      clipper.finish();
      canvas.fill();
    });
  if (!width || !stroke) return;
  const dashes = stroke.dashes?.[index % stroke.dashes.length];
  const outline = (pen: Pen): void => {
    const dashed = dashes?.pattern.length ? new Dasher(pen, dashes, surface.unit) : pen;
    trace(path, new LineClipper(dashed, padded(surface.bounds, 1)));
  };
  if (brush.isThin) {
    layer.pen.thickness = width;
    outline(layer.pen);
    return layer.pen.layOn(layer.backdrop, brush.edges, index);
  }
  blendShape(layer, box, brush.edges, index, (canvas) => {
    Object.assign(canvas, { lineWidth: width, lineCap: stroke.cap, lineJoin: stroke.join });
    outline(canvas);
    canvas.stroke();
  });
}

function isFaint({ isVector, context }: Surface, mark: PathsMark, brush: Brush): boolean {
  if (isVector || context.globalAlpha < 1) return false;
  if (mark.clipPath || mark.hatch || mark.sketch || mark.seamless) return false;
  return [brush.faces, brush.edges].every((colors) => {
    for (let alpha = 3; alpha < colors.length; alpha += 4) if (colors[alpha] > FAINT) return false;
    return true;
  });
}

function canvasOf({ context }: Surface): CanvasRenderingContext2D {
  return context as CanvasRenderingContext2D;
}

/** Has a canvas find how much of each pixel in a box a shape covers. */
function blendShape(
  { window, backdrop }: FaintLayer,
  [left, top, right, bottom]: Box,
  colors: Uint8Array,
  index: number,
  draw: (canvas: OffscreenCanvasRenderingContext2D) => void,
): void {
  const [width, height] = [right - left, bottom - top];
  const canvas = scratchCanvas(width, height);
  canvas.translate(-left, -top);
  draw(canvas);
  const { data } = canvas.getImageData(0, 0, width, height);
  const at = (index * 4) % colors.length;
  for (let row = 0; row < height; row++) {
    const first = (top + row - window[1]) * backdrop.width + left - window[0];
    for (let column = 0; column < width; column++) {
      const cover = data[(row * width + column) * 4 + 3];
      if (cover) backdrop.blend(first + column, colors, at, cover / 255);
    }
  }
}
