"""Describes tick formatters for the browser, or runs them ahead of time where it cannot."""

import math
import re
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib import dates, ticker
from matplotlib.axis import Tick, Ticker
from matplotlib.ticker import Locator

from .._document.generated import resolved
from .._matplotlib.calendars import describe_calendar, period_frequency
from .._matplotlib.private import hidden_settings
from .locators import LEGACY_LOG_RULES, stock_class
from .views import AxesView

_LOG_STYLES: dict[type, Literal["plain", "power", "scientific"]] = {
    ticker.LogFormatter: "plain",
    ticker.LogFormatterMathtext: "power",
    ticker.LogFormatterSciNotation: "scientific",
}
_NUMBER_STYLES: dict[str, Literal["f", "e", "g", "d", "%"]] = {
    "f": "f",
    "e": "e",
    "g": "g",
    "d": "d",
    "i": "d",
    "%": "%",
}
_DAYS_PER_UNIT = (365, 30, 1, 1 / 24, 1 / 1440, 1 / 86_400, 1 / 86_400_000_000)
_PRINTF = re.compile(
    r"(?P<before>(?:[^%]|%%)*)%(?P<plus>\+)?[01]?(?:\.(?P<precision>\d+))?(?P<style>[fegdi])"
    r"(?P<after>(?:[^%]|%%)*)"
)
_BRACES = re.compile(
    r"(?P<before>[^{}]*)\{x:(?P<plus>\+)?[01]?(?P<thousands>,)?(?:\.(?P<precision>\d+))?"
    r"(?P<style>[feg%])\}(?P<after>[^{}]*)"
)
#: Widths of the views for which labels are made ahead, in units of the first view.
_PREPARED_VIEWS = (1, 4, 2, 1.4, 0.7, 0.5, 0.35, 0.25, 0.17, 0.12, 0.08)
_MOST_PREPARED_LABELS = 400


def describe_formatter(
    axis_ticker: Ticker, shown: list[Tick], view: AxesView, dimension: int
) -> resolved.Formatter | None:
    """Return None where only the labels that are drawn can be trusted."""
    axis = view.axis(dimension)
    if hasattr(axis_ticker.locator, "freq") and period_frequency(axis) is not None:
        concise = _concise(dates.ConciseDateFormatter(dates.AutoDateLocator()))
        return {"kind": "none"} if axis_ticker is axis.minor else concise
    described = _described(axis_ticker.formatter)
    if described and described["kind"] in ("date", "concise") and not describe_calendar(axis):
        described = None
    return described or _prepared(axis_ticker, shown, view, dimension)


def _described(formatter: Any) -> resolved.Formatter | None:
    cls = stock_class(formatter)
    if cls is None:
        return None
    hidden = hidden_settings(formatter)
    if cls is ticker.NullFormatter:
        return {"kind": "none"}
    if cls is ticker.ScalarFormatter and not formatter.get_useLocale():
        return {
            "kind": "scalar",
            "offset": True if formatter.get_useOffset() else float(formatter.offset) or False,
            "offsetThreshold": hidden["offset_threshold"],
            "powerLimits": list(hidden["powerlimits"]) if hidden["scientific"] else None,
            "math": formatter.get_useMathText() or matplotlib.rcParams["text.usetex"] or None,
        }
    if cls in _LOG_STYLES:
        thresholds = [min(float(value), 1e300) for value in formatter.minor_thresholds]
        return {
            "kind": "log",
            "style": _LOG_STYLES[cls],
            "base": hidden["base"],
            "onlyBase": bool(formatter.labelOnlyBase),
            "thresholds": None if math.isinf(formatter.minor_thresholds[0]) else thresholds,
            "leastExponent": matplotlib.rcParams["axes.formatter.min_exponent"],
            "legacy": LEGACY_LOG_RULES or None,
        }
    if cls is ticker.LogitFormatter:
        usual = not hidden["use_overline"] and hidden["one_half"] == r"\frac{1}{2}"
        return {"kind": "logit", "minor": hidden["minor"]} if usual else None
    if cls is ticker.PercentFormatter:
        return {
            "kind": "percent",
            "full": formatter.xmax,
            "decimals": formatter.decimals,
            "symbol": formatter.symbol,
        }
    if cls is ticker.EngFormatter and not getattr(formatter, "useOffset", False):
        if formatter.get_useMathText():
            return None
        return {
            "kind": "engineering",
            "unit": formatter.unit,
            "places": formatter.places,
            "separator": formatter.sep,
        }
    if cls in (ticker.FormatStrFormatter, ticker.StrMethodFormatter):
        return _number(formatter, printf=cls is ticker.FormatStrFormatter)
    return _date(formatter, cls)


