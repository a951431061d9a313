"""Finds the category that each row belongs to, also where it is dodged or jittered."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..._document.arrays import Array
from ..._record.log.hint import Levels
from ..._record.log.values import Values
from ..columns import (
    UNREAD_PLACE,
    as_values,
    group_column,
    is_plain,
    mark_unknown,
    one_line,
    picked,
)
from ..series import Column, Series, Shape, floats
from .axis_reader import Ruler

_BOXY = (Shape.BARS, Shape.SUMMARY)
#: Points further than this share of the way to the next tick do not gather around theirs.
_WIDEST_JITTER = 0.45
_MOST_ASKED_LABELS = 5000


class CategoryReader:
    """Reads the series along one axis. Bars that stand side by side are read together."""

    def __init__(self, ruler: Ruler, series: list[Series]) -> None:
        self._ruler = ruler
        self._bars = [
            (each.at[each.across] + each.base[each.across]) / 2
            for each in series
            if each.shape in _BOXY
            and each.at
            and each.base
            and not each.is_part
            and each.plotted.view.axis(each.across) is ruler.axis
        ]
        # The first release gave the labels of such ticks a column, and programs may rely on it.
        self._has_labels = (
            any(map(self._lies_off_ticks, series))
            if ruler.is_categorical
            else ruler.has_fixed_ticks
        )

    def _lies_off_ticks(self, series: Series) -> bool:
        for dimension, letter in enumerate("xy"):
            own = series.find(letter)
            is_drawn = (
                own and not series.is_part and not (series.hint and letter in series.hint.exact)
            )
            if (
                own
                and is_drawn
                and is_plain(own)
                and series.plotted.view.axis(dimension) is self._ruler.axis
            ):
                return bool((floats(own.values.array) % 1 > 0).any())
        return False

    def read(self, series: Series, columns: list[Column]) -> list[Column]:
        """Put categories in place of a series' places, if it has any. Return the columns left."""
        letter = columns[0].role[0] if columns[0].dimension is None else "xy"[columns[0].dimension]
        main = next((c for c in columns if c.role == letter), None)
        is_interval = main is not None and not _runs_across(series, columns[0])
        roles = (
            [letter] if is_interval else [letter + end for end in ("", "_low", "_high", "_width")]
        )
        own = [column for column in columns if column.role in roles]
        if main and main.values.array.dtype.kind == "U" and self._ruler.is_categorical:
            series.columns = [c for c in series.columns if c is main or c not in own]
            return [column for column in columns if column not in own]
        places = _middles(own, letter) if own and all(map(is_plain, own)) else None
        if places is None or (main and main.is_length):
            return columns
        levels = series.hint and series.hint.levels.get(own[0].dimension or 0)
        if not (levels and self._by_levels(series, own, places, levels)) and not self._by_ticks(
            series, own, places
        ):
            return columns
        return [column for column in columns if column not in own]

    def _by_levels(self, series: Series, own: list[Column], places: Array, levels: Levels) -> bool:
        """Take a library's own index, unless somebody has given every tick other words."""
        ticks = self._ruler.ticks if self._ruler.has_fixed_ticks else {}
        shown = [ticks.get(place) for place in levels.places.tolist()]
        if levels.texts and all(shown) and shown != levels.texts and len(set(shown)) == len(shown):
            return False
        where = _in_order(places, levels.places) if series.shape is Shape.BARS else None
        where = _nearest(places, levels.places) if where is None else where
        texts = Values(np.array([one_line(text or "") for text in shown])) if all(shown) else None
        _replace(series, own, where, levels.values, texts)
        return True

    def _by_ticks(self, series: Series, own: list[Column], places: Array) -> bool:
        ruler = self._ruler
        if ruler.calendar or ruler.unit is not None:
            return False
        if ruler.scaling and not ruler.scaling.changes_values:
            return series.shape in _BOXY and self._undodge(series, own, places)
        if ruler.scaling and not (ruler.has_fixed_ticks and not ruler.scaling.unit):
            return False
        labels = self._asked_labels(places) or ruler.ticks
        if not labels:
            return False
        ticks = np.array(sorted(labels))
        places = places % (2 * np.pi) if ruler.is_angle and ticks[0] >= 0 else places
        where, is_certain = self._match(series, own, places, ticks)
        if where is None:
            return False
        texts = [labels[tick] for tick in ticks]
        if texts == [""] and len(series.columns) > len(own):
            # seaborn puts a lone box or strip at a category without a name.
            series.columns = [column for column in series.columns if column not in own]
            return True
        # A function's numbers are rounded.
        is_rounded = (
            not (ruler.has_fixed_ticks or ruler.is_categorical)
            and as_values(texts).dtype.kind == "f"
        )
        is_known = is_certain and len(set(texts)) == len(texts) and not is_rounded
        shown = Values(np.array([one_line(text) for text in texts])) if self._has_labels else None
        _replace(series, own, where, [Values(as_values(texts))], shown, keeps_places=not is_known)
        return True

    def _asked_labels(self, places: Array) -> dict[float, str]:
        """A formatter that looks its labels up knows those between the ticks too."""
        distinct = np.unique(places[np.isfinite(places)])
        if (distinct % 1).any() or len(distinct) > _MOST_ASKED_LABELS or self._ruler.is_categorical:
            return {}
        labels = {place: self._ruler.label_at(place) for place in distinct.tolist()}
        return labels if all(labels.values()) else {}

    def _match(
        self, series: Series, own: list[Column], places: Array, ticks: Array
    ) -> tuple[Array | None, bool]:
        """Return each row's tick or -1, and whether the ticks say all that the places did."""
        ruler, where = self._ruler, _nearest(places, ticks)
        spacing = np.diff(ticks).min() if len(ticks) > 1 else 1
        distance = np.nan_to_num(np.abs(places - ticks[where])) / spacing
        is_vouched = series.hint is not None and series.hint.categorical == own[0].dimension
        if is_vouched or (distance < 1e-6).all():
            return where, True
        if series.shape is Shape.BINS and ruler.is_categorical:
            return _ticks_in_bins(own, ticks), True
        # Numbers in steps of one count things; in other steps, they measure them.
        is_counted = ruler.scaling is None or np.isclose(spacing, 1)
        is_boxy = series.shape in _BOXY and series.across == own[0].dimension
        if is_boxy or (is_counted and series.shape is not Shape.GRID):
            dodged = self._dodged(places, ticks, spacing, is_boxy=is_boxy)
            if dodged is not None:
                return dodged, True
        gathers = series.shape in (Shape.POINTS, Shape.OTHER) and distance.max() <= _WIDEST_JITTER
        if is_counted and gathers and not ruler.is_angle:
            return where, False
        on_tick = distance < 1e-6
        if (
            ruler.scaling is None
            and not ruler.is_angle
            and on_tick.any()
            and not (places % 0.5).any()
        ):
            return np.where(on_tick, where, -1), False
        return None, False

    def _dodged(
        self, places: Array, ticks: Array, spacing: float, *, is_boxy: bool
    ) -> Array | None:
        """Return the ticks of rows that are all shifted by the same distance."""
        in_order = _in_order(places, ticks)
        if in_order is not None and (is_boxy or len(ticks) > 1):
            return in_order
        whole = [np.sort(bars) - ticks for bars in self._bars if _in_order(bars, ticks) is not None]
        middle = (np.min(whole) + np.max(whole)) / 2 if whole and is_boxy else 0
        where = _nearest(places - middle, ticks)
        shifts = places - ticks[where]
        is_close = (np.abs(shifts - middle) < 0.499 * spacing).all()
        if is_boxy and (self._ruler.is_categorical or _repeats_pattern(where, shifts / spacing)):
            return where if is_close and not _fills_gaps(places, ticks) else None
        is_even = np.ptp(shifts) < 1e-6 * spacing
        return where if is_close and is_even and (is_boxy or places.size > 1) else None

    def _undodge(self, series: Series, own: list[Column], places: Array) -> bool:
        """Bars that stand side by side around a round number all belong to it."""
        alike = [b for b in self._bars if b.shape == places.shape and np.ptp(b - places) < 1e-9]
        step = np.diff(np.sort(places)).min() if places.size > 1 else 0
        if not alike or not 1e-9 < np.ptp([bars[0] for bars in alike]) < step * 0.999:
            return False
        ticks = self._ruler.axis.get_majorticklocs() if self._ruler.has_fixed_ticks else []
        for middle in (np.mean(alike, axis=0), alike[0]):
            round_: Any = np.round(middle, 9)
            if not (round_ % 1).any() or np.isin(round_, np.round(ticks, 9)).all():
                values = round_ if (round_ % 1).any() else round_.astype(np.int64)
                _replace(series, own, np.arange(len(values)), [Values(values)], None)
                return True
        return False


