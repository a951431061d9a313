import type { Glyph } from './font';

export interface PlacedGlyph {
  glyph: Pick<Glyph, 'character' | 'outline'>;
  x: number;
  y: number;
  /** The em, in pixels. */
  size: number;
  slanted?: boolean;
}

/** Glyphs around a baseline that starts at the origin. */
export interface TextBox {
  glyphs: PlacedGlyph[];
  width: number;
  height: number;
  depth: number;
}

export const EMPTY_BOX: TextBox = { glyphs: [], width: 0, height: 0, depth: 0 };

export function glyphBox(glyph: Glyph, size: number, slanted = false): TextBox {
  const glyphs = [{ glyph, x: 0, y: 0, size, slanted }];
  return {
    glyphs,
    width: glyph.advance * size,
    height: glyph.top * size,
    depth: -glyph.bottom * size,
  };
}

export function ruleBox(width: number, thickness: number): TextBox {
  const length = Math.round((width / thickness) * 1000);
  const glyph = { character: '', outline: `m0 0h${length}v1000h-${length}z` };
  return { glyphs: [{ glyph, x: 0, y: 0, size: thickness }], width, height: thickness, depth: 0 };
}

/** Joins boxes, each with its origin at the given x and y. */
export function stack(parts: [TextBox, number, number][]): TextBox {
  const box: TextBox = { ...EMPTY_BOX, glyphs: [] };
  for (const [part, x, y] of parts) {
    for (const each of part.glyphs) box.glyphs.push({ ...each, x: each.x + x, y: each.y + y });
    box.width = Math.max(box.width, x + part.width);
    box.height = Math.max(box.height, y + part.height);
    box.depth = Math.max(box.depth, part.depth - y);
  }
  return box;
}

export function inRow(boxes: TextBox[]): TextBox {
  let x = 0;
  const parts = boxes.map((box): [TextBox, number, number] => [
    box,
    (x += box.width) - box.width,
    0,
  ]);
  return { ...stack(parts), width: x };
}

export function space(width: number): TextBox {
  return { ...EMPTY_BOX, width };
}
