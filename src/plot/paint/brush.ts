import { colorBytes, cssColor } from '../../figure/colors';
import { SHORTEST_PERIOD } from '../../figure/geometry/pens';
import { clamp } from '../../figure/numbers';
import type { Box, Hatch, PathsMark } from '../../recording/marks';
import type { Canvas, Surface } from './surface';

const CLEAR = new Uint8Array(4);
const WIDEST_THIN = 3;

/** Without antialiasing, Agg inks every pixel that a snapped line touches. */
function touchedPixels(width: number): number {
  const odd = Math.round(width) % 2;
  return 2 * Math.ceil((width - odd) / 2) + odd;
}

/** Fills, hatches and strokes the canvas' current path in the style of one of a mark's items. */
export class Brush {
  readonly faces: Uint8Array;
  readonly edges: Uint8Array;
  readonly widths: Float64Array;
  readonly widest: number;
  readonly fills: boolean;
  private readonly patterns = new Map<string, Canvas['fillStyle']>();
  private readonly current = { face: -1, edge: -1, width: -1, dashes: -1 };

  constructor(
    private readonly surface: Surface,
    private readonly mark: PathsMark,
  ) {
    const { arrays, context, unit } = surface;
    this.faces = mark.fill ? colorBytes(mark.fill, arrays) : CLEAR;
    this.edges = mark.stroke ? colorBytes(mark.stroke.color, arrays) : CLEAR;
    this.widths = arrays
      .floats(mark.stroke?.width ?? 0)
      .map((width) => (mark.seamless ? touchedPixels(width) : width) * unit);
    this.widest = this.widths.reduce((most, width) => (width > most ? width : most), 0);
    this.fills = Boolean(mark.fill ?? mark.hatch);
    context.lineCap = mark.stroke?.cap ?? 'butt';
    context.lineJoin = mark.stroke?.join ?? 'round';
  }

  get isSingleLine(): boolean {
    const { at, outlines, sketch } = this.mark;
    return !this.fills && !at && !sketch && outlines.starts === undefined;
  }

  /** Whether the shape of joins and caps hardly shows. */
  get isThin(): boolean {
    return this.widest <= WIDEST_THIN * this.surface.unit;
  }

  isOpaqueAndSolid(index: number): boolean {
    const { sketch, stroke } = this.mark;
    return this.edges[(index * 4 + 3) % this.edges.length] === 255 && !sketch && !stroke?.dashes;
  }

  /** Zero where the item has no edge. */
  width(index: number): number {
    return this.edges[(index * 4 + 3) % this.edges.length]
      ? this.widths[index % this.widths.length] || 0
      : 0;
  }

  fill(index: number, [left, top, right, bottom]: Box): void {
    const { context } = this.surface;
    const face = index % (this.faces.length / 4);
    const alpha = this.faces[face * 4 + 3];
    if (alpha) {
      if (face !== this.current.face)
        context.fillStyle = cssColor(this.faces, (this.current.face = face));
      context.fill();
      // Antialiasing lets the background through where two fills meet; a hairline closes the gap.
      const { seamless, aliased } = this.mark;
      if ((seamless || aliased) && alpha === 255 && right > left && bottom > top) {
        context.save();
        Object.assign(context, {
          strokeStyle: context.fillStyle,
          lineWidth: seamless ? 0.7 : 1.5,
          lineJoin: 'bevel',
        });
        context.setLineDash([]);
        if (!this.width(index)) context.closePath();
        context.stroke();
        context.restore();
      }
    }
    if (this.mark.hatch) {
      context.fillStyle = this.pattern(index);
      context.fill();
      this.current.face = -1;
    }
  }

  stroke(index: number): void {
    const { context, unit } = this.surface;
    const { current } = this;
    const edge = index % (this.edges.length / 4);
    if (edge !== current.edge) context.strokeStyle = cssColor(this.edges, (current.edge = edge));
    if (this.width(index) !== current.width) {
      context.lineWidth = current.width = this.width(index);
      // Agg uses the line's width in pixels as its mitre limit.
      context.miterLimit = Math.max(current.width / unit, 1.42);
    }
    const styles = this.mark.stroke?.dashes;
    if (styles?.length && index % styles.length !== current.dashes) {
      const { pattern, offset } = styles[(current.dashes = index % styles.length)];
      const visible = pattern.reduce((sum, length) => sum + length, 0) >= SHORTEST_PERIOD;
      context.setLineDash(visible ? pattern.map((length) => length * unit) : []);
      context.lineDashOffset = offset * unit;
    }
    context.stroke();
  }

  private pattern(index: number): Canvas['fillStyle'] {
    const { arrays, unit, projection, placement } = this.surface;
    const { tile, color, width } = this.mark.hatch as Hatch;
    const paint = cssColor(colorBytes(color, arrays), index);
    const { dpi, height } = projection.figure.properties;
    const top = Math.floor(height + 1e-6) * placement.y.factor + placement.y.origin;
    const pattern =
      this.patterns.get(paint) ??
      this.surface.hatching({
        outline: tile,
        paint,
        width: width * unit,
        side: clamp(Math.round(Math.floor(dpi) * unit), 1, 2048),
        corner: [Math.round(placement.x.origin), Math.round(top)],
      });
    this.patterns.set(paint, pattern);
    return pattern;
  }
}
