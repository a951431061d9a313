"""Tells whether two columns mean the same thing, or hold the same values."""

from typing import NamedTuple

import numpy as np

from ..figure_data import FigureData
from ..series import Series, SeriesColumn

#: Roles that need no label to be understood.
SELF_EXPLAINED = ("count", "density")


class Meaning(NamedTuple):
    role: str
    #: The label or the name of the quantity. It is empty if the figure gives none.
    words: str
    unit: str | None
    zone: str | None
    #: "number", "text", "date" and so on.
    kind: str
    detail: str | None


def words_for(column: SeriesColumn, series: Series, data: FigureData) -> str:
    """Return the text that a column will be named after."""
    if column.unknown:
        return ""
    label, dimension = column.label, column.dimension
    if label is None and dimension is not None:
        label = data.axis_label(series.view, dimension)
    main = series.find(column.role[0]) if dimension is not None else None
    return label or (main or column).values.name or ""


def meaning_of(column: SeriesColumn, series: Series, data: FigureData) -> Meaning:
    values, words = column.values, words_for(column, series, data)
    kind: str = values.array.dtype.kind
    kind = "number" if kind in "iuf" else "text" if kind in "UT" else kind
    role = column.role
    if words and column.dimension is not None and role[:2] in ("x", "y", "x_", "y_"):
        # A quantity is the same along either axis.
        role = role[1:]
    return Meaning(role, words, values.unit, values.zone, kind, column.unknown or column.detail)


def same_values(one: SeriesColumn, other: SeriesColumn) -> bool:
    first, second = one.values.array, other.values.array
    if first is second:
        return True
    kinds = {"number" if each.dtype.kind in "iuf" else each.dtype.kind for each in (first, second)}
    if len(kinds) > 1 or first.shape != second.shape:
        return False
    hidden = np.ma.getmaskarray(first)
    if not np.array_equal(hidden, np.ma.getmaskarray(second)):
        return False
    first, second = (np.ma.getdata(a)[~hidden] if hidden.any() else a for a in (first, second))
    return np.array_equal(first, second) or (
        first.dtype.kind == "f" and np.array_equal(first, second, equal_nan=True)
    )
