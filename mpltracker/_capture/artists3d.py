"""Takes the geometry of the artists in a 3D Axes, so that the browser can project it.

An artist is drawn under two flat projections, one that shows x and y and one that shows z. That
gives every vertex of every primitive, whatever call made it. matplotlib's own polygons need only
the first drawing, because their depths can be read. Places are shares of the limits.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, TypedDict

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.collections import Collection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d import Axes3D, art3d
from numpy.typing import ArrayLike

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib import axes3d
from .._matplotlib.private import arrow_ends, whole_line
from .colors import ColorScales
from .drawing import Drawing
from .encode import numbers
from .patterns import drawn_by, fixed_paths, label_of
from .primitives import Primitive

#: matplotlib hides what is projected beyond 1. Shrinking keeps data far outside the limits.
_SHRINK = 1e-3
#: Moves every point in the second drawing, so that a vertex which stays put is known to be fixed.
_SHIFT = 0.37


class _Geometry(TypedDict):
    marks: Sequence[resolved.PathsMark]
    moves: Literal["outlines", "at", "ends"]
    points: Sequence[resolved.Numbers]


class _DepthRules(TypedDict, total=False):
    sort: Literal["average", "min", "max"] | None
    standsAt: resolved.Triple | None
    fade: resolved.SolidFade | None


def _project(artist: Artist) -> None:
    if not hasattr(artist, "do_3d_projection"):
        raise TypeError(f"a {type(artist).__name__} cannot be projected")
    artist.do_3d_projection()


def _rounded(*coordinates: Array) -> list[resolved.Numbers]:
    """Going through pixels adds rounding noise, which would not compress."""
    return [numbers(each.round(8).astype(np.float32), repeats=False) for each in coordinates]


def is_solid(artist: Artist) -> bool:
    return hasattr(artist, "do_3d_projection") or isinstance(artist, art3d.Line3D | art3d.Text3D)


def has_usual_camera(axes: Axes3D) -> bool:
    """Whether the browser can project the Axes' data as matplotlib does."""
    return getattr(axes.get_proj, "__qualname__", "") == "Axes3D.get_proj"


def scaled(axis: Axis, values: ArrayLike) -> Array:
    given = np.asarray(values, float)
    if not axes3d.applies_scales():
        return given
    return np.asarray(axis.get_transform().transform(given.reshape(-1))).reshape(given.shape)


def shares(axis: Axis, values: ArrayLike) -> Array:
    low, high = scaled(axis, axis.get_view_interval())
    return np.asarray((scaled(axis, values) - low) / (high - low))


