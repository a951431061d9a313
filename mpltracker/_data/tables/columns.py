"""Drops the columns that say nothing of their own, and gives others a clearer role."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..._record.log.values import Values
from ..arrays import floats
from ..classify.intervals import band_edges
from ..classify.rugs import RUG_OFFSET
from ..columns import is_plain, one_line
from ..figure_data import axes_rule, series_rule
from ..series import Series, SeriesColumn, Shape


def drop_needless(series: Series) -> Series:
    needless = [column for column in series.columns if _is_needless(column, series)]
    return series.without(*needless) if len(needless) < len(series.columns) else series


def _is_needless(column: SeriesColumn, series: Series) -> bool:
    role, array = column.role, column.values.array
    if role in ("x_label", "y_label") or (np.ma.is_masked(array) and not np.ma.count(array)):
        return True
    if series.shape is Shape.GRID and role.endswith(("_low", "_high")):
        # The library made these edges up, between the coordinates that it was given.
        return role[0] in series.library.exact_columns
    if role == "group" and not column.label and array.size == 1:
        return str(array.flat[0]) == one_line(series.label or "")
    # How thick the bars are, and how far a rug is from its axis, are choices of drawing.
    letter = "xy"[series.across]
    if role == f"{letter}_width" and series.find(f"{letter}_high"):
        return True
    is_thickness = role == f"{letter}_width" and series.find(letter) is not None
    is_choice = is_thickness or column.unknown == RUG_OFFSET
    return is_choice and is_plain(replace(column, unknown=None)) and _is_even(column)


def _is_even(column: SeriesColumn) -> bool:
    values = floats(column.values.array)
    return np.allclose(values, values.flat[0], rtol=1e-9, atol=0)


def name_band_edges(series: Series) -> Series:
    edges = band_edges(series)
    if series.shape is not Shape.BAND or len(edges) != 2 or not all(map(_is_number, edges)):
        return series
    letter, (first, second) = edges[0].role[0], (floats(each.values.array) for each in edges)
    for curve, level, values in ((edges[0], edges[1], second), (edges[1], edges[0], first)):
        if not values.any():
            # The band is the area between a curve and zero.
            return series.without(level).replacing(curve, replace(curve, role=letter))
    is_apart = ~np.isclose(first, second, rtol=1e-9, atol=0)
    is_above, is_below = (first > second)[is_apart].any(), (first < second)[is_apart].any()
    if not (is_above and is_below):
        roles = ("high", "low") if is_above else ("low", "high")
        for edge, role in zip(edges, roles, strict=True):
            series = series.replacing(edge, replace(edge, role=f"{letter}_{role}"))
    return series


def _is_number(column: SeriesColumn) -> bool:
    return column.values.array.dtype.kind in "iuf"


def count_booleans(series: Series) -> Series:
    """On an axis, False and True are the numbers 0 and 1."""
    return series.with_columns(
        replace(column, values=column.values.map(lambda array: array.astype(np.int64)))
        if column.dimension is not None and column.values.array.dtype == bool
        else column
        for column in series.columns
    )


def join_equal_errors(series: Series) -> Series:
    for letter in "xy":
        low, high = (series.find(f"{letter}_error_{side}") for side in ("low", "high"))
        if low and high and np.array_equal(low.values.array, high.values.array):
            series = series.without(high).replacing(low, replace(low, role=f"{letter}_error"))
    return series


def start_stacks_at_zero(series: list[Series]) -> Iterator[Series]:
    """The lowest bars of a stack have the same columns as those on top of them."""
    bars = [each for each in series if each.shape is Shape.BARS]
    bases = {s.across: c for s in bars for c in s.columns if c.role in ("x_base", "y_base")}
    for each in bars:
        base = bases.get(each.across)
        if base and _is_number(base) and not each.find(base.role) and each.find(base.role[0]):
            zero = Values(np.zeros(1, base.values.array.dtype), unit=base.values.unit)
            yield each.adding(replace(base, values=zero, plotted=None))


RULES = (
    series_rule("the columns", drop_needless),
    series_rule("the columns", count_booleans),
    series_rule("the columns", name_band_edges),
    series_rule("the columns", join_equal_errors),
    axes_rule("the columns", start_stacks_at_zero),
)
