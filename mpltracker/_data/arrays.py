"""Small helpers for the arrays of a series."""

from typing import TypeVar

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from .._document.arrays import Array

_Item = TypeVar("_Item")


def floats(values: ArrayLike) -> Array:
    """Return doubles, with NaN where masked. They may be the given ones, so do not change them."""
    if type(values) is np.ndarray:
        return np.asarray(values, float)
    return np.asarray(np.ma.filled(np.ma.asarray(values, float), np.nan))


def vertices_of(path: Path) -> Array:
    """matplotlib's own annotation does not say that the vertices are an array."""
    return np.asarray(path.vertices)


def oriented(across: int, place: _Item, value: _Item) -> tuple[_Item, _Item]:
    """Return x and y, given what lies along the axis ``across`` and what along the other."""
    return (value, place) if across else (place, value)
