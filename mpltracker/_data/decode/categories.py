"""Finds the category that each row belongs to, also where it is dodged or jittered."""

from dataclasses import replace

import numpy as np

from ..._document.arrays import Array
from ..._record.log.metadata import Levels
from ..._record.log.values import Values
from ..arrays import floats
from ..columns import (
    UNEXPLAINED_PLACE,
    as_unexplained,
    as_values,
    group_column,
    is_plain,
    one_line,
    picked,
)
from ..series import Series, SeriesColumn, Shape
from .axis_reader import AxisReader

WITH_WIDTH = (Shape.BARS, Shape.SUMMARY)
#: Points further than this share of the way to the next tick do not gather around theirs.
_WIDEST_JITTER = 0.45
_MOST_ASKED_LABELS = 5000


class CategoryReader:
    """Reads the series along one axis. Bars that stand side by side are read together."""

    def __init__(self, reader: AxisReader, series: list[Series]) -> None:
        self._reader = reader
        self._bars = [
            (each.at[each.across] + each.base[each.across]) / 2
            for each in series
            if each.shape in WITH_WIDTH
            and each.at
            and each.base
            and not each.is_part
            and each.view.axis(each.across) is reader.axis
        ]
        # The first release gave the labels of such ticks a column, and programs may rely on it.
        self._has_labels = (
            any(map(self._lies_off_ticks, series))
            if reader.is_categorical
            else reader.has_fixed_ticks
        )

    def _lies_off_ticks(self, series: Series) -> bool:
        for dimension, letter in enumerate("xy"):
            own = series.find(letter)
            is_drawn = not series.is_part and letter not in series.library.exact_columns
            is_here = series.view.axis(dimension) is self._reader.axis
            if own and is_drawn and is_here and is_plain(own):
                return bool((floats(own.values.array) % 1 > 0).any())
        return False

    def read(
        self, series: Series, columns: list[SeriesColumn]
    ) -> tuple[Series, list[SeriesColumn]]:
        """Put categories in place of a series' places, if it has any.

        ``columns`` are those along this axis. The ones that are still to be read are returned too.
        """
        letter = columns[0].role[0] if columns[0].dimension is None else "xy"[columns[0].dimension]
        main = next((c for c in columns if c.role == letter), None)
        is_interval = main is not None and not _runs_across(series, columns[0])
        endings = [""] if is_interval else ["", "_low", "_high", "_width"]
        own = [column for column in columns if column.role in [letter + end for end in endings]]
        others = [column for column in columns if column not in own]
        if main and main.values.array.dtype.kind == "U" and self._reader.is_categorical:
            return series.without(*(column for column in own if column is not main)), others
        places = _middles(own, letter) if own and all(map(is_plain, own)) else None
        if places is None or (main and main.is_length):
            return series, columns
        found = self._by_levels(series, own, places) or self._by_ticks(series, own, places)
        reason = f"Its places along {letter} are given as the categories that they belong to."
        return (found.because(reason), others) if found else (series, columns)

    def _by_levels(self, series: Series, own: list[SeriesColumn], places: Array) -> Series | None:
        """Take a library's own index, unless somebody has given every tick other words."""
        by_dimension = {each.dimension: each for each in series.library.every(Levels)}
        levels = by_dimension.get(own[0].dimension or 0)
        if levels is None:
            return None
        ticks = self._reader.ticks if self._reader.has_fixed_ticks else {}
        shown = [ticks.get(place) for place in levels.places.tolist()]
        if levels.texts and all(shown) and shown != levels.texts and len(set(shown)) == len(shown):
            return None
        where = _in_order(places, levels.places) if series.shape is Shape.BARS else None
        where = _nearest(places, levels.places) if where is None else where
        texts = Values(np.array([one_line(text or "") for text in shown])) if all(shown) else None
        return _with_categories(series, own, where, levels.values, texts)

    def _by_ticks(self, series: Series, own: list[SeriesColumn], places: Array) -> Series | None:
        reader = self._reader
        if reader.calendar or reader.model_calendar or reader.unit is not None:
            return None
        if reader.scaling and not reader.scaling.changes_values:
            return self._undodged(series, own, places) if series.shape in WITH_WIDTH else None
        if reader.scaling and not (reader.has_fixed_ticks and not reader.scaling.unit):
            return None
        labels = self._asked_labels(places) or reader.ticks
        if not labels:
            return None
        ticks = np.array(sorted(labels))
        places = places % (2 * np.pi) if reader.is_angle and ticks[0] >= 0 else places
        where, is_certain = self._match(series, own, places, ticks)
        if where is None:
            return None
        texts = [labels[tick] for tick in ticks]
        if texts == [""] and len(series.columns) > len(own):
            # seaborn puts a lone box or strip at a category without a name.
            return series.without(*own)
        # Decimals that a formatter's function wrote have probably been rounded.
        is_rounded = (
            not (reader.has_fixed_ticks or reader.is_categorical)
            and as_values(texts).dtype.kind == "f"
        )
        is_known = is_certain and len(set(texts)) == len(texts) and not is_rounded
        shown = Values(np.array([one_line(text) for text in texts])) if self._has_labels else None
        levels = [Values(as_values(texts))]
        return _with_categories(series, own, where, levels, shown, keeps_places=not is_known)

    def _asked_labels(self, places: Array) -> dict[float, str]:
        """A formatter that looks its labels up knows those between the ticks too."""
        distinct = np.unique(places[np.isfinite(places)])
        if (
            (distinct % 1).any()
            or len(distinct) > _MOST_ASKED_LABELS
            or self._reader.is_categorical
        ):
            return {}
        labels = {place: self._reader.label_at(place) for place in distinct.tolist()}
        return labels if all(labels.values()) else {}

    def _match(
        self, series: Series, own: list[SeriesColumn], places: Array, ticks: Array
    ) -> tuple[Array | None, bool]:
        """Return each row's tick or -1, and whether the ticks say all that the places did."""
        reader, where = self._reader, _nearest(places, ticks)
        spacing = np.diff(ticks).min() if len(ticks) > 1 else 1
        distance = np.nan_to_num(np.abs(places - ticks[where])) / spacing
        library_says_so = (
            bool(series.library.name) and series.library.categorical_dimension == own[0].dimension
        )
        if library_says_so or (distance < 1e-6).all():
            return where, True
        if series.shape is Shape.BINS and reader.is_categorical:
            return _ticks_in_bins(own, ticks), True
        # Numbers in steps of one count things; in other steps, they measure them.
        is_counted = reader.scaling is None or np.isclose(spacing, 1)
        has_width = series.shape in WITH_WIDTH and series.across == own[0].dimension
        if series.shape is Shape.BARS and not has_width:
            # Bars that end near a tick are not dodged around it: that is how long they are.
            return None, False
        if has_width or (is_counted and series.shape is not Shape.GRID):
            dodged = self._dodged(places, ticks, spacing, has_width=has_width)
            if dodged is not None:
                return dodged, True
        gathers = series.shape in (Shape.POINTS, Shape.OTHER) and distance.max() <= _WIDEST_JITTER
        if is_counted and gathers and not reader.is_angle:
            return where, False
        on_tick = distance < 1e-6
        if (
            reader.scaling is None
            and not reader.is_angle
            and on_tick.any()
            and not (places % 0.5).any()
        ):
            return np.where(on_tick, where, -1), False
        return None, False

    def _dodged(
        self, places: Array, ticks: Array, spacing: float, *, has_width: bool
    ) -> Array | None:
        """Return the ticks of rows that are all shifted by the same distance."""
        in_order = _in_order(places, ticks)
        if in_order is not None and (has_width or len(ticks) > 1):
            return in_order
        whole = [np.sort(bars) - ticks for bars in self._bars if _in_order(bars, ticks) is not None]
        middle = (np.min(whole) + np.max(whole)) / 2 if whole and has_width else 0
        where = _nearest(places - middle, ticks)
        shifts = places - ticks[where]
        is_close = (np.abs(shifts - middle) < 0.499 * spacing).all()
        if has_width and (self._reader.is_categorical or _repeats_pattern(where, shifts / spacing)):
            return where if is_close and not _fills_gaps(places, ticks) else None
        is_even = np.ptp(shifts) < 1e-6 * spacing
        return where if is_close and is_even and (has_width or places.size > 1) else None

    def _undodged(self, series: Series, own: list[SeriesColumn], places: Array) -> Series | None:
        """Bars that stand side by side around a round number all belong to it."""
        alike = [b for b in self._bars if b.shape == places.shape and np.ptp(b - places) < 1e-9]
        step = np.diff(np.sort(places)).min() if places.size > 1 else 0
        if not alike or not 1e-9 < np.ptp([bars[0] for bars in alike]) < step * 0.999:
            return None
        ticks = list(self._reader.axis.get_majorticklocs()) if self._reader.has_fixed_ticks else []
        for middle in (np.mean(alike, axis=0), alike[0]):
            rounded = np.asarray(np.round(middle, 9))
            if not (rounded % 1).any() or np.isin(rounded, np.round(ticks, 9)).all():
                values = rounded if (rounded % 1).any() else rounded.astype(np.int64)
                return _with_categories(series, own, np.arange(len(values)), [Values(values)], None)
        return None


