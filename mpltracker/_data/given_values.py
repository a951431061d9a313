"""Tells whether the values that a call was given are still the ones that are drawn."""

import numpy as np
from matplotlib import category, dates
from matplotlib.axis import Axis
from numpy.typing import ArrayLike

from .._matplotlib.calendars import converter_of
from .._record.log.values import Values
from .arrays import floats


def agrees(given: Values, drawn: ArrayLike, axis: Axis | None = None) -> bool:
    """Whether the values that the user gave are still the ones that are drawn."""
    expected = floats(drawn)
    if given.array.shape != expected.shape:
        return False
    kind = given.array.dtype.kind
    if kind in "UT":
        known = {name: place for place, name in categories(axis).items()}
        numbers = np.array([known.get(name, np.nan) for name in given.array.reshape(-1).tolist()])
    else:
        numbers = floats(dates.date2num(given.array) if kind == "M" else given.array)  # type: ignore[no-untyped-call]
    if np.array_equal(numbers, expected):
        return True
    shown = np.isfinite(expected).reshape(-1)
    numbers, expected = numbers.reshape(-1)[shown], expected.reshape(-1)[shown]
    if given.unit and len(numbers) and np.isfinite(numbers).all():
        # The axis may be in another unit.
        spread = np.ptp(numbers)
        slope = np.ptp(expected) / spread if spread else 0
        numbers = expected[0] + (numbers - numbers[0]) * slope
    rounding = 1e-6 if given.array.dtype == np.float32 else 1e-12
    scale = np.abs(expected).max(initial=0)
    return bool((np.abs(numbers - expected) <= rounding * scale).all())


def categories(axis: Axis | None) -> dict[float, str]:
    """Return the names on an axis that was given text, by their places."""
    converter = None if axis is None else converter_of(axis)
    if axis is None or not isinstance(converter, category.StrCategoryConverter):
        return {}
    info = converter.axisinfo(axis.get_units(), axis)  # type: ignore[no-untyped-call]
    places = info.majloc()
    return dict(zip(map(float, places), info.majfmt.format_ticks(places), strict=True))
