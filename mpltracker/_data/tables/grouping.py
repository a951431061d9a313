"""Decides which series share a table: those whose columns mean the same things."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..figure_data import FigureData
from ..series import Series, SeriesColumn, Shape
from .meaning import SELF_EXPLAINED, Meaning, meaning_of
from .unknowns import is_error

_MOST_EMPTY = 1 / 3
_TELLING_ROLES = ("group", "label", "part", "size", "color", "marker_area", "filled")


class _Key(NamedTuple):
    """Equal for the columns of different series that may be one column of a table."""

    meaning: Meaning
    limits: tuple[float, ...]
    #: Tells apart the columns of one series that have the same meaning, such as two bands.
    count_so_far: int


@dataclass(frozen=True)
class _Group:
    series: list[Series]
    #: The columns that all of its series have, and those that some may lack.
    core: frozenset[_Key]
    extras: frozenset[_Key]
    #: Which of a panel's grids they are, or 0.
    layer: int
    rows: int
    filled_cells: int

    def joined(self, other: "_Group") -> "_Group":
        return _Group(
            self.series + other.series,
            self.core,
            self.extras | other.extras,
            self.layer,
            self.rows + other.rows,
            self.filled_cells + other.filled_cells,
        )

    def may_join(self, other: "_Group") -> bool:
        both = self.joined(other)
        # Two columns of one name would look like one quantity.
        names = {(key.role, key.words, count) for key, _, count in both.extras}
        cells = both.rows * both.width
        is_full = both.filled_cells >= (1 - _MOST_EMPTY) * cells
        is_alike = (self.core, self.layer) == (other.core, other.layer)
        return is_alike and len(names) == len(both.extras) and is_full

    @property
    def width(self) -> int:
        return len(self.core | self.extras)


def group_series(data: FigureData) -> list[list[Series]]:
    """Return the series of each table. Both are in reading order."""

    def place(series: Series) -> tuple[int, float]:
        return data.panels[series.view].number, series.order

    alike = defaultdict(list)
    grids = Counter[Hashable]()
    for each in sorted((s for s in data.whole_series if not s.auxiliary), key=place):
        core, extras = _layout(each, data)
        if each.shape is Shape.GRID and not each.label:
            # Two grids that lie over one another show different things.
            grids[each.view, core] += 1
        alike[core, extras, grids[each.view, core]].append(each)
    tables: list[_Group] = []
    for (core, extras, layer), series in alike.items():
        rows, filled = sum(map(_count_rows, series)), sum(map(_filled_cells, series))
        group = _Group(series, core, extras, layer, rows, filled)
        for index, table in enumerate(tables):
            if table.may_join(group):
                tables[index] = table.joined(group)
                break
        else:
            tables.append(group)
    return [sorted(table.series, key=place) for table in tables]


def _layout(series: Series, data: FigureData) -> tuple[frozenset[_Key], frozenset[_Key]]:
    counts: Counter[Hashable] = Counter()
    core, extras = set[_Key](), set[_Key]()
    for column in series.columns:
        key = _key(column, series, data)
        counts[key] += 1
        (extras if _is_extra(column, series) else core).add(_Key(*key, counts[key]))
    return frozenset(core), frozenset(extras)


def _key(
    column: SeriesColumn, series: Series, data: FigureData
) -> tuple[Meaning, tuple[float, ...]]:
    """Axes without labels are only known to measure the same thing if they have the same limits."""
    meaning, dimension = meaning_of(column, series, data), column.dimension
    is_clear = meaning.words or meaning.kind != "number" or column.role in SELF_EXPLAINED
    if is_clear or dimension is None:
        return meaning, ()
    axis = series.view.axis(dimension)
    return meaning, tuple(axis.get_view_interval())


def _is_extra(column: SeriesColumn, series: Series) -> bool:
    return column.role in _TELLING_ROLES or "_is_" in column.role or is_error(column, series)


def _filled_cells(series: Series) -> int:
    arrays = [column.values.array for column in series.columns]
    shares = [np.ma.count(a) / a.size if np.ma.is_masked(a) else 1 for a in arrays]
    return round(_count_rows(series) * sum(shares))


def _count_rows(series: Series) -> int:
    return sum(each.size for each in series.represented)
