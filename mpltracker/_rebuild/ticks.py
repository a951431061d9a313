"""Stops a locator with a tiny step from filling the memory with ticks."""

import re
from typing import Any

import numpy as np
from matplotlib import dates, ticker
from matplotlib.axis import Axis

from .._document import limits
from .._matplotlib.private import hidden_settings

#: The locators whose number of ticks grows with the range of their axis, or with their base.
STEPPERS = (
    ticker.MultipleLocator,
    ticker.IndexLocator,
    ticker.LogLocator,
    dates.RRuleLocator,
    dates.MicrosecondLocator,
)
_COMPUTING = re.compile("tick(s|labels|lines)|layout|autofmt|draw|align|gridlines")
_ENOUGH_TO_TELL = 50


def may_be_computed_by(call: str) -> bool:
    return bool(_COMPUTING.search(call))


def remove_if_countless(locator: Any) -> bool:
    """Take a locator off its axis if it would give too many ticks, and say whether it was."""
    axis = locator.axis
    # A polar axis wraps the locator that it is given.
    current = {"major": axis.major, "minor": axis.minor} if isinstance(axis, Axis) else {}
    affected = [
        name
        for name, own in current.items()
        if locator in (own.locator, getattr(own.locator, "base", None))
    ]
    if not affected or _estimate(locator) <= limits.TICKS:
        return False
    axis.set(**{f"{which}_locator": ticker.NullLocator() for which in affected})
    return True


def _estimate(locator: Any) -> float:
    """Count the ticks in ever larger shares of the range, until there are enough to tell."""
    if isinstance(locator, ticker.LogLocator):
        settings = hidden_settings(locator)
        # "auto" and "all" ask for every whole multiple of each power.
        return float(settings["base"]) if isinstance(settings["subs"], str) else 0
    by_data = isinstance(locator, ticker.IndexLocator)
    low, high = sorted(
        locator.axis.get_data_interval() if by_data else locator.axis.get_view_interval()
    )
    is_dated = isinstance(locator, dates.DateLocator)
    for share in 10.0 ** np.arange(-16 if is_dated else -300, 1, 2):
        span = (high - low) * share
        try:
            # The range starts at zero, where doubles can represent the smallest spans.
            ends = dates.num2date([low, low + span]) if is_dated else (0, span)
            count = len(locator.tick_values(*ends))
        except (ValueError, OverflowError):
            # Drawing will report this, before it has made any ticks.
            continue
        if count > _ENOUGH_TO_TELL:
            return float(count / share)
    return 0
