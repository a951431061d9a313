import type { ArrayStore } from '../../recording/arrays';
import type { TextLayout } from '../../recording/marks';
import type { FigureOutput } from '../../recording/outputs';
import bundled from '../generated/fonts.json';

/** Measures are in ems. */
export interface Glyph {
  character: string;
  /** SVG path data at 1000 units to the em; absent where only the system has the character. */
  outline?: string;
  advance: number;
  top: number;
  bottom: number;
}

export interface Typeface {
  glyph(character: string): Glyph;
  kerning(pair: string): number;
}

interface FontTable {
  glyphs: Record<string, (string | number)[] | undefined>;
  kerning: Record<string, number | undefined>;
}

export function bundledTypeface(bold = false): Typeface {
  const table: FontTable = bold ? bundled.bold : bundled.normal;
  return {
    glyph(character) {
      const found = table.glyphs[character] as [string, number, number, number] | undefined;
      if (!found)
        return { character, advance: character > '\u2e7f' ? 1 : 0.62, top: 0.76, bottom: -0.1 };
      return {
        character,
        outline: found[0],
        advance: found[1] / 1e3,
        top: found[2] / 1e3,
        bottom: found[3] / 1e3,
      };
    },
    kerning: (pair) => (table.kerning[pair] ?? 0) / 1e3,
  };
}

export function glyphOutlines(
  { glyphs }: FigureOutput,
  arrays: ArrayStore,
): (string | undefined)[] {
  const values = glyphs && arrays.get(glyphs).values;
  return Array.isArray(values) ? values : [];
}

export function typefaceFor(
  layout: TextLayout,
  properties: FigureOutput,
  arrays: ArrayStore,
): Typeface {
  const fallback = bundledTypeface(layout.bold);
  const font = properties.fonts?.[layout.font ?? -1];
  if (!font) return fallback;
  const characters = [...font.characters];
  return {
    glyph(character) {
      const index = characters.indexOf(character);
      if (index < 0) return fallback.glyph(character);
      const outline = glyphOutlines(properties, arrays)[arrays.floats(font.glyphs)[index]];
      return {
        ...fallback.glyph(character),
        outline,
        advance: arrays.floats(font.advances)[index] / 1e3,
      };
    },
    kerning: () => 0,
  };
}
