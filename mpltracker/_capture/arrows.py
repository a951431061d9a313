"""Captures an arrow with its two ends, between which the browser turns and stretches it.

An arrow's outline is no linear function of the limits: its head turns, and a box cuts its tail.
"""

import dataclasses
import functools

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.patches import ConnectionStyle, FancyArrowPatch
from matplotlib.text import Text

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.private import arrow_ends
from .hooks import replaced_draw
from .primitives import Draw, Primitive, PrimitiveFields
from .renderer import CapturingRenderer


def with_spanning_arrow(artist: Artist, draw: Draw, renderer: CapturingRenderer) -> Draw:
    """Return a way to draw an artist that may be an arrow, or have one."""
    arrow = getattr(artist, "arrow_patch", artist)
    if not isinstance(arrow, FancyArrowPatch) or arrow_ends(arrow) is None:
        return draw
    draw_outline = draw if arrow is artist else arrow.draw
    outline: list[Primitive] = []
    style, bend = arrow.get_connectionstyle(), None
    if type(style) is ConnectionStyle.Angle or type(style) is ConnectionStyle.Angle3:
        bend = [float(style.angleA), float(style.angleB)]

    def draw_arrow(_renderer: RendererBase) -> None:
        if not renderer.probing:
            outline[:] = renderer.collect([functools.partial(draw_outline, renderer)])
        ends = np.asarray(arrow_ends(arrow), float)
        tail = _tail(artist, arrow, ends, renderer)
        for part in outline:
            points = {**part.points, "span": ends}
            fields: PrimitiveFields = {**part.fields, "bend": bend, "tail": tail}
            renderer.drawn.append(
                dataclasses.replace(part, fields=fields, points=points, merge_key=None)
            )

    def draw_whole(_renderer: RendererBase) -> None:
        with replaced_draw(arrow, draw_arrow):
            draw(renderer)

    return draw_arrow if arrow is artist else draw_whole


def _tail(
    artist: Artist, arrow: FancyArrowPatch, ends: Array, renderer: CapturingRenderer
) -> resolved.Tail | None:
    """Describe the box that an arrow starts from. A plain arrow's first end becomes its centre."""
    style = arrow.get_connectionstyle()
    if type(style) not in (ConnectionStyle.Arc3, ConnectionStyle.Angle) or arrow.patchA is None:
        return None
    box = arrow.patchA.get_window_extent(renderer)
    options, shrink = getattr(artist, "arrowprops", None), None
    if isinstance(artist, Text) and options is not None and "arrowstyle" not in options:
        ends[0] = box.get_points().mean(axis=0)
        margin = (box.width - Text.get_window_extent(artist, renderer).width) / 2
        shrink = [float(options.get("shrink", 0)), float(margin)]
    edges = (box.get_points() - ends[0]).round(3).reshape(-1)
    is_finite = np.isfinite([*edges, *(shrink or ())]).all()
    return (
        {
            "box": edges.tolist(),
            "curve": float(style.rad) if type(style) is ConnectionStyle.Arc3 else 0,
            "shrink": shrink,
        }
        if is_finite
        else None
    )
