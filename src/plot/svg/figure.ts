/** Writes a view of a figure as SVG, with the painters that fill the canvas. */
import { extentOf } from '../../figure/model';
import type { Point } from '../../figure/model';
import { Projection } from '../../figure/projection';
import type { Navigation } from '../../interaction/navigation';
import { paintSurface } from '../paint/figure';
import { Surface } from '../paint/surface';
import type { Tile } from '../paint/surface';
import { escaped, SvgCanvas, tag } from './canvas';

class SvgSurface extends Surface {
  declare readonly context: SvgCanvas;
  override readonly isVector = true;

  override fillGlyph(outline: string): void {
    this.context.fillOutline(outline);
  }

  /** The glyphs are outlines, which need no font. Unseen text lies on them, to select and find. */
  override noteWords(
    words: string,
    start: Point,
    width: number,
    size: number,
    angle: number,
  ): void {
    const attributes = {
      transform: `translate(${start.map((place) => place.toFixed(1)).join(' ')}) rotate(${-angle})`,
      'font-size': size.toFixed(1),
      textLength: width.toFixed(1),
      lengthAdjust: 'spacingAndGlyphs',
      'fill-opacity': 0,
    };
    this.context.add(tag('text', attributes, escaped(words)));
  }

  override hatching({ outline, paint, width, side, corner: [x, y] }: Tile): string {
    const path = tag('path', {
      d: outline,
      transform: `matrix(${side / 1000} 0 0 ${-side / 1000} 0 ${side})`,
      fill: paint.slice(0, 7),
      stroke: paint.slice(0, 7),
      opacity: (parseInt(paint.slice(7), 16) / 255).toFixed(3),
      'stroke-width': (width * 1000) / side,
      'stroke-linecap': 'square',
    });
    const place = { x, y, width: side, height: side, patternUnits: 'userSpaceOnUse' };
    return `url(${this.context.define(tag('pattern', place, path))})`;
  }
}

/** Images in it have `scale` pixels to each of the figure's. */
export function figureAsSvg(navigation: Navigation, scale: number, description: string): string {
  const [left, bottom, right, top] = extentOf(navigation.figure);
  const [width, height] = [right - left, top - bottom];
  const canvas = new SvgCanvas({ width: width * scale, height: height * scale });
  // The viewer has already shown whatever cannot be drawn.
  paintSurface(new SvgSurface(canvas, new Projection(navigation)), { report: () => undefined });
  const inPoints = (pixels: number): string =>
    `${Number(((pixels * 72) / navigation.figure.properties.dpi).toFixed(3))}pt`;
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: inPoints(width),
    height: inPoints(height),
    viewBox: `0 0 ${width * scale} ${height * scale}`,
    'font-family': 'DejaVu Sans, sans-serif',
  };
  return `${tag('svg', root, `\n${tag('desc', {}, escaped(description))}\n${canvas.markup}\n`)}\n`;
}
