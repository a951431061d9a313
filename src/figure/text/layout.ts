/** Lays out text that matplotlib has not: tick labels of new views, and interpreted calls. */
import type { Box, TextLayout } from '../../recording/marks';
import { glyphBox, inRow, stack } from './boxes';
import type { PlacedGlyph, TextBox } from './boxes';
import type { Typeface } from './font';
import { mathBox } from './math-layout';
import { parseMath, splitMath } from './math-syntax';

/** DejaVu Sans' height above and below the baseline, and its gap between lines, in ems. */
export const LINE = { ascent: 0.7598, descent: 0.2402, gap: 0.2002 };

export interface LaidOutText {
  /** Relative to the anchor, before rotation. */
  glyphs: PlacedGlyph[];
  /** The bounds after rotation, relative to the anchor. */
  bounds: Box;
  /** The bounds before rotation. */
  upright: Box;
}

function plainBox(
  text: string,
  typeface: Typeface,
  size: number,
  hinted: boolean,
  italic?: boolean,
): TextBox {
  const characters = [...text];
  return inRow(
    characters.map((character, i) => {
      const box = glyphBox(typeface.glyph(character), size, italic);
      // Agg hints plain text, which makes each advance a whole number of pixels.
      const advance = hinted ? Math.round(box.width) : box.width;
      return { ...box, width: advance + typeface.kerning(character + characters[i + 1]) * size };
    }),
  );
}

function lineBox(line: string, typeface: Typeface, size: number, italic?: boolean): TextBox {
  const parts = splitMath(line);
  if (parts.length === 1) {
    const box = plainBox(parts[0], typeface, size, true, italic);
    return { ...box, height: Math.round(box.height), depth: Math.round(box.depth) };
  }
  const box = inRow(
    parts.map((part, i) =>
      i % 2
        ? mathBox(parseMath(part), typeface, size)
        : plainBox(part, typeface, size, false, italic),
    ),
  );
  return {
    ...box,
    width: Math.ceil(box.width),
    height: Math.ceil(box.height),
    depth: Math.ceil(box.depth),
  };
}

export function layOutText(
  text: string,
  size: number,
  angle: number,
  layout: TextLayout,
  typeface: Typeface,
): LaidOutText {
  const lines = text.split('\n').map((line) => lineBox(line, typeface, size, layout.italic));
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  const share = { left: 0, center: 0.5, right: 1 }[layout.horizontal];
  const leading = lines.length > 1 ? (LINE.gap * size) / 2 : 0;
  let [baseline, height] = [0, 0];
  const block = stack(
    lines.map((line): [TextBox, number, number] => {
      baseline = height + Math.max(line.height, layout.ascent * size) + leading;
      height = baseline + Math.max(line.depth, layout.descent * size) + leading;
      return [line, (width - line.width) * share, -baseline];
    }),
  );

  const rotated = rotatedBounds([0, -height, width, 0], angle);
  const [left, bottom, right, top] = layout.anchored ? [0, -height, width, 0] : rotated;
  const anchor: [number, number] = [
    left + (right - left) * share,
    {
      top,
      bottom,
      center: (top + bottom) / 2,
      baseline: bottom + height - baseline,
      center_baseline: top - baseline / 2,
    }[layout.vertical],
  ];
  const [x, y] = layout.anchored ? anchor : rotate(anchor, -angle);
  const upright: Box = [-x, -height - y, width - x, -y];
  return {
    glyphs: stack([[block, -x, -y]]).glyphs,
    bounds: rotatedBounds(upright, angle),
    upright,
  };
}

export function rotate([x, y]: readonly number[], degrees: number): [number, number] {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}

function rotatedBounds([left, bottom, right, top]: Box, angle: number): Box {
  const corners = [
    [left, bottom],
    [left, top],
    [right, bottom],
    [right, top],
  ].map((p) => rotate(p, angle));
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
