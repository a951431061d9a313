"""Lays text out as Agg does, and keeps the outline of each glyph once."""

import functools
from collections.abc import Hashable
from typing import Any, Final

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg, get_hinting_flag
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.mathtext import MathTextParser
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.private import FontGlyph, font_with_fallbacks, hinted_layout
from .outlines import svg_path

FACE_FIELDS: Final = ("family", "style", "variant", "weight", "stretch", "math_fontfamily")

#: A glyph's outline, its x, y and em in pixels, and its hinted outline.
Row = tuple[str, float, float, float, str]

#: The font features and the language of a text, as keywords that can be a cache's key.
_Options = tuple[tuple[str, Any], ...]

_EM = 1000
_MOST_CACHED_LINES = 512
_BUNDLED_FONT = "DejaVuSans"

_to_path = TextToPath()
_math = MathTextParser("path")
#: The vertices and the codes of each glyph, by matplotlib's name for it.
_shapes: dict[str, tuple[Array, Array]] = {}
_outline_cache: dict[str, str] = {}
_hinted_cache: dict[tuple[str, float, Hashable], str] = {}
_sizes: dict[Hashable, tuple[float, float, float]] = {}


class Glyphs:
    def __init__(self, metrics: RendererAgg) -> None:
        self._metrics = metrics
        self._numbers: dict[str, int] = {}
        self._font_numbers: dict[tuple[str, str], int] = {}
        default = FontProperties()
        self._default_face = {name: getattr(default, f"get_{name}")() for name in FACE_FIELDS}
        self.fonts: list[resolved.Font] = []
        #: Looking a font up takes longer than laying out a short text.
        self._found: dict[FontProperties, FT2Font] = {}

    def face(self, font: FontProperties, math: bool) -> resolved.Face | None:
        """Return how a font differs from the default one."""
        if font.get_file():
            return {"private": True}
        own: resolved.Face = {}
        for name in FACE_FIELDS:
            if (value := getattr(font, f"get_{name}")()) != self._default_face[name]:
                own[name] = value
        return {**own, "math": True} if math else own or None

    def outlines(self) -> Array | None:
        return np.array(list(self._numbers)) if self._numbers else None

    def lay_out(self, text: str, font: FontProperties, math: bool, source: Text | None) -> Array:
        """Return a row for each glyph: its number, x, y and em in pixels, and its hinted number."""
        rows = self._math_rows(text, font) if math else self._plain_rows(text, font, source)
        numbered = [
            (self._number(outline), x, y, em, self._number(hinted))
            for outline, x, y, em, hinted in rows
            if outline
        ]
        return np.array(numbered, np.float32).reshape(-1, 5)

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

    def plain_size(self, text: str, properties: FontProperties) -> tuple[float, float, float]:
        """Return a line's width, height and descent, as Agg measures them."""
        key = self._setting(text, properties)
        if key not in _sizes:
            if len(_sizes) >= _MOST_CACHED_LINES:
                _sizes.clear()
            _sizes[key] = self._metrics.get_text_width_height_descent(text, properties, False)
        return _sizes[key]

    def _setting(
        self, text: str, properties: FontProperties
    ) -> tuple[str, FT2Font, float, float, Hashable]:
        """Return everything that decides how a line of plain text looks, as a key for caches."""
        if (font := self._found.get(properties)) is None:
            font = self._found[properties.copy()] = font_with_fallbacks(properties)
        return text, font, properties.get_size_in_points(), self._metrics.dpi, get_hinting_flag()

    def _plain_rows(self, text: str, properties: FontProperties, source: Text | None) -> list[Row]:
        options: _Options = ()
        if source is not None and hasattr(source, "get_fontfeatures"):
            options = ("features", source.get_fontfeatures()), ("language", source.get_language())
        return _laid_out(*self._setting(text, properties), options)

    def _math_rows(self, text: str, properties: FontProperties) -> list[Row]:
        dpi = self._metrics.dpi
        placed = _to_path.get_glyphs_mathtext(properties, text, _shapes)
        _shapes.update(placed[1])
        parse = _math.parse(text, dpi, properties)
        width = self._metrics.get_text_width_height_descent(text, properties, True)[0]
        stretch = width / parse.width if parse.width else 1
        if len(placed[0]) != len(parse.glyphs):
            raise ValueError(f"the math in {text!r} changes its glyphs with its size")
        rows = [
            # Since 3.11, a glyph's index follows its character, and Agg draws these very glyphs.
            _row(name, x * stretch, y, points, dpi, (font, code[1]) if len(code) > 1 else None)
            for (name, *_), (font, points, *code, x, y) in zip(placed[0], parse.glyphs, strict=True)
        ]
        em = properties.get_size_in_points() * dpi / 72
        for x, y, length, height in parse.rects:
            across, up = round(length * stretch / em * _EM), round(max(height, 1) / em * _EM)
            bar = f"m0 0h{across}v{up}h-{across}z"
            rows.append((bar, x * stretch, y, em, bar))
        return rows


@functools.lru_cache(_MOST_CACHED_LINES)
def _laid_out(
    text: str, font: FT2Font, points: float, dpi: float, _hinting: Hashable, options: _Options
) -> list[Row]:
    placed = _to_path.get_glyphs_with_font(_sized(font), text, _shapes, **dict(options))[0]
    # Agg spaces glyphs by their hinted widths, which add up to several pixels in a line.
    hinted = hinted_layout(_sized(font, points, dpi), text, dict(options))
    if len(hinted) != len(placed):
        scale = points * dpi / 72 / _to_path.FONT_SCALE
        hinted = [(x * scale, y * scale, None) for _, x, y, _ in placed]
    return [
        _row(name, x, y, points, dpi, face)
        for (name, *_), (x, y, face) in zip(placed, hinted, strict=True)
    ]


def _row(name: str, x: float, y: float, points: float, dpi: float, face: FontGlyph | None) -> Row:
    """``face`` is the glyph's font and index, where matplotlib tells them."""
    outline, em = _outline(name), points * dpi / 72
    if not (outline and face):
        return outline, x, y, em, outline
    key = name, em, get_hinting_flag()
    if key not in _hinted_cache:
        font, index = face
        _sized(font, points, dpi).load_glyph(index, flags=get_hinting_flag())
        vertices, codes = font.get_path()
        _hinted_cache[key] = svg_path(vertices, codes, _EM / em)
    return outline, x, y, em, _hinted_cache[key]


def measure_character(properties: FontProperties, character: str) -> tuple[str, int]:
    """Return a character's outline and its advance, at 1000 units to the em."""
    placed = _to_path.get_glyphs_with_font(_outline_font(properties), character + "|", _shapes)[0]
    return _outline(placed[0][0]), round(placed[-1][1] * _EM / _to_path.FONT_SCALE)


def _outline_font(properties: FontProperties) -> FT2Font:
    return _sized(font_with_fallbacks(properties))


def _sized(
    font: FT2Font, points: float = _to_path.FONT_SCALE, dpi: float = _to_path.DPI
) -> FT2Font:
    """matplotlib shares font objects, so each use must set the size. The default suits outlines."""
    font.clear()
    font.set_size(points, dpi)
    return font


def _outline(name: str) -> str:
    if name not in _outline_cache:
        vertices, codes = _shapes[name]
        _outline_cache[name] = svg_path(vertices, codes, _EM / _to_path.FONT_SCALE)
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
