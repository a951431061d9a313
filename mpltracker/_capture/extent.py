"""Finds how far the drawing reaches beyond the figure's rectangle."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.path import Path

from .._document.arrays import Array
from .primitives import Primitive, Unit

_MARGIN = 6
#: In widths and heights of the figure, so that a stray label cannot shrink it to nothing.
_FARTHEST = 2


def drawn_extent(units: list[Unit], figure: Figure) -> list[int] | None:
    size = np.array(figure.bbox.size)
    low, high = np.zeros(2), size.copy()
    for unit in filter(_shows, units):
        for primitive in unit.primitives:
            points = _reach(primitive)
            points = points[np.isfinite(points).all(axis=1)]
            if len(points):
                low, high = np.minimum(low, points.min(0)), np.maximum(high, points.max(0))
    below, above = low < -1, high > size + 1
    if not below.any() and not above.any():
        return None
    low = np.where(below, np.maximum(low - _MARGIN, -_FARTHEST * size), 0)
    high = np.where(above, np.minimum(high + _MARGIN, (1 + _FARTHEST) * size), size)
    return [int(value) for value in (*np.floor(low), *np.ceil(high))]


def _shows(unit: Unit) -> bool:
    place = unit.fields.get("when")
    if isinstance(place, dict) and unit.view:
        for dimension, value in enumerate((place.get("x"), place.get("y"))):
            if value is None:
                continue
            start, end = unit.view.box[:, dimension]
            if not start - 0.01 <= unit.view.to_pixels([value], dimension)[0] <= end + 0.01:
                return False
    # A line with a model is cut off at the edge of its Axes.
    return unit.receiver is None and unit.model is None and place != "moved"


def _reach(primitive: Primitive) -> Array:
    fields, points = primitive.fields, primitive.points
    if fields.get("clip"):
        return np.empty((0, 2))
    if "clipPath" in points:
        return _vertices(primitive, "clipPath")
    if fields["type"] == "text":
        turn = np.exp(1j * np.radians(fields["angle"] or 0))
        corners = []
        for place, rows in zip(points["at"], fields["glyphs"], strict=True):
            x, y, em = rows[:, 1:4].T.astype(float)
            boxes = [
                x + across * em + 1j * (y + up * em) for across in (0, 0.7) for up in (-0.2, 0.8)
            ]
            corners.append(np.concatenate(boxes) * turn + complex(*place))
        return np.concatenate(corners).view(float).reshape(-1, 2)
    if "at" in points and "outlines" in points:
        outline = _vertices(primitive, "outlines")
        return np.concatenate([points["at"] + outline.min(0), points["at"] + outline.max(0)])
    return _vertices(primitive, "outlines") if "outlines" in points else points["corners"]


def _vertices(primitive: Primitive, name: str) -> Array:
    codes = primitive.paths[name][0]
    points = primitive.points[name]
    return points if codes is None else points[codes != Path.CLOSEPOLY]
