"""Takes the geometry of the artists in a 3D Axes, so that the browser can project it.

An artist is drawn under two flat projections, one that shows x and y and one that shows z. That
gives every vertex of every primitive, whatever call made it. Places are shares of the limits.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.collections import Collection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d import art3d
from numpy.typing import ArrayLike

from .._document.arrays import Array, Json
from .._matplotlib import axes3d
from .._matplotlib.private import arrow_ends, whole_line
from .colors import ColorScales
from .drawing import Drawing
from .encode import numbers
from .patterns import drawn_by, fixed_marks, label_of
from .primitives import Primitive

#: Perspective hides what lies beyond 1, so this leaves room for data far outside the limits.
_SHRINK = 1e-3
#: Keeps the two drawings from agreeing by chance.
_SHIFT = 0.37


def is_solid(artist: Artist) -> bool:
    return hasattr(artist, "do_3d_projection") or isinstance(artist, art3d.Line3D | art3d.Text3D)


def scaled(axis: Axis, values: ArrayLike) -> Array:
    given = np.asarray(values, float)
    if not axes3d.applies_scales():
        return given
    return np.asarray(axis.get_transform().transform(given.reshape(-1))).reshape(given.shape)


def shares(axis: Axis, values: ArrayLike) -> Array:
    low, high = scaled(axis, axis.get_view_interval())
    return np.asarray((scaled(axis, values) - low) / (high - low))


class Solids:
    def __init__(self, axes: Any, drawing: Drawing, colors: ColorScales) -> None:
        self._axes, self._drawing, self._colors = axes, drawing, colors
        self._rulers = axes.xaxis, axes.yaxis, axes.zaxis
        limits = np.array([scaled(axis, axis.get_view_interval()) for axis in self._rulers])
        spans = limits[:, 1] - limits[:, 0]
        x, y, z = np.column_stack([np.diag(1 / spans), -limits[:, 0] / spans])
        one = np.array([0, 0, 0, 1.0])
        self._probes = [
            np.array([first * _SHRINK, second * _SHRINK, -one, one])
            for first, second in ((x, y), (z + _SHIFT * one, 0 * one))
        ]

    def of(self, artist: Any) -> Iterator[Json]:
        common: Json = {"zorder": float(artist.get_zorder())}
        if isinstance(artist, art3d.Text3D):
            yield from ({**common, **each} for each in self._text(artist))
            return
        if isinstance(artist, Line2D) and artist.get_drawstyle() != "default":
            raise ValueError("matplotlib draws a line's steps anew on the screen for each view")
        rank = "collection" if isinstance(artist, Collection) else "patch"
        common |= {
            "group": self._drawing.groups.number(artist),
            "rank": rank if isinstance(artist, Collection | Patch) else None,
        }
        parts = self._arrow(artist) if arrow_ends(artist) is not None else self._paths(artist)
        yield from ({**common, **self._depth_rules(artist), **part} for part in parts)

    def _drawn(self, artist: Any, matrix: Array) -> list[Primitive]:
        with axes3d.projecting(self._axes, matrix):
            if isinstance(artist, Line2D):
                with whole_line(artist):
                    return drawn_by(artist, self._drawing.renderer)
            artist.do_3d_projection()
            return drawn_by(artist, self._drawing.renderer)

    def _points(self, first: Array, second: Array) -> list[Any]:
        to_view = self._axes.transData.inverted().transform
        x, y = to_view(first).T / _SHRINK
        z = to_view(second)[:, 0] / _SHRINK - _SHIFT
        # Rounding drops the noise of the way through pixels, which would not compress.
        return [numbers(values.round(8).astype(np.float32), repeats=False) for values in (x, y, z)]

    def _paths(self, artist: Any) -> Iterator[Json]:
        try:
            drawings = [self._drawn(artist, matrix) for matrix in self._probes]
        finally:
            self._drawn(artist, self._axes.M)
        for one, other in zip(*drawings, strict=True):
            stays = np.array_equal(one.points["outlines"], other.points["outlines"], equal_nan=True)
            moves = "at" if stays and "at" in one.points else "outlines"
            points = self._points(one.points[moves], other.points[moves])
            if moves == "outlines":
                # A collection of one shape is drawn as one marker at the origin.
                one.points.pop("at", None)
                one.fields.pop("stamped", None)
            one.points[moves] = np.zeros((1, 2))
            self._colors.note(artist, one)
            for mark in fixed_marks(artist, [one]):
                yield {"marks": [mark], "moves": moves, "points": points}

    def _arrow(self, artist: Any) -> Iterator[Json]:
        ends = []
        for matrix in (*self._probes, self._axes.M):
            with axes3d.projecting(self._axes, matrix):
                artist.do_3d_projection()
                ends.append(arrow_ends(artist))
        marks = fixed_marks(artist, drawn_by(artist, self._drawing.renderer))
        yield {"marks": marks, "moves": "ends", "points": self._points(*ends[:2])}

    def _text(self, text: Any) -> Iterator[Json]:
        label = label_of(text, self._drawing.renderer, turns=True)
        start = np.array(text.get_position_3d(), float)
        ends = np.array([start, start + axes3d.text_direction(text)]).T
        points = [
            numbers(shares(*pair), repeats=False) for pair in zip(self._rulers, ends, strict=True)
        ]
        if label:
            yield {"marks": [], "label": label, "moves": "ends", "points": points}

    def _depth_rules(self, artist: Artist) -> Json:
        if isinstance(artist, art3d.Poly3DCollection):
            order = axes3d.face_order(artist)
            place = (
                None if order["z"] is None else zip(self._rulers, (0, 0, order["z"]), strict=True)
            )
            return {
                "sort": order["sort"],
                "standsAt": place and [float(shares(*pair)) for pair in place],
            }
        if not isinstance(artist, art3d.Path3DCollection | art3d.Patch3DCollection):
            return {}
        fade = {"least": axes3d.least_opacity(artist)} if artist.get_depthshade() else None
        return {"sort": "average", "fade": fade}