def _runs_across(series: Series, column: SeriesColumn) -> bool:
    """Whether a series' low and high are the sides of its rows, and not their errors."""
    return series.shape is Shape.GRID or (
        series.shape is not Shape.POINTS
        and series.shape is not Shape.LINE
        and series.across == column.dimension
    )


def _middles(columns: list[SeriesColumn], letter: str) -> Array | None:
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


def _ticks_in_bins(columns: list[SeriesColumn], ticks: Array) -> Array | None:
    low, high = (floats(column.values.array) for column in columns[:2])
    bins = np.searchsorted(low, ticks, "right") - 1
    inside = (bins >= 0) & (ticks <= high[bins])
    if len(set(bins[inside])) < inside.sum():
        return None
    where = np.full(len(low), -1)
    where[bins[inside]] = np.flatnonzero(inside)
    return where


def _with_categories(
    series: Series,
    own: list[SeriesColumn],
    where: Array,
    levels: list[Values],
    texts: Values | None,
    *,
    keeps_places: bool = False,
) -> Series:
    """Replace the columns ``own`` with the level that ``where`` gives each row."""
    first = own[0]
    letter = first.role[0]
    main = replace(
        first,
        role=letter,
        values=replace(picked(levels[0], where), name=levels[0].name or first.values.name),
        plotted=first.values.array if first.plotted is None else first.plotted,
        label=(levels[0].name or f"{letter} 1") if len(levels) > 1 else first.label,
    )
    inner = [
        group_column(replace(picked(level, where), name=level.name or f"{letter} {number}"), None)
        for number, level in enumerate(levels[1:], 2)
    ]
    places = [as_unexplained(column, UNEXPLAINED_PLACE) for column in own if keeps_places]
    if texts is not None and (first.role == letter or series.shape is Shape.GRID):
        series = series.adding(
            SeriesColumn(f"{letter}_label", picked(texts, where), label=first.label)
        )
    start = series.columns.index(first)
    later = [column for column in series.columns[start:] if column not in own]
    return series.with_columns([*series.columns[:start], main, *inner, *places, *later])
