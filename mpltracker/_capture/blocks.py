"""Tests long arrays piece by piece, which stays in the cache and stops at the first miss."""

from collections.abc import Callable

import numpy as np

from .._document.arrays import Array

_BLOCK = 1 << 14


def holds_throughout(test: Callable[..., bool | np.bool_], *arrays: Array) -> bool:
    return all(
        test(*(array[start : start + _BLOCK] for array in arrays))
        for start in range(0, len(arrays[0]), _BLOCK)
    )
