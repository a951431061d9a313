"""Tests long arrays in blocks. A block fits the processor's cache, and a failure ends the work."""

from collections.abc import Callable

import numpy as np

from .._document.arrays import Array

_BLOCK = 1 << 14


def holds_throughout(test: Callable[..., bool | np.bool_], *arrays: Array) -> bool:
    return all(
        test(*(array[start : start + _BLOCK] for array in arrays))
        for start in range(0, len(arrays[0]), _BLOCK)
    )
