"""Finds out whether an axis' numbers stand for dates, and for which."""

import datetime
import sys
from typing import Protocol

import numpy as np
from matplotlib import dates
from matplotlib.axis import Axis
from matplotlib.units import ConversionInterface

from .._document.generated import resolved
from .private import hidden_settings

_DAY = 86_400_000
_DATE_FORMATTERS = (dates.DateFormatter, dates.AutoDateFormatter, dates.ConciseDateFormatter)


class Frequency(Protocol):
    """pandas' spacing of periods, such as months. Older versions give only its name."""

    rule_code: str


class Timestamp(Protocol):
    """The part of ``pandas.Timestamp`` that is used here."""

    year: int
    month: int
    #: Nanoseconds since the start of 1970.
    value: int

    def normalize(self) -> "Timestamp": ...


class Period(Protocol):
    """The part of ``pandas.Period`` that is used here."""

    freqstr: str
    start_time: Timestamp
    end_time: Timestamp


def converter_of(axis: Axis) -> ConversionInterface | None:
    return axis.get_converter() if hasattr(axis, "get_converter") else axis.converter


def period_frequency(axis: Axis) -> Frequency | str | None:
    """Return the frequency of an axis on which pandas counts periods, else None."""
    frequency = getattr(axis.get_major_locator(), "freq", None)
    if frequency is None and type(converter_of(axis)).__name__ == "PeriodConverter":
        frequency = getattr(axis, "freq", None) or getattr(axis.axes, "freq", None)
    return frequency if "pandas" in sys.modules else None


def describe_calendar(axis: Axis) -> resolved.Calendar | None:
    frequency = period_frequency(axis)
    if frequency is not None:
        return _period_calendar(frequency)
    formatter = axis.get_major_formatter()
    converts = type(converter_of(axis)).__name__.endswith(("DateConverter", "DatetimeConverter"))
    if not converts and not isinstance(formatter, _DATE_FORMATTERS):
        return None
    zone = getattr(axis.get_major_locator(), "tz", None)
    if isinstance(formatter, _DATE_FORMATTERS):
        zone = getattr(formatter, "tz", None) or hidden_settings(formatter).get("tz")
    origin = int(np.datetime64(dates.get_epoch(), "ms").astype(np.int64))
    name = zone_name(dates.num2date(1000, zone).tzinfo)
    return {"unit": "millisecond", "origin": origin, "step": _DAY, "zone": name}


def zone_name(zone: datetime.tzinfo | None) -> str | None:
    """Return an IANA name or a fixed offset; None for UTC."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    if not isinstance(name, str):
        # dateutil tells the name of a zone only as the path of its file.
        name = repr(zone).strip("')").partition("zoneinfo/")[2]
    if not name:
        offset = datetime.datetime(2000, 1, 1, tzinfo=zone).strftime("%z")
        name = f"{offset[:3]}:{offset[3:5]}"
    return None if name in ("UTC", "Etc/UTC", "+00:00") else name


def period_of(ordinal: int, frequency: Frequency | str | None) -> Period:
    period: Period = sys.modules["pandas"].Period(ordinal=ordinal, freq=frequency)
    return period


def _period_calendar(frequency: Frequency | str) -> resolved.Calendar | None:
    name = frequency if isinstance(frequency, str) else frequency.rule_code
    if name == "B":
        return {"unit": "weekday", "origin": 0, "step": 1}
    first, second = (period_of(ordinal, frequency) for ordinal in (0, 1))
    if name[0] in "MQYA":
        months = [(p.start_time.year - 1970) * 12 + p.start_time.month - 1 for p in (first, second)]
        return {"unit": "month", "origin": months[0], "step": months[1] - months[0]}
    # pandas names a week after its last day.
    start, following = (
        p.end_time.normalize() if name[0] == "W" else p.start_time for p in (first, second)
    )
    step = (following.value - start.value) / 1e6
    return {"unit": "millisecond", "origin": start.value / 1e6, "step": step}
