"""Translates between the numbers on an axis and the dates or names that they stand for."""

import re
from typing import Any

import numpy as np
from matplotlib import category, dates, ticker

from .._calendars import converter_of, describe_calendar, period_frequency, period_of
from .._document.arrays import Array
from .values import Values

_NUMERIC_LABEL = re.compile(r"[-−+]?[\d.,]*(e[-−+]?\d+)?")


def floats(values: Any) -> Array:
    """Return doubles, with NaN where masked. They may be the given ones, so do not change them."""
    return np.asarray(np.ma.filled(np.ma.asarray(values, float), np.nan))


def agrees(given: Values, drawn: Any, axis: Any = None) -> bool:
    """Whether the values that the user gave are still the ones that are drawn."""
    expected = floats(drawn)
    if given.array.shape != expected.shape:
        return False
    kind = given.array.dtype.kind
    if kind in "UT":
        known = {name: place for place, name in _categories(axis).items()}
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


def interpreted(values: Values, axis: Any) -> tuple[Values, Values | None]:
    """Return plain numbers as what the axis makes of them, and their tick labels if need be."""
    if values.array.dtype.kind not in "iuf" or values.unit:
        return values, None
    places = floats(values.array)
    calendar = describe_calendar(axis)
    if calendar:
        return _as_dates(values, places, axis, calendar), None
    unit = axis.get_units()
    if type(unit).__module__.startswith(("astropy.units", "pint")):
        text = f"{unit:~C}" if "pint" in type(unit).__module__ else str(unit)
        return Values(values.array, values.name, text or None), None
    categories = _categories(axis)
    labels = categories or _tick_names(axis)
    if not labels or not places.size or not np.isfinite(places).all():
        return values, None
    ticks = np.array(sorted(labels))
    nearest = np.searchsorted((ticks[1:] + ticks[:-1]) / 2, places)
    distance = np.abs(ticks[nearest] - places).max()
    names = Values(np.array([labels[tick] for tick in ticks])[nearest])
    if categories and distance < 1e-9:
        return names, None
    # Bars side by side, and jittered points, lie around their category's tick.
    around = len(ticks) == 1 or np.allclose(np.diff(ticks), 1)
    return values, names if distance < 1e-9 or (around and distance < 0.5) else None


def _categories(axis: Any) -> dict[float, str]:
    converter = None if axis is None else converter_of(axis)
    if not isinstance(converter, category.StrCategoryConverter):
        return {}
    info = converter.axisinfo(axis.get_units(), axis)  # type: ignore[no-untyped-call]
    places = info.majloc()
    return dict(zip(map(float, places), info.majfmt.format_ticks(places), strict=True))


def _tick_names(axis: Any) -> dict[float, str]:
    """Return the words that the user put on fixed ticks."""
    formatter = axis.get_major_formatter()
    worded = isinstance(formatter, ticker.FixedFormatter | ticker.FuncFormatter)
    if not worded or not isinstance(axis.get_major_locator(), ticker.FixedLocator):
        return {}
    places = axis.get_majorticklocs()
    labels = dict(zip(map(float, places), map(str, formatter.format_ticks(places)), strict=True))
    repeats_numbers = all(
        _NUMERIC_LABEL.fullmatch(text) and text.replace("−", "-") in ("", f"{place:g}", str(place))
        for place, text in labels.items()
    )
    return {} if repeats_numbers else labels


def _as_dates(values: Values, places: Array, axis: Any, calendar: dict[str, Any]) -> Values:
    missing = ~np.isfinite(places)
    places = np.where(missing, 0, places)
    whole = np.floor(places).astype(np.int64)
    if calendar["unit"] == "millisecond":
        # Whole steps are counted in integers: a float of microseconds would round.
        start, step = (round(calendar[key] * 1000) for key in ("origin", "step"))
        if not step:
            return Values(whole.astype("datetime64[ns]"), values.name)
        moments = start + whole * step + np.round((places - whole) * step).astype(np.int64)
        array = _coarsest(moments.astype("datetime64[us]"))
    elif calendar["unit"] == "weekday":
        array = np.busday_offset(np.zeros(len(places), "M8[D]"), np.round(places).astype(np.int64))
    else:
        ordinals, where = np.unique(np.round(places).astype(np.int64), return_inverse=True)
        periods = [str(period_of(int(ordinal), period_frequency(axis))) for ordinal in ordinals]
        array = np.array(periods, "datetime64[M]" if calendar["step"] == 1 else str)
        array = array[where].reshape(places.shape)
    array = np.ma.array(array, mask=missing) if missing.any() else array
    return Values(array, values.name, zone=calendar.get("zone"))


def _coarsest(moments: Array) -> Array:
    for unit in ("D", "s", "ms"):
        coarse = moments.astype(f"datetime64[{unit}]")
        if (coarse == moments).all():
            return coarse
    return moments
