"""Helpers for the rules that give a series the errors or the band that was drawn around it."""

from dataclasses import replace

import numpy as np
from matplotlib.container import ErrorbarContainer
from numpy.typing import ArrayLike

from ..._document.arrays import Array
from ..arrays import floats
from ..series import Series, SeriesColumn, Shape, column
from ..styles import has_marker

_OWNER_SHAPES = (Shape.LINE, Shape.POINTS, Shape.BARS)
#: Looking for an owner among more series than this would cost more than it gives.
MOST_OWNERS = 200


def owners_among(series: list[Series]) -> list[Series]:
    """Return the series that could have errors or a band."""
    found = [s for s in series if s.shape in _OWNER_SHAPES and s.at and not is_bare_errors(s)]
    return found if len(found) <= MOST_OWNERS else []


def error_columns(series: Series) -> list[SeriesColumn]:
    return [each for each in series.columns if "_error" in each.role or "_is_" in each.role]


def is_bare_errors(series: Series) -> bool:
    """Whether a series is error bars with nothing at their middles."""
    container = series.plot.subject
    if not isinstance(container, ErrorbarContainer) or series.shape is not Shape.POINTS:
        return False
    return bool(error_columns(series)) and not has_marker(container.lines[0])


def band_edges(band: Series) -> list[SeriesColumn]:
    return [each for each in band.columns if each.role[1:] in ("1", "2")]


def with_interval(
    owner: Series, along: int, rows: slice | list[int], low: ArrayLike, high: ArrayLike
) -> Series:
    for side, ends in (("low", low), ("high", high)):
        role = f"{'xy'[along]}_{side}"
        old = owner.find(role)
        array = old.values.array.copy() if old else np.ma.array(np.zeros(owner.size), mask=True)
        array[rows] = ends
        if old:
            owner = owner.replacing(old, replace(old, values=replace(old.values, array=array)))
        else:
            owner = owner.adding(column(role, array, along))
    return owner


def with_band(owner: Series, band: Series, name: str | None) -> Series:
    first, second = band_edges(band)
    pair = [first.values, second.values]
    if (floats(first.values.array) > floats(second.values.array)).any():
        arrays = [values.array for values in pair]
        pair = [replace(first.values, array=pick(*arrays)) for pick in (np.minimum, np.maximum)]
    for side, values in zip(("low", "high"), pair, strict=True):
        role = "_".join(filter(None, [first.role[0], name, side]))
        owner = owner.adding(column(role, replace(values, name=None), first.dimension))
    return owner


def rounded(points: Array) -> list[tuple[str, ...]]:
    """A bar's middle is computed from its edge, so it differs in the last digits."""
    mantissas, exponents = np.frexp(np.round(points, 12) + 0.0)
    close = np.ldexp(np.round(mantissas, 11), exponents)
    return [tuple(map(repr, point)) for point in close.tolist()]
