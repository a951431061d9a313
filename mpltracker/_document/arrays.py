"""The arrays that the format can hold."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

_TIME_UNITS = ("Y", "M", "W", "D", "h", "m", "s", "ms", "us", "ns")


def storable(array: Array) -> Array | None:
    """Return the array in a dtype that the format has, or None if that would change a value."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "f" and size < 4:
        return array.astype("<f4")
    if kind == "f" and size > 8:
        narrow = array.astype("<f8")
        return narrow if np.array_equal(narrow, array, equal_nan=True) else None
    if kind in "mM":
        unit, count = np.datetime_data(array.dtype)
        if unit not in _TIME_UNITS:
            return None
        return array if count == 1 else array.astype(f"{kind}8[{unit}]")
    if kind == "S":
        return np.char.decode(array, "utf-8", "replace")
    return array if kind in "biufUT" else None


def without_nan_mask(values: ArrayLike) -> Array:
    """Undo matplotlib's masking of NaN and infinities, so that they are stored as they were."""
    data = np.asarray(np.ma.getdata(values))
    mask = np.ma.getmaskarray(np.asanyarray(values))
    if data.dtype.kind == "f":
        mask = mask & np.isfinite(data)
    return np.ma.array(data, mask=mask) if mask.any() else data


def bits_of(array: Array) -> Array:
    """Return the values as whole numbers, which also tell 0 from -0, and find NaN equal to NaN."""
    return array.view(f"u{array.itemsize}")


def without_repeats(array: Array) -> Array:
    """Return the part that broadcasts to the whole, such as one row of a grid from ``meshgrid``."""
    for axis in range(array.ndim):
        layers = bits_of(array).swapaxes(axis, 0)
        if len(layers) < 2 or (layers[-1] != layers[0]).any():
            continue
        if not layers.strides[0] or (layers == layers[0]).all():
            array = array[(*[slice(None)] * axis, slice(1))]
    return array