class Solids:
    def __init__(self, axes: Axes3D, drawing: Drawing, colors: ColorScales) -> None:
        self._axes, self._drawing, self._colors = axes, drawing, colors
        self._axis_list = axes.xaxis, axes.yaxis, axes.zaxis
        limits = np.array([scaled(axis, axis.get_view_interval()) for axis in self._axis_list])
        spans = limits[:, 1] - limits[:, 0]
        x, y, z = np.column_stack([np.diag(1 / spans), -limits[:, 0] / spans])
        one = np.array([0, 0, 0, 1.0])
        self._from_above = np.array([x * _SHRINK, y * _SHRINK, z, one])
        self._probes = [
            np.array([first * _SHRINK, second * _SHRINK, -one, one])
            for first, second in ((x, y), (z + _SHIFT * one, 0 * one))
        ]

    def of(self, artist: Artist) -> Iterator[resolved.Solid]:
        zorder = float(artist.get_zorder())
        if isinstance(artist, art3d.Text3D):
            yield from self._text(artist, zorder)
            return
        if isinstance(artist, Line2D) and artist.get_drawstyle() != "default":
            raise ValueError("matplotlib draws a line's steps anew on the screen for each view")
        group = self._drawing.groups.number(artist)
        rank: Literal["collection", "patch"] | None = None
        if isinstance(artist, Collection | Patch):
            rank = "collection" if isinstance(artist, Collection) else "patch"
        for part in self._geometry(artist):
            yield {
                "zorder": zorder,
                "group": group,
                "rank": rank,
                **self._depth_rules(artist),
                **part,
            }

    def _geometry(self, artist: Artist) -> Iterator[_Geometry]:
        if axes3d.tells_depths(artist):
            return self._polygons(artist)
        return self._paths(artist) if arrow_ends(artist) is None else self._arrow(artist)

    def _drawn(self, artist: Artist, matrix: Array) -> list[Primitive]:
        with axes3d.projecting(self._axes, matrix):
            if isinstance(artist, Line2D):
                with whole_line(artist):
                    return drawn_by(artist, self._drawing.renderer)
            _project(artist)
            return drawn_by(artist, self._drawing.renderer)

    def _restore(self, artist: Artist) -> None:
        """A line projects itself while it is drawn. Other artists need not be drawn for that."""
        if isinstance(artist, Line2D):
            self._drawn(artist, self._axes.M)
        else:
            _project(artist)

    def _in_view(self, pixels: Array) -> Array:
        return np.asarray(self._axes.transData.inverted().transform(pixels).T / _SHRINK)

    def _points(self, first: Array, second: Array) -> list[resolved.Numbers]:
        return _rounded(*self._in_view(first), self._in_view(second)[0] - _SHIFT)

    def _polygons(self, artist: art3d.Poly3DCollection) -> Iterator[_Geometry]:
        # Putting the attributes back is quicker than projecting the first view again.
        state = dict(vars(artist))
        try:
            with axes3d.projecting(self._axes, self._from_above):
                z = axes3d.vertex_depths(artist)
                drawn = drawn_by(artist, self._drawing.renderer)
        finally:
            vars(artist).update(state)
        for primitive in drawn:
            points = _rounded(*self._in_view(primitive.points["outlines"]), z)
            yield from self._parts(artist, primitive, "outlines", points)

    def _paths(self, artist: Artist) -> Iterator[_Geometry]:
        try:
            drawings = [self._drawn(artist, matrix) for matrix in self._probes]
        finally:
            self._restore(artist)
        for one, other in zip(*drawings, strict=True):
            stays = np.array_equal(one.points["outlines"], other.points["outlines"], equal_nan=True)
            moves: Literal["at", "outlines"] = "at" if stays and "at" in one.points else "outlines"
            points = self._points(one.points[moves], other.points[moves])
            yield from self._parts(artist, one, moves, points)

    def _parts(
        self,
        artist: Artist,
        drawn: Primitive,
        moves: Literal["at", "outlines"],
        points: list[resolved.Numbers],
    ) -> Iterator[_Geometry]:
        if moves == "outlines":
            # A collection of one shape is drawn as one marker at the origin.
            drawn.points.pop("at", None)
            drawn.fields.pop("stamped", None)
        drawn.points[moves] = np.zeros((1, 2))
        self._colors.note(artist, drawn)
        for mark in fixed_paths(artist, [drawn]):
            yield {"marks": [mark], "moves": moves, "points": points}

    def _arrow(self, artist: Artist) -> Iterator[_Geometry]:
        ends = []
        for matrix in (*self._probes, self._axes.M):
            with axes3d.projecting(self._axes, matrix):
                _project(artist)
                ends.append(np.asarray(arrow_ends(artist)))
        marks = fixed_paths(artist, drawn_by(artist, self._drawing.renderer))
        yield {"marks": marks, "moves": "ends", "points": self._points(*ends[:2])}

    def _text(self, text: art3d.Text3D, zorder: float) -> Iterator[resolved.Solid]:
        label = label_of(text, self._drawing.renderer, turns=True)
        start = np.array(text.get_position_3d(), float)
        ends = np.array([start, start + axes3d.text_direction(text)]).T
        points = [
            numbers(shares(*pair), repeats=False)
            for pair in zip(self._axis_list, ends, strict=True)
        ]
        if label:
            yield {"zorder": zorder, "marks": [], "label": label, "moves": "ends", "points": points}

    def _depth_rules(self, artist: Artist) -> _DepthRules:
        if isinstance(artist, art3d.Poly3DCollection):
            sort, height = axes3d.face_order(artist)
            if height is None:
                return {"sort": sort}
            place = zip(self._axis_list, (0, 0, height), strict=True)
            return {"sort": sort, "standsAt": [float(shares(*pair)) for pair in place]}
        if not isinstance(artist, art3d.Path3DCollection | art3d.Patch3DCollection):
            return {}
        if not artist.get_depthshade():
            return {"sort": "average"}
        return {"sort": "average", "fade": {"least": axes3d.least_opacity(artist)}}
