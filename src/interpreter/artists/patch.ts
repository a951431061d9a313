import { CLOSE } from '../../figure/geometry/path';
import type { Box, PathsMark, Points, Stroke } from '../../recording/marks';
import { isNone, toNumber, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { CLEAR, markColors, toHex, toRgba, withAlpha } from '../style/colors';
import type { Rgba } from '../style/colors';
import { hatchTile, scaledDashes, toCap, toDashes, toJoin } from '../style/strokes';
import type { Dashes } from '../style/strokes';
import { Artist } from './artist';
import type { Obstacle } from './artist';
import { rectangle } from './shapes';
import type { Shape } from './shapes';

export class Patch extends Artist {
  override zorder = 1;
  face = toRgba(this.rc.get('patch.facecolor'), this.rc);
  /** Undefined until one is chosen. */
  edge?: Rgba;
  width = this.rc.number('patch.linewidth');
  dashes: Dashes | undefined = { offset: 0, pattern: [] };
  filled = true;
  hatch?: string;
  cap: Stroke['cap'] = 'butt';
  join: Stroke['join'] = 'miter';
  isRectangle = false;

  constructor(
    pyplot: CallContext,
    public shape: Shape,
  ) {
    super(pyplot);
  }

  static rectangle(pyplot: CallContext, box: Box): Patch {
    return Object.assign(new Patch(pyplot, rectangle(box)), { isRectangle: true });
  }

  override assign(name: string, value: Py): boolean {
    if (isNone(value)) return super.assign(name, value);
    if (name === 'color') this.face = this.edge = toRgba(value, this.pyplot.rc);
    else if (name === 'facecolor') this.face = toRgba(value, this.pyplot.rc);
    else if (name === 'edgecolor') this.edge = toRgba(value, this.pyplot.rc);
    else if (name === 'linewidth') this.width = toNumber(value);
    else if (name === 'linestyle') this.dashes = toDashes(value, this.rc);
    else if (name === 'fill') this.filled = Boolean(value);
    else if (name === 'hatch') this.hatch = hatchTile(toText(value));
    else if (name === 'capstyle') this.cap = toCap(value);
    else if (name === 'joinstyle') this.join = toJoin(value);
    else return super.assign(name, value);
    return true;
  }

  get faceColor(): Rgba {
    return this.filled ? withAlpha(this.face, this.alpha) : CLEAR;
  }

  get edgeColor(): Rgba {
    const usual =
      !this.filled || this.rc.get('patch.force_edgecolor')
        ? toRgba(this.rc.get('patch.edgecolor'), this.rc)
        : CLEAR;
    return withAlpha(this.edge ?? usual, this.alpha);
  }

  override extent(): [number[], number[]] {
    const { xs, ys, codes } = this.shape;
    const drawn = (values: ArrayLike<number>): number[] =>
      Array.from(values).filter((_, i) => codes?.[i] !== CLOSE);
    return [drawn(xs), drawn(ys)];
  }

  override obstacles(): Obstacle[] {
    return [
      {
        kind: this.isRectangle ? 'box' : 'line',
        xs: this.toPixels(this.shape.xs, 'x'),
        ys: this.toPixels(this.shape.ys, 'y'),
      },
    ];
  }

  override paintKey(renderer: Renderer, box: Box): void {
    (this as Patch).keyCopy(this.pyplot.call, { shape: rectangle(box) }).draw(renderer);
  }

  /** A mark in the patch's style, for an outline that the caller supplies. */
  markFor(renderer: Renderer, points: Points, codes = this.shape.codes): Omit<PathsMark, 'order'> {
    const { edgeColor, dashes, width, hatch } = this;
    const hatchColor = this.edge?.[3]
      ? edgeColor
      : withAlpha(toRgba(this.rc.get('patch.edgecolor'), this.rc), this.alpha);
    return {
      type: 'paths',
      outlines: { ...points, codes: codes && renderer.store(codes) },
      fill: markColors([this.faceColor], renderer.arrays),
      stroke:
        dashes && width > 0 && edgeColor[3] > 0
          ? {
              color: toHex(edgeColor),
              width: renderer.pixels(width),
              cap: this.cap,
              join: this.join,
              dashes: scaledDashes([dashes], [width], renderer.pixels(1), this.rc),
            }
          : undefined,
      hatch: hatch
        ? {
            tile: hatch,
            color: toHex(hatchColor),
            width: renderer.pixels(this.rc.number('hatch.linewidth')),
          }
        : undefined,
    };
  }

  protected paint(renderer: Renderer): void {
    this.addMark(
      renderer,
      this.markFor(renderer, this.points(renderer, this.shape.xs, this.shape.ys)),
    );
  }
}
