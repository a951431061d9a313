"""Decides which series share a table: those whose columns mean the same things."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from ..figure_data import FigureData
from ..series import Series, SeriesColumn
from .meaning import SELF_EXPLAINED, meaning_of
from .unknowns import is_error

_MOST_EMPTY = 1 / 3
_TELLING_ROLES = ("group", "label", "part", "size", "color", "marker_area", "filled")


@dataclass(frozen=True)
class _Group:
    series: list[Series]
    #: The columns that all of its series have, and those that some may lack.
    core: frozenset[Hashable]
    extras: frozenset[Hashable]
    rows: int
    filled_cells: int

    def joined(self, other: "_Group") -> "_Group":
        return _Group(
            self.series + other.series,
            self.core,
            self.extras | other.extras,
            self.rows + other.rows,
            self.filled_cells + other.filled_cells,
        )

    @property
    def empty_share(self) -> float:
        return 1 - self.filled_cells / (self.rows * len(self.core | self.extras) or 1)


def group_series(data: FigureData) -> list[list[Series]]:
    """Return the series of each table. Both are in reading order."""

    def place(series: Series) -> tuple[int, float]:
        return data.panels[series.view].number, series.order

    alike = defaultdict(list)
    for each in sorted((s for s in data.whole_series if not s.auxiliary), key=place):
        alike[_layout(each, data)].append(each)
    tables: list[_Group] = []
    for (core, extras), series in alike.items():
        rows, filled = sum(s.size for s in series), sum(map(_filled_cells, series))
        group = _Group(series, core, extras, rows, filled)
        for index, table in enumerate(tables):
            if table.core == core and table.joined(group).empty_share <= _MOST_EMPTY:
                tables[index] = table.joined(group)
                break
        else:
            tables.append(group)
    return [sorted(table.series, key=place) for table in tables]


def _layout(series: Series, data: FigureData) -> tuple[frozenset[Hashable], frozenset[Hashable]]:
    counts: Counter[Hashable] = Counter()
    core, extras = set[Hashable](), set[Hashable]()
    for column in series.columns:
        key = _key(column, series, data)
        counts[key] += 1
        (extras if _is_extra(column, series) else core).add((key, counts[key]))
    return frozenset(core), frozenset(extras)


def _key(column: SeriesColumn, series: Series, data: FigureData) -> Hashable:
    """Axes without labels are only known to measure the same thing if they have the same limits."""
    meaning, dimension = meaning_of(column, series, data), column.dimension
    is_clear = meaning.words or meaning.kind != "number" or column.role in SELF_EXPLAINED
    if is_clear or dimension is None:
        return meaning
    axis = series.view.axis(dimension)
    return meaning, tuple(axis.get_view_interval())


def _is_extra(column: SeriesColumn, series: Series) -> bool:
    return column.role in _TELLING_ROLES or "_is_" in column.role or is_error(column, series)


def _filled_cells(series: Series) -> int:
    arrays = [column.values.array for column in series.columns]
    shares = [np.ma.count(a) / a.size if np.ma.is_masked(a) else 1 for a in arrays]
    return round(series.size * sum(shares))
