"""One typed array of data, with its name and unit."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..._document.arrays import Array


@dataclass(frozen=True)
class Values:
    array: Array
    name: str | None = None
    unit: str | None = None
    zone: str | None = None

    def map(self, change: Callable[[Array], Array]) -> "Values":
        return replace(self, array=change(self.array))

    def flat(self, count: int | None = None) -> "Values":
        """Return the values in one row, with a single one repeated ``count`` times."""
        if self.array.ndim == 1 and len(self.array) != 1:
            return self
        array = self.array.reshape(-1)
        return replace(self, array=array.repeat(count) if count and len(array) == 1 else array)


def coarsest(moments: Array) -> Array:
    """Return dates in the largest unit that keeps them all, and anything else as it is."""
    if moments.dtype.kind == "M" and np.datetime_data(moments.dtype)[0] not in "YMWD":
        for unit in ("D", "s", "ms"):
            coarse = moments.astype(f"datetime64[{unit}]")
            if ((coarse == moments) | np.isnat(moments)).all():
                return coarse
    return moments


def without_noise(computed: Array) -> Array:
    """Give 7 for 7.000000000000001: take a short decimal that is within rounding error."""
    largest = np.abs(computed[np.isfinite(computed)]).max(initial=0)
    if not 1e-9 < largest < 1e12:
        return computed
    short = np.round(computed, 11 - int(np.floor(np.log10(largest))))
    rounding = 8 * np.spacing(np.where(short == 0, largest, np.abs(computed)))
    with np.errstate(invalid="ignore"):
        return np.where(np.abs(short - computed) <= rounding, short, computed)