def _number(
    formatter: ticker.FormatStrFormatter | ticker.StrMethodFormatter, *, printf: bool
) -> resolved.Formatter | None:
    match = (_PRINTF if printf else _BRACES).fullmatch(formatter.fmt)
    if not match:
        return None
    before, after = (match[part].replace("%%", "%") if printf else match[part] for part in _SIDES)
    return {
        "kind": "number",
        "before": before,
        "after": after,
        "style": _NUMBER_STYLES[match["style"]],
        "precision": int(match["precision"] or 6),
        "plus": bool(match["plus"]) or None,
        "thousands": bool(match.groupdict().get("thousands")) or None,
        "hyphen": "−" not in formatter(-1.0) or None,
    }


_SIDES = ("before", "after")


def _date(formatter: Any, cls: type) -> resolved.Formatter | None:
    if cls is dates.ConciseDateFormatter:
        return _concise(formatter)
    if cls is dates.DateFormatter:
        return {"kind": "date", "formats": [formatter.fmt] * len(_DAYS_PER_UNIT)}
    if cls is dates.AutoDateFormatter:
        scaled = sorted(formatter.scaled.items())
        formats = [
            next((text for days, text in scaled if days >= unit * 0.999), formatter.defaultfmt)
            for unit in _DAYS_PER_UNIT
        ]
        if all(isinstance(text, str) for text in formats):
            return {"kind": "date", "formats": formats}
    return None


def _concise(formatter: dates.ConciseDateFormatter) -> resolved.ConciseDateFormatter:
    return {
        "kind": "concise",
        "formats": list(formatter.formats),
        "zeroFormats": list(formatter.zero_formats),
        "offsetFormats": list(formatter.offset_formats),
        "showOffset": bool(formatter.show_offset),
    }


def _prepared(
    axis_ticker: Ticker, shown: list[Tick], view: AxesView, dimension: int
) -> resolved.Formatter | None:
    """Make the labels of nearby views now, if a label depends on nothing but its value."""
    formatter, locator = axis_ticker.formatter, axis_ticker.locator
    if formatter is None or locator is None:
        return None
    stateless = type(formatter).set_locs is ticker.Formatter.set_locs
    if not stateless or isinstance(formatter, ticker.FixedFormatter) or formatter.get_offset():
        return None
    labels = {float(tick.get_loc()): tick.label1.get_text() for tick in shown}
    try:
        if any(str(formatter(v, pos)) != text for v, text in labels.items() for pos in (1, 2)):
            return None
        candidates = _nearby_ticks(locator, view, dimension)
    except Exception:
        return None
    for value in candidates:
        if len(labels) >= _MOST_PREPARED_LABELS:
            break
        try:
            text = str(formatter(value, 1))
        except Exception:
            continue
        # A label that repeats was rounded, and would name the wrong value.
        if text and text not in labels.values():
            labels.setdefault(value, text)
    return {"kind": "table", "values": np.array(list(labels)), "labels": list(labels.values())}


def _nearby_ticks(locator: Locator, view: AxesView, dimension: int) -> list[float]:
    """Return the ticks of wider and narrower views, the coarsest spacing first."""
    start, end = view.box[:, dimension]
    found: list[tuple[float, list[float]]] = []
    for width in _PREPARED_VIEWS:
        values: list[float] = []
        for first in np.arange(-0.5 if width < 1 else -1.5, 1.5, width * 0.9):
            pixels = start + np.array([first, first + width]) * (end - start)
            limits = np.sort(view.to_data(pixels, dimension))
            ends = dates.num2date(limits) if isinstance(locator, dates.DateLocator) else limits
            values += [float(value) for value in locator.tick_values(*ends)]
        found.append((width, values))
    ticks = [value for _, values in sorted(found, reverse=True) for value in values]
    # Round values claim their labels before the fractions that would round to them.
    return sorted(
        dict.fromkeys(ticks), key=lambda value: len(f"{value:.10f}".rstrip("0").split(".")[1])
    )
