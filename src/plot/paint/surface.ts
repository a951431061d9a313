import type { Mapped, Mapping } from '../../figure/geometry/decimate';
import type { Path, Pen } from '../../figure/geometry/path';
import { DIMENSIONS, extentOf } from '../../figure/model';
import type { Point } from '../../figure/model';
import { Projection } from '../../figure/projection';
import type { Placement } from '../../figure/projection';
import { Navigation } from '../../interaction/navigation';
import type { Backdrop } from '../../raster/backdrop';
import type { InkPen } from '../../raster/ink';
import type { Bitmap } from '../../raster/picture';
import type { ArrayStore } from '../../recording/arrays';
import type { Box, Dimension, Outlines, Points } from '../../recording/marks';

const MOST_GLYPHS = 4096;
const glyphs = new Map<string, Path2D>();

let scratch: OffscreenCanvasRenderingContext2D | undefined;

/** A cleared canvas for pixels on their way to or from another. There is only one. */
export function scratchCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  scratch ??= new OffscreenCanvas(1, 1).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  Object.assign(scratch.canvas, { width, height });
  return scratch;
}

export function imageData({ words, width, height }: Bitmap): ImageData {
  return new ImageData(new Uint8ClampedArray(words.buffer), width, height);
}

const SAME: Mapping = { low: 0, slope: 1, start: 0 };

/** What the painters ask of a canvas, and so all that has to be written as SVG. */
export type Canvas = Pen &
  Pick<
    CanvasRenderingContext2D,
    | 'beginPath'
    | 'fillRect'
    | 'fillStyle'
    | 'fillText'
    | 'font'
    | 'globalAlpha'
    | 'imageSmoothingEnabled'
    | 'imageSmoothingQuality'
    | 'lineCap'
    | 'lineDashOffset'
    | 'lineJoin'
    | 'lineWidth'
    | 'miterLimit'
    | 'rect'
    | 'resetTransform'
    | 'restore'
    | 'save'
    | 'setLineDash'
    | 'strokeStyle'
  > & {
    canvas: { width: number; height: number };
    clip(): void;
    fill(): void;
    stroke(): void;
    drawImage(image: OffscreenCanvas, left: number, top: number): void;
    setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  };

export interface FaintLayer {
  window: Box;
  backdrop: Backdrop;
  pen: InkPen;
}

/** One square of a hatch, in device pixels. */
export interface Tile {
  /** SVG path data, 1000 units wide, with y up. */
  outline: string;
  paint: string;
  width: number;
  side: number;
  corner: [number, number];
}

/** A canvas, and the way from a figure's coordinates to its pixels, which count from the top. */
export class Surface {
  readonly arrays: ArrayStore;
  readonly placement: Record<Dimension, Placement>;
  readonly bounds: Box;
  /** The pixels that the current mark may touch. */
  window: Box;
  /** Device pixels to a figure pixel. */
  readonly unit: number;
  /** Where only some items are wanted, a byte for each. */
  only?: Uint8Array;
  /** Present while marks are painted into a copy of the window's pixels; see faint.ts. */
  faint?: FaintLayer;
  /** The faint items so far. */
  faintItems = 0;
  /** Set when writing SVG, where painters avoid bitmaps if they can. */
  readonly isVector: boolean = false;

  constructor(
    readonly context: Canvas,
    readonly projection: Projection,
  ) {
    const [left, , right, top] = extentOf(projection.figure);
    const unit = (this.unit = context.canvas.width / (right - left));
    this.arrays = projection.figure.arrays;
    this.placement = {
      x: { factor: unit, origin: -left * unit },
      y: { factor: -unit, origin: top * unit },
    };
    this.window = this.bounds = [0, 0, context.canvas.width, context.canvas.height];
  }

  /** Device pixels for points; for `relative` ones, such as a marker's outline, their offsets. */
  project(points: Outlines, axes: number | undefined, relative = false): Path {
    const count = this.projection.count(points);
    const [xs, ys] = DIMENSIONS.map((dimension) => {
      const { factor, origin } = this.placement[dimension];
      return this.projection.pixels(points[dimension], axes, dimension, count, {
        factor,
        origin: relative ? 0 : origin,
      });
    });
    return {
      xs,
      ys,
      codes: points.codes === undefined ? undefined : this.arrays.floats(points.codes),
    };
  }

  /** Points that are plain data, without a copy of them; undefined for any others. */
  inData({ x, y }: Points, axes: number | undefined): Mapped | undefined {
    if (![x, y].every((c) => c.data !== undefined && c.offset === undefined && !c.follows))
      return undefined;
    const { projection } = this;
    const [xs, ys] = [projection.scaled(x, axes, 'x'), projection.scaled(y, axes, 'y')];
    const [toX, toY] = DIMENSIONS.map((dimension): Mapping => {
      const { low, slope, start } = projection.axis(axes, dimension);
      const { factor, origin } = this.placement[dimension];
      return { low, slope: slope * factor, start: start * factor + origin };
    });
    return xs.length === ys.length ? { xs, ys, toX, toY } : undefined;
  }

  /** Any points, copied only if they are not plain data. */
  mapped(points: Points, axes: number | undefined): Mapped {
    return this.inData(points, axes) ?? { ...this.project(points, axes), toX: SAME, toY: SAME };
  }

  /** The same canvas, with every Axes in its first view. */
  atHome(): Surface {
    return new Surface(this.context, new Projection(new Navigation(this.projection.figure)));
  }

  /** A box in whole device pixels, rounded as Agg rounds its clip box. */
  toDevice([left, bottom, right, top]: Box): Box {
    const round = (value: number, { factor, origin }: Placement): number =>
      Math.floor(value * factor + origin + 0.5);
    const { x, y } = this.placement;
    return [round(left, x), round(top, y), round(right, x), round(bottom, y)];
  }

  /** Draws a bitmap through the clip and over what is there, which `putImageData` would not. */
  draw(bitmap: Bitmap, left: number, top: number): void {
    const canvas = scratchCanvas(bitmap.width, bitmap.height);
    canvas.putImageData(imageData(bitmap), 0, 0);
    this.context.drawImage(canvas.canvas, left, top);
  }

  /** Fills SVG path data, under the canvas' transform. */
  fillGlyph(outline: string): void {
    if (glyphs.size > MOST_GLYPHS) glyphs.clear();
    const path = glyphs.get(outline) ?? new Path2D(outline);
    glyphs.set(outline, path);
    (this.context as CanvasRenderingContext2D).fill(path);
  }

  /**
   * Lets an SVG keep the text behind some glyphs. The start, width and size are in device pixels.
   */
  noteWords(_words: string, _start: Point, _width: number, _size: number, _angle: number): void {}

  hatching({ outline, paint, width, side, corner }: Tile): Canvas['fillStyle'] {
    const canvas = new OffscreenCanvas(side, side);
    const pen = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
    const path = new Path2D(outline);
    pen.setTransform(side / 1000, 0, 0, -side / 1000, 0, side);
    const lineWidth = (width * 1000) / side;
    Object.assign(pen, { fillStyle: paint, strokeStyle: paint, lineCap: 'square', lineWidth });
    pen.fill(path);
    if (width > 0) pen.stroke(path);
    const pattern = pen.createPattern(canvas, 'repeat') as CanvasPattern;
    pattern.setTransform(new DOMMatrix().translate(...corner));
    return pattern;
  }
}

export function intersection(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export function isEmpty([left, top, right, bottom]: Box): boolean {
  return !(right > left && bottom > top);
}
