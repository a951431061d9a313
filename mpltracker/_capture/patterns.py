"""Marks that the browser places by itself: styles, and texts around an anchor."""

import functools

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.text import Text

from .._document.arrays import Json
from .encode import color
from .marks import unit_outputs
from .primitives import Motion, Primitive, Unit
from .renderer import CapturingRenderer

_ACROSS = {"left": 0, "center": 0.5, "right": 1}
_UP = {"bottom": 0, "baseline": 0, "center": 0.5, "center_baseline": 1, "top": 1}


def drawn_by(artist: Artist, renderer: CapturingRenderer) -> list[Primitive]:
    return renderer.collect([functools.partial(artist.draw, renderer)])


def fixed_marks(artist: Artist, primitives: list[Primitive]) -> list[Json]:
    unit = Unit(artist, None, Motion.FIXED, primitives=primitives)
    return list(unit_outputs(unit, {}, 0))


def style_of(artist: Artist, primitives: list[Primitive]) -> Json | None:
    """Return the first of some paths as a mark with no outline."""
    marks = [mark for mark in fixed_marks(artist, primitives[:1]) if mark["type"] == "paths"]
    kept = ("type", "order", "fill", "stroke", "snap", "sketch")
    return (
        {**{key: marks[0].get(key) for key in kept}, "outlines": {"x": {}, "y": {}}}
        if marks
        else None
    )


def label_of(text: Text, renderer: CapturingRenderer, *, turns: bool = False) -> Json | None:
    """Return a text's marks around its anchor. One that ``turns`` is taken level."""
    if not text.get_visible() or not text.get_text():
        return None
    angle = text.get_rotation()
    text.set_rotation(0 if turns else angle)
    try:
        anchor = text.get_transform().transform(text.get_unitless_position())
        primitives = renderer.collect([functools.partial(Text.draw, text, renderer)])
        box = Text.get_window_extent(text, renderer).get_points() - anchor
    finally:
        text.set_rotation(angle)
    if not np.isfinite(box).all():
        return None
    for primitive in primitives:
        name = "at" if "at" in primitive.points else "outlines"
        primitive.points = {**primitive.points, name: primitive.points[name] - anchor}
    shares = [_ACROSS[text.get_horizontalalignment()], _UP[text.get_verticalalignment()]]
    return {
        "marks": fixed_marks(text, primitives),
        "box": box.round(3).reshape(-1).tolist(),
        "align": None if text.get_rotation_mode() == "anchor" or not turns else shares,
    }


def text_pattern(label: Text, characters: str, renderer: CapturingRenderer) -> Json:
    """Return the fields of a text mark whose strings the browser lays out."""
    properties = label.get_fontproperties()
    size = renderer.points_to_pixels(properties.get_size_in_points())
    sample = Text(0, 0, "0", fontproperties=properties, verticalalignment="baseline")
    sample.set_figure(label.figure)  # type: ignore[arg-type]
    box = sample.get_window_extent(renderer)
    horizontal, vertical = _alignment(label)
    return {
        "type": "text",
        "strings": [],
        "color": color(matplotlib.colors.to_rgba(label.get_color(), label.get_alpha())),
        "size": round(size, 4),
        "angle": label.get_rotation() or None,
        "layout": {
            "horizontal": horizontal,
            "vertical": vertical,
            "anchored": label.get_rotation_mode() == "anchor" or None,
            "ascent": round(box.y1 / size, 4),
            "descent": round(-box.y0 / size, 4),
            "font": renderer.glyphs.font_number(properties, characters),
        },
    }


def _alignment(label: Text) -> tuple[str, str]:
    horizontal, vertical = label.get_horizontalalignment(), label.get_verticalalignment()
    mode, angle = label.get_rotation_mode(), label.get_rotation()
    # These modes point the nearer end of a slanted label at its tick.
    if mode == "xtick" and 10 < angle % 90 < 85:
        horizontal = "right" if (angle % 180 < 90) != (vertical == "bottom") else "left"
    if mode == "ytick" and 10 < angle % 90 < 80:
        vertical = "top" if (angle % 180 < 90) != (horizontal == "left") else "baseline"
    return horizontal, vertical
