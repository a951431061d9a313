"""Reads matplotlib's boxes as arrays, and as the tuples that a log can hold."""

import numpy as np
from matplotlib.transforms import BboxBase

from .._document.arrays import Array


def sides_of(box: BboxBase) -> Array:
    return np.array([box.width, box.height])


def bounds_of(box: BboxBase) -> tuple[float, float, float, float]:
    return float(box.x0), float(box.y0), float(box.width), float(box.height)
