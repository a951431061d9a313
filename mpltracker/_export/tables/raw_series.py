"""Mends the series of a version 1 recording by its ticks, as src/tables/raw-series.ts does."""

import math
import re

import numpy as np

from ..._data.columns import UNEXPLAINED_PLACE
from ..._data.labels import plain_text, read_label
from ..._document.arrays import Array
from ..._document.generated import resolved, stored
from ..._document.reader import Recording

_NUMBER = re.compile(r"(-?)[$€£]?(\d[\d,]*\.?(\d*))(e[-+]?\d+)? ?([kKMB](?![A-Za-z]))?\D*")
_NO_FORMATTER: stored.Formatter = {"kind": "none"}
#: The column that replaces each column, by the old one's id. None removes a column.
_Changes = dict[int, resolved.SeriesColumn | None]
_MULTIPLIERS = {"k": 1e3, "K": 1e3, "M": 1e6, "B": 1e9}


def mended(
    series: resolved.SeriesOutput,
    views: dict[int, stored.AxesOutput],
    texts: list[stored.TextMark],
    recording: Recording,
) -> resolved.SeriesOutput:
    """``texts`` are the figure's text marks."""
    changed: _Changes = {}
    name: stored.Dimension
    for name in ("x", "y"):
        if view := views.get(series["axes"]):
            formatter, ticks = _labelling(view, views, texts, name, recording)
            changed |= _changes(series, view, name, formatter, ticks)
    columns = [kept for column in series["columns"] if (kept := changed.get(id(column), column))]
    return {**series, "columns": columns}


def _changes(
    series: resolved.SeriesOutput,
    view: stored.AxesOutput,
    name: stored.Dimension,
    formatter: stored.Formatter,
    ticks: dict[float, str],
) -> _Changes:
    axis, columns = view[name], series["columns"]
    own = [c for c in columns if c.get("axis") == name and _is_plain(c)]
    if view["kind"] == "picture" and read_label(axis.get("label", ""))[1] == "deg":
        in_radians = [c for c in own if not (np.abs(c["values"]) > 4 * math.pi).any()]
        return {id(column): _unknown(column, name) for column in in_radians}
    if formatter["kind"] == "percent":
        return {id(column): _percent(column, formatter["full"]) for column in own}
    if view["kind"] != "flat" or "calendar" in axis or all(map(_repeats_place, ticks.items())):
        return {}
    unknown = {id(column): _unknown(column, name) for column in own if "label" in axis}
    return {**unknown, **_categories(series, {c["role"]: c for c in columns}, name, ticks)}


def _labelling(
    view: stored.AxesOutput,
    views: dict[int, stored.AxesOutput],
    texts: list[stored.TextMark],
    name: stored.Dimension,
    recording: Recording,
) -> tuple[stored.Formatter, dict[float, str]]:
    """Return an axis' formatter and labels. A shared axis may have them in another Axes."""
    axis = view[name]
    for other in (view, *(views[number] for number in sorted(views))):
        if (other[name]["link"], other[name]["limits"]) == (axis["link"], axis["limits"]):
            ticking = other[name].get("ticking")
            formatter = ticking["major"]["formatter"] if ticking else _NO_FORMATTER
            if formatter["kind"] == "table":
                places = recording.numbers(formatter["values"]).tolist()
                return formatter, dict(zip(places, formatter["labels"], strict=False))
            ticks = _drawn_ticks([mark for mark in texts if mark.get("axes") == other["id"]], name)
            if ticks or formatter["kind"] != "none":
                return formatter, ticks
    return _NO_FORMATTER, {}


def _is_plain(column: resolved.SeriesColumn) -> bool:
    return column["values"].dtype.kind in "iuf" and "unit" not in column


def _drawn_ticks(texts: list[stored.TextMark], name: stored.Dimension) -> dict[float, str]:
    # An annotation or a pin depends on both of its coordinates, and a tick label on one.
    return {
        when[name]: " ".join(mark["strings"])
        for mark in texts
        if isinstance(when := mark.get("when"), dict) and list(when) == [name]
    }


def _repeats_place(tick: tuple[float, str]) -> bool:
    place, label = tick
    text = plain_text(label).strip().replace("−", "-")
    match = _NUMBER.fullmatch(text.removeprefix("+"))
    if not match or "π" in text:
        return not text or "π" in text or "^" in text
    factor = _MULTIPLIERS.get(match[5], 1) * float(f"1{match[4] or ''}")
    value = float(match[1] + match[2].replace(",", "")) * factor
    return abs(value - place) < 0.5 * 10.0 ** -len(match[3]) * factor


def _unknown(column: resolved.SeriesColumn, name: stored.Dimension) -> resolved.SeriesColumn:
    rest = column["role"].removeprefix(name).lstrip("_")
    role = "_".join(filter(None, [name, "position", rest]))
    return {"role": role, "values": column["values"], "axis": name, "unknown": UNEXPLAINED_PLACE}


def _percent(column: resolved.SeriesColumn, full: float) -> resolved.SeriesColumn:
    values = column["values"]
    if full != 100:
        shown = [
            float(f"{value * 100 / full:.15g}") for value in np.ma.getdata(values).ravel().tolist()
        ]
        values = np.ma.array(np.reshape(shown, values.shape), mask=np.ma.getmask(values))
    return {**column, "values": values, "unit": "%", "plotted": column["values"]}


def _categories(
    series: resolved.SeriesOutput,
    roles: dict[str, resolved.SeriesColumn],
    name: stored.Dimension,
    ticks: dict[float, str],
) -> _Changes:
    main, low, width, high, labels = (
        roles.get(name + end) for end in ("", "_low", "_width", "_high", "_label")
    )
    first = main or low
    if first is None or not _is_plain(first):
        return {}
    names: Array | None = labels["values"] if labels else None
    if names is None and (main or width):
        middles = np.asarray(first["values"], float) + (
            0 if main or not width else width["values"] / 2
        )
        names = _nearest_labels(middles, ticks, 0.499 if "base" in series else 1e-9)
    if names is None:
        return {}
    named: resolved.SeriesColumn = {
        "role": name,
        "values": names,
        "axis": name,
        "plotted": first["values"],
    }
    return {
        **{
            id(column): None
            for column in (low, width, high)
            if column and not (main and "base" not in series)
        },
        id(first): named,
    }


def _nearest_labels(places: Array, ticks: dict[float, str], reach: float) -> Array | None:
    known = np.array(sorted(ticks))
    if len(known) > 1 and not np.allclose(np.diff(known), 1):
        reach = 1e-9
    nearest = np.searchsorted((known[1:] + known[:-1]) / 2, places)
    if not (np.abs(known[nearest] - places) <= reach).all():
        return None
    return np.array([" ".join(ticks[place].split()) for place in known.tolist()])[nearest]
