"""Describes the tick locators that the browser can run."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib import category, dates, ticker
from matplotlib.ticker import Locator
from numpy.typing import ArrayLike

from .._document.generated import resolved
from .._matplotlib.calendars import period_frequency
from .._matplotlib.private import hidden_settings

#: matplotlib 3.11 changed how log axes count and skip decades.
LEGACY_LOG_RULES = tuple(matplotlib.__version_info__[:2]) < (3, 11)

_DATE_UNITS = (
    dates.YEARLY,
    dates.MONTHLY,
    dates.DAILY,
    dates.HOURLY,
    dates.MINUTELY,
    dates.SECONDLY,
    dates.MICROSECONDLY,
)


def stock_class(target: object) -> type | None:
    """Return the matplotlib class that does all of a ticker's work, if there is one."""
    for cls in type(target).__mro__:
        if cls.__module__ in ("matplotlib.ticker", "matplotlib.dates"):
            return cls
        overrides = [n for n, member in vars(cls).items() if callable(member) and n != "__init__"]
        # pandas' date locator differs from matplotlib's only for spans of milliseconds.
        if overrides and cls.__name__ != "PandasAutoDateLocator":
            return None
    return None


def stays_put(locator: Locator | None) -> bool:
    """Whether matplotlib too shows the same ticks after a zoom."""
    kinds = (ticker.FixedLocator, ticker.NullLocator, ticker.IndexLocator, dates.RRuleLocator)
    return isinstance(locator, (*kinds, category.StrCategoryLocator))


def describe_locator(locator: Any, *, minor: bool) -> resolved.Locator | None:
    if hasattr(locator, "freq") and period_frequency(locator.axis) is not None:
        return {"kind": "even", "count": 0} if minor else _date(dates.AutoDateLocator())
    cls = stock_class(locator)
    if cls is None:
        return None
    if cls is dates.AutoDateLocator and locator.interval_multiples:
        return _date(locator)
    hidden = hidden_settings(locator)
    return _linear(locator, cls, hidden) or _logarithmic(locator, cls, hidden)


def _linear(locator: Any, cls: type, hidden: dict[str, Any]) -> resolved.Locator | None:
    if cls in (ticker.AutoLocator, ticker.MaxNLocator):
        return {
            "kind": "maxn",
            "bins": _unless_auto(hidden["nbins"]),
            "steps": _floats(hidden["steps"]),
            "leastTicks": hidden["min_n_ticks"],
            "integer": bool(hidden["integer"]) or None,
            "symmetric": bool(hidden["symmetric"]) or None,
            "prune": hidden["prune"],
            "roundLimits": matplotlib.rcParams["axes.autolimit_mode"] == "round_numbers" or None,
        }
    if cls is ticker.MultipleLocator:
        return {"kind": "multiple", "step": hidden["edge"].step, "offset": hidden["offset"]}
    if cls is ticker.LinearLocator and not locator.presets:
        return {"kind": "even", "count": locator.numticks}
    if cls is ticker.AutoMinorLocator:
        return {"kind": "between", "divisions": _unless_auto(locator.ndivs)}
    return None


def _logarithmic(locator: Any, cls: type, hidden: dict[str, Any]) -> resolved.Locator | None:
    if cls is ticker.LogLocator:
        subs = hidden["subs"]
        return {
            "kind": "log",
            "base": hidden["base"],
            "subs": hidden["subs"] if isinstance(subs, str) else _floats(subs),
            "count": _unless_auto(locator.numticks),
            "legacy": LEGACY_LOG_RULES or None,
        }
    if cls is ticker.SymmetricalLogLocator:
        return {
            "kind": "symlog",
            "base": hidden["base"],
            "threshold": hidden["linthresh"],
            "subs": _floats(hidden["subs"]),
            "count": locator.numticks,
        }
    if cls is ticker.AsinhLocator:
        return {
            "kind": "asinh",
            "width": locator.linear_width,
            "base": locator.base,
            "subs": _floats(locator.subs or []),
            "count": locator.numticks,
            "symmetry": locator.symthresh,
        }
    if cls is ticker.LogitLocator:
        return {"kind": "logit", "minor": locator.minor, "bins": _unless_auto(hidden["nbins"])}
    return None


def _date(locator: dates.AutoDateLocator) -> resolved.DateLocator:
    return {
        "kind": "date",
        "leastTicks": locator.minticks,
        "mostTicks": [locator.maxticks[unit] for unit in _DATE_UNITS],
        "intervals": [list(locator.intervald[unit]) for unit in _DATE_UNITS],
    }


def _unless_auto(setting: int | str | None) -> int | None:
    return None if isinstance(setting, str) else setting


def _floats(values: ArrayLike) -> list[float]:
    return [float(value) for value in np.ravel(values)]
