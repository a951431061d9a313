"""Marks that the browser places by itself: styles, and texts around an anchor."""

import functools
from collections.abc import Sequence
from typing import Literal, TypedDict

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.text import Text

from .._document.generated import resolved
from .encode import color
from .marks import patterns_among, unit_outputs
from .primitives import Motion, Pattern, Primitive, Unit
from .renderer import CapturingRenderer

_ACROSS = {"left": 0, "center": 0.5, "right": 1}
_UP = {"bottom": 0, "baseline": 0, "center": 0.5, "center_baseline": 1, "top": 1}


def drawn_by(artist: Artist, renderer: CapturingRenderer) -> list[Primitive]:
    return renderer.collect([functools.partial(artist.draw, renderer)])


def fixed_marks(artist: Artist, primitives: list[Primitive]) -> list[Pattern]:
    unit = Unit(artist, None, Motion.FIXED, primitives=primitives)
    return patterns_among(unit_outputs(unit, {}, 0))


def fixed_paths(artist: Artist, primitives: list[Primitive]) -> list[resolved.PathsMark]:
    return [mark for mark in fixed_marks(artist, primitives) if mark["type"] == "paths"]


def style_of(artist: Artist, primitives: list[Primitive]) -> resolved.PathsMark | None:
    """Return the first of some paths as a mark with no outline."""
    for mark in fixed_paths(artist, primitives[:1]):
        return {
            "type": "paths",
            "order": mark["order"],
            "fill": mark.get("fill"),
            "stroke": mark.get("stroke"),
            "snap": mark.get("snap"),
            "sketch": mark.get("sketch"),
            "outlines": {"x": {}, "y": {}},
        }
    return None


def label_of(
    text: Text, renderer: CapturingRenderer, *, turns: bool = False
) -> resolved.Label | None:
    """Return a text's marks around its anchor. A text that the browser ``turns`` is unrotated."""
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


class TextStyle(TypedDict):
    """The fields of a text mark that say how its strings look."""

    type: Literal["text"]
    strings: Sequence[str]
    color: resolved.Color
    size: float
    angle: float | None
    layout: resolved.TextLayout


def text_pattern(label: Text, characters: str, renderer: CapturingRenderer) -> resolved.TextMark:
    """Return a text mark that the browser gives its strings and its places."""
    return {**text_style(label, characters, renderer), "order": 0, "at": {"x": {}, "y": {}}}


def text_style(label: Text, characters: str, renderer: CapturingRenderer) -> TextStyle:
    """Describe a label so that the browser can lay out any string of these characters like it."""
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


def _alignment(
    label: Text,
) -> tuple[
    Literal["left", "center", "right"],
    Literal["top", "center", "center_baseline", "baseline", "bottom"],
]:
    horizontal, vertical = label.get_horizontalalignment(), label.get_verticalalignment()
    mode, angle = label.get_rotation_mode(), label.get_rotation()
    # These modes point the nearer end of a slanted label at its tick.
    if mode == "xtick" and 10 < angle % 90 < 85:
        horizontal = "right" if (angle % 180 < 90) != (vertical == "bottom") else "left"
    if mode == "ytick" and 10 < angle % 90 < 80:
        vertical = "top" if (angle % 180 < 90) != (horizontal == "left") else "baseline"
    return horizontal, vertical
