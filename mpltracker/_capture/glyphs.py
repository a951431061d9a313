"""Lays text out as Agg does, and keeps the outline of each glyph once."""

from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg, get_hinting_flag
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

from .._document.arrays import Array, Json
from .._private import font_with_fallbacks
from .encode import svg_path

_EM = 1000
_BUNDLED_FONT = "DejaVuSans"

_to_path = TextToPath()
_math = MathTextParser("path")
_shapes: dict[str, Any] = {}
_outline_cache: dict[str, str] = {}


class Glyphs:
    def __init__(self, metrics: RendererAgg) -> None:
        self._metrics = metrics
        self._numbers: dict[str, int] = {}
        self._font_numbers: dict[tuple[str, str], int] = {}
        self.fonts: list[Json] = []

    @property
    def outlines(self) -> list[str]:
        return list(self._numbers)

    def lay_out(self, text: str, font: FontProperties, math: bool, source: Text | None) -> Array:
        """Return a row of glyph number, x, y and em for each glyph, in pixels."""
        rows = self._math_rows(text, font) if math else self._plain_rows(text, font, source)
        return np.array([row for row in rows if row[0] is not None], np.float32).reshape(-1, 4)

    def font_number(self, properties: FontProperties, characters: str) -> int | None:
        """Store characters for the browser's own layout; None if its own font has them."""
        font = _outline_font(properties)
        if font.postscript_name == _BUNDLED_FONT and set(characters) <= set(BUNDLED_CHARACTERS):
            return None
        characters = "".join(sorted(set(characters) - {"\n"}))
        key = (font.postscript_name, characters)
        if key not in self._font_numbers:
            self._font_numbers[key] = len(self.fonts)
            measured = [measure_character(properties, character) for character in characters]
            self.fonts.append(
                {
                    "characters": characters,
                    "glyphs": np.array([self._number(path) for path, _ in measured], np.int32),
                    "advances": np.array([advance for _, advance in measured], np.int32),
                }
            )
        return self._font_numbers[key]

    def _number(self, outline: str) -> int:
        return self._numbers.setdefault(outline, len(self._numbers))

    def _glyph(self, name: str) -> int | None:
        outline = _outline(name)
        return self._number(outline) if outline else None

    def _plain_rows(self, text: str, properties: FontProperties, source: Text | None) -> list[Any]:
        options = {}
        if source is not None and hasattr(source, "get_fontfeatures"):
            options = {"features": source.get_fontfeatures(), "language": source.get_language()}
        font = _outline_font(properties)
        placed = _to_path.get_glyphs_with_font(font, text, _shapes, **options)[0]
        em = properties.get_size_in_points() * self._metrics.dpi / 72
        places = np.array([glyph[1:3] for glyph in placed]).reshape(-1, 2)
        places *= em / _to_path.FONT_SCALE
        # Agg spaces glyphs by their hinted widths, which add up to several pixels in a line.
        font.clear()
        font.set_size(properties.get_size_in_points(), self._metrics.dpi)
        hinted = np.asarray(font.set_text(text, 0, flags=get_hinting_flag())) / 64
        if hinted.shape == places.shape and not options.get("features"):
            places[:, 0] = hinted[:, 0]
        return [(self._glyph(g[0]), *place, em) for g, place in zip(placed, places, strict=True)]

    def _math_rows(self, text: str, properties: FontProperties) -> list[Any]:
        dpi = self._metrics.dpi
        placed = _to_path.get_glyphs_mathtext(properties, text, _shapes)
        _shapes.update(placed[1])
        parse = _math.parse(text, dpi, properties)
        width = self._metrics.get_text_width_height_descent(text, properties, True)[0]
        stretch = width / parse.width if parse.width else 1
        if len(placed[0]) != len(parse.glyphs):
            raise ValueError(f"the math in {text!r} changes its glyphs with its size")
        rows = [
            (self._glyph(name), glyph[-2] * stretch, glyph[-1], glyph[1] * dpi / 72)
            for (name, *_), glyph in zip(placed[0], parse.glyphs, strict=True)
        ]
        em = properties.get_size_in_points() * dpi / 72
        for x, y, length, height in parse.rects:
            across, up = round(length * stretch / em * _EM), round(max(height, 1) / em * _EM)
            rows.append((self._number(f"m0 0h{across}v{up}h-{across}z"), x * stretch, y, em))
        return rows


def measure_character(properties: FontProperties, character: str) -> tuple[str, int]:
    """Return a character's outline and its advance, at 1000 units to the em."""
    placed = _to_path.get_glyphs_with_font(_outline_font(properties), character + "|", _shapes)[0]
    return _outline(placed[0][0]), round(placed[-1][1] * _EM / _to_path.FONT_SCALE)


def _outline_font(properties: FontProperties) -> Any:
    font = font_with_fallbacks(properties)
    font.clear()
    font.set_size(_to_path.FONT_SCALE, _to_path.DPI)
    return font


def _outline(name: str) -> str:
    if name not in _outline_cache:
        _outline_cache[name] = svg_path(*_shapes[name], _EM / _to_path.FONT_SCALE)
    return _outline_cache[name]


#: The characters of DejaVu Sans that the browser carries.
BUNDLED_CHARACTERS = "".join(
    [
        *map(chr, range(0x20, 0x7F)),
        *map(chr, range(0xA1, 0xAD)),
        *map(chr, range(0xAE, 0x100)),
        *map(chr, range(0x391, 0x3A2)),
        *map(chr, range(0x3A3, 0x3AA)),
        *map(chr, range(0x3B1, 0x3CA)),
        "ϑϕϖϵ–—‘’“”†•…‰′″€ℏℓ←↑→↓↔⇒∂∇∈∏∑−∓∗∘√∝∞∫∼≃≈≠≡≤≥≪≫≲≳⊕⊗⊙⊥⋅⋆⟨⟩",
    ]
)