def _runs_across(series: Series, column: Column) -> bool:
    """Whether a series' low and high are the sides of its rows, and not their errors."""
    return series.shape is Shape.GRID or (
        series.shape is not Shape.POINTS
        and series.shape is not Shape.LINE
        and series.across == column.dimension
    )


def _middles(columns: list[Column], letter: str) -> Array | None:
    found: dict[str, Array] = {column.role: floats(column.values.array) for column in columns}
    low = found.get(f"{letter}_low")
    if letter in found or low is None:
        return found.get(letter)
    if f"{letter}_high" in found:
        return np.asarray((low + found[f"{letter}_high"]) / 2)
    return low + found[f"{letter}_width"] / 2 if f"{letter}_width" in found else None


def _nearest(places: Array, ticks: Array) -> Array:
    order = np.argsort(ticks)
    nearest = order[np.searchsorted((ticks[order][1:] + ticks[order][:-1]) / 2, places)]
    return np.where(np.isfinite(places), nearest, -1)


def _in_order(places: Array, ticks: Array) -> Array | None:
    """Where there is a row for each tick, all shifted alike by less than a step, pair them."""
    if places.shape != ticks.shape:
        return None
    shifts = np.sort(places) - np.sort(ticks)
    step = np.diff(np.sort(ticks)).min() if len(ticks) > 1 else 1
    is_even = np.ptp(shifts) <= 1e-6 * step and abs(shifts[0]) < step * 0.999
    return np.argsort(ticks)[np.argsort(np.argsort(places))] if is_even else None


