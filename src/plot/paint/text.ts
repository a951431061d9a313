import { overlaps } from '../../figure/geometry/path';
import type { Figure, Point } from '../../figure/model';
import { extremes } from '../../figure/numbers';
import type { PlacedGlyph } from '../../figure/text/boxes';
import { glyphOutlines, typefaceFor } from '../../figure/text/font';
import { layOutText, rotate } from '../../figure/text/layout';
import { plainText } from '../../figure/text/math-syntax';
import { InputError } from '../../recording/errors';
import type { TextMark } from '../../recording/marks';
import type { Surface } from './surface';

/** In ems. They only place the unseen words that lie over the glyphs. */
const [LINE_HEIGHT, LAST_ADVANCE] = [1.2, 0.6];
const SLANT = Math.tan((11 * Math.PI) / 180);

function glyphsByString(
  mark: TextMark,
  { properties, arrays }: Figure,
  hinted: boolean,
): PlacedGlyph[][] {
  const { layout } = mark;
  if (!mark.glyphs) {
    if (!layout) throw new InputError('a text has neither glyphs nor a layout');
    const typeface = typefaceFor(layout, properties, arrays);
    return mark.strings.map(
      (text) => layOutText(text, mark.size, mark.angle ?? 0, layout, typeface).glyphs,
    );
  }
  const rows = arrays.floats(mark.glyphs);
  const strings = mark.strings.map((): PlacedGlyph[] => []);
  for (let i = 0; i < rows.length; i += 6) {
    const outline = glyphOutlines(properties, arrays)[rows[i + (hinted ? 5 : 1)]];
    if (outline === undefined || !strings[rows[i]])
      throw new InputError('a text refers to a missing glyph');
    strings[rows[i]].push({
      glyph: { character: '', outline },
      x: rows[i + 2],
      // Some recordings from matplotlib 3.8 and 3.9 have no finite place for a line's first glyph.
      y: Number.isFinite(rows[i + 3]) ? rows[i + 3] : 0,
      size: rows[i + 4],
    });
  }
  return strings;
}

export function paintText(surface: Surface, mark: TextMark): void {
  const { context, unit } = surface;
  const { xs, ys } = surface.project(mark.at, mark.axes);
  const [cos, sin] = rotate([unit, 0], mark.angle ?? 0);
  context.fillStyle = mark.color;
  glyphsByString(mark, surface.projection.figure, unit === 1).forEach((glyphs, index) => {
    const anchor: Point = [xs[index % xs.length], ys[index % ys.length]];
    if (surface.isVector) noteLines(surface, mark, mark.strings[index], glyphs, anchor);
    for (const { glyph, x, y, size, slanted } of glyphs) {
      const left = anchor[0] + x * cos - y * sin;
      const base = anchor[1] - x * sin - y * cos;
      if (glyph.character && !overlaps([left, base, left, base], surface.window, 2 * size * unit))
        continue;
      if (!Number.isFinite(left + base)) continue;
      const rule = !mark.angle && /^m0 0h(\d+)v(\d+)h-\d+z$/.exec(glyph.outline ?? '');
      if (rule) {
        // Fraction bars are snapped to whole pixels, as in Agg.
        const [width, height] = [rule[1], rule[2]].map(
          (length) => (Number(length) * size * unit) / 1000,
        );
        const top = Math.round(base - height);
        context.resetTransform();
        context.fillRect(
          Math.round(left),
          top,
          Math.round(width),
          Math.max(Math.round(base) - top, 1),
        );
        continue;
      }
      // Outlines have 1000 units to the em and y up. The system's font is set at 100 pixels.
      const [em, up] = glyph.outline === undefined ? [size / 100, -1] : [size / 1000, 1];
      const lean = slanted ? SLANT : 0;
      const [dx, dy] = [(cos * lean - sin) * em * up, (-sin * lean - cos) * em * up];
      context.setTransform(cos * em, -sin * em, dx, dy, left, base);
      if (glyph.outline !== undefined) {
        surface.fillGlyph(glyph.outline);
      } else {
        context.font = '100px "DejaVu Sans", sans-serif';
        context.fillText(glyph.character, 0, 0);
      }
    }
  });
}

function noteLines(
  surface: Surface,
  { size, angle = 0 }: TextMark,
  text: string,
  glyphs: PlacedGlyph[],
  anchor: Point,
): void {
  const { unit } = surface;
  const [first, last] = extremes(glyphs.map(({ x }) => x));
  plainText(text)
    .split('\n')
    .forEach((line, number) => {
      const [dx, dy] = rotate([first, (glyphs[0]?.y ?? NaN) - number * LINE_HEIGHT * size], angle);
      const start: Point = [anchor[0] + dx * unit, anchor[1] - dy * unit];
      if (overlaps([...start, ...start], surface.bounds))
        surface.noteWords(
          line,
          start,
          (last - first + LAST_ADVANCE * size) * unit,
          size * unit,
          angle,
        );
    });
}
