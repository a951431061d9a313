import { overlaps } from '../../figure/geometry/path';
import type { Figure } from '../../figure/model';
import type { PlacedGlyph } from '../../figure/text/boxes';
import { glyphOutlines, typefaceFor } from '../../figure/text/font';
import { layOutText, rotate } from '../../figure/text/layout';
import { InputError } from '../../recording/errors';
import type { TextMark } from '../../recording/outputs';
import type { Surface } from './surface';

const SLANT = Math.tan((11 * Math.PI) / 180);
const MOST_CACHED = 4096;

const outlines = new Map<string, Path2D>();

function pathOf(outline: string): Path2D {
  if (outlines.size > MOST_CACHED) outlines.clear();
  const path = outlines.get(outline) ?? new Path2D(outline);
  outlines.set(outline, path);
  return path;
}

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
    for (const { glyph, x, y, size, slanted } of glyphs) {
      const left = xs[index % xs.length] + x * cos - y * sin;
      const base = ys[index % ys.length] - x * sin - y * cos;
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
      const [em, lean] = [size / 1000, slanted ? SLANT : 0];
      context.setTransform(
        cos * em,
        -sin * em,
        (cos * lean - sin) * em,
        (-sin * lean - cos) * em,
        left,
        base,
      );
      if (glyph.outline !== undefined) {
        context.fill(pathOf(glyph.outline));
      } else {
        context.scale(10, -10);
        context.font = '100px "DejaVu Sans", sans-serif';
        context.fillText(glyph.character, 0, 0);
      }
    }
  });
}