def _repeats_pattern(where: Array, shifts: Array) -> bool:
    """Whether the rows stand around each of their ticks in the same way."""
    patterns = [np.sort(shifts[where == tick]).round(6).tolist() for tick in np.unique(where)]
    return len(patterns) > 1 and all(pattern == patterns[0] for pattern in patterns)


def _fills_gaps(places: Array, ticks: Array) -> bool:
    """Whether there are bars on the ticks and more between them: only some have a label."""
    on_tick = np.isin(np.round(places, 9), np.round(ticks, 9))
    return bool(on_tick.any() and not on_tick.all() and not (places % 1).any())


def _ticks_in_bins(columns: list[Column], ticks: Array) -> Array | None:
    low, high = (floats(column.values.array) for column in columns[:2])
    bins = np.searchsorted(low, ticks, "right") - 1
    inside = (bins >= 0) & (ticks <= high[bins])
    if len(set(bins[inside])) < inside.sum():
        return None
    where = np.full(len(low), -1)
    where[bins[inside]] = np.flatnonzero(inside)
    return where


def _replace(
    series: Series,
    own: list[Column],
    where: Array,
    levels: list[Values],
    texts: Values | None,
    *,
    keeps_places: bool = False,
) -> None:
    first = own[0]
    letter = first.role[0]
    name = levels[0].name or first.values.name
    main = replace(first, role=letter, values=replace(picked(levels[0], where), name=name))
    main.plotted = first.values.array if first.plotted is None else first.plotted
    columns = [main]
    if len(levels) > 1:
        main.label = levels[0].name or f"{letter} 1"
        columns += [
            group_column(
                replace(picked(level, where), name=level.name or f"{letter} {number}"), None
            )
            for number, level in enumerate(levels[1:], 2)
        ]
    if texts is not None and (first.role == letter or series.shape is Shape.GRID):
        series.columns.append(Column(f"{letter}_label", picked(texts, where), label=first.label))
    for column in own if keeps_places else ():
        mark_unknown(column, UNREAD_PLACE)
        columns.append(column)
    start = series.columns.index(first)
    series.columns[start:] = columns + [c for c in series.columns[start:] if c not in own]
