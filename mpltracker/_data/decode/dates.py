"""Turns the numbers on a date axis into dates."""

import sys

import numpy as np
from matplotlib.axis import Axis

from ..._document.generated import resolved
from ..._matplotlib.calendars import period_frequency, period_of
from ..._record.log.values import Values, coarsest
from ..arrays import floats


def as_model_dates(values: Values, calendar: str, counted: str) -> Values:
    """Return cftime's dates as ISO 8601 text, since NumPy has no 30 February."""
    places = floats(values.array)
    missing = ~np.isfinite(places)
    distinct, where = np.unique(np.where(missing, 0, places), return_inverse=True)
    texts = [
        each.isoformat() for each in sys.modules["cftime"].num2date(distinct, counted, calendar)
    ]
    if all(text.endswith("T00:00:00") for text in texts):
        texts = [text.partition("T")[0] for text in texts]
    array = np.array(texts)[where].reshape(places.shape)
    return Values(np.ma.array(array, mask=missing) if missing.any() else array, values.name)


def as_dates(values: Values, axis: Axis, calendar: resolved.Calendar) -> Values:
    places = floats(values.array)
    missing = ~np.isfinite(places)
    places = np.where(missing, 0, places)
    whole = np.floor(places).astype(np.int64)
    if calendar["unit"] == "millisecond":
        # Whole steps are counted in integers: a float of microseconds would round.
        start, step = round(calendar["origin"] * 1000), round(calendar["step"] * 1000)
        if not step:
            return Values(whole.astype("datetime64[ns]"), values.name)
        moments = start + whole * step + np.round((places - whole) * step).astype(np.int64)
        array = coarsest(moments.astype("datetime64[us]"))
    elif calendar["unit"] == "weekday":
        array = np.busday_offset(np.zeros(len(places), "M8[D]"), np.round(places).astype(np.int64))
    else:
        ordinals, where = np.unique(np.round(places).astype(np.int64), return_inverse=True)
        periods = [str(period_of(int(ordinal), period_frequency(axis))) for ordinal in ordinals]
        array = np.array(periods, "datetime64[M]" if calendar["step"] == 1 else str)
        array = array[where].reshape(places.shape)
    array = np.ma.array(array, mask=missing) if missing.any() else array
    return Values(array, values.name, zone=calendar.get("zone"))
