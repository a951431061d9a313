"""Rounds a table's computed values to the digits that they deserve."""

import itertools
from collections.abc import Container
from dataclasses import replace

import numpy as np

from ..._data.arrays import floats
from ..._document.arrays import Array
from ..tables.tidy import Table, TableColumn

RULE = (
    "A value with an uncertainty is rounded at the second significant digit of that uncertainty. "
    "Other computed values keep six significant digits, or more if they vary little. A series "
    "whose values all have at most 14 digits is taken to be typed or copied, and is not rounded. "
    "Distinct values along the x axis keep as many digits as they need to stay distinct."
)
_COMPUTED_DIGITS = 6
#: A computed number nearly always needs more digits than this, by the bytes of its type.
_TYPED_DIGITS = {8: 14, 4: 7}
#: The uncertainties of a series share their last digit, unless they span more than this factor.
_WIDEST_SPREAD = 100
_MOST_DIGITS = 17


def rounded(table: Table, lengths: list[int], exact: Container[str] = ()) -> Table:
    """``lengths`` are the numbers of rows of the table's series."""
    ends = list(itertools.accumulate(lengths, initial=0))
    parts = list(itertools.starmap(slice, itertools.pairwise(ends)))
    columns = [
        _rounded_column(column, _uncertainty(column, table), parts)
        if column.values.dtype.kind == "f" and column.name not in exact
        else column
        for column in table.columns
    ]
    return Table(columns, table.meta)


def _uncertainty(column: TableColumn, table: Table) -> Array:
    """Return the smaller error of each row's value, or NaN. An error is its own uncertainty."""
    by_name = {each.name: each for each in table.columns if each.values.dtype.kind in "iuf"}
    main = column.name.removesuffix("_low").removesuffix("_high").removesuffix("_error")
    sizes = [np.full(len(column.values), np.nan)]
    for ending in (
        ("_error", "_error_low", "_error_high", "_low", "_high") if main in by_name else ()
    ):
        if other := by_name.get(main + ending):
            start = 0 if "error" in ending else floats(by_name[main].values)
            sizes.append(np.abs(floats(other.values) - start))
    usable = np.where(np.isfinite(sizes) & (np.array(sizes) > 0), sizes, np.nan)
    return np.asarray(np.fmin.reduce(usable))


def _rounded_column(column: TableColumn, uncertainty: Array, parts: list[slice]) -> TableColumn:
    exact = _as_written(column)
    places = np.full(len(exact), np.nan)
    for index, rows in enumerate(parts):
        own = column.parts.get(index)
        if own is not None and own.dtype.kind == "f" and not _is_typed(own):
            places[rows] = _decimals(exact[rows], uncertainty[rows])
    source = column.source
    is_along_x = source is not None and source.get("axis", source["role"]) == "x"
    must_differ = is_along_x and source is not None and "_error" not in source["role"]
    for more in range(_MOST_DIGITS):
        decimals = places + more
        result = _at(exact, decimals)
        if not must_differ or _stay_distinct(exact, result, parts):
            break
    else:
        return column
    values = np.ma.array(result, mask=np.ma.getmaskarray(column.values))
    return replace(column, values=values, decimals=decimals)


def _as_written(column: TableColumn) -> Array:
    """As a double, the single-precision 0.1 would be 0.10000000149011612."""
    pieces = [own for own in column.parts.values() if own.dtype == np.float32]
    values = floats(column.values).copy()
    if pieces:
        single = np.isin(values, floats(np.ma.concatenate(pieces)))
        values[single] = values[single].astype(np.float32).astype(str).astype(float)
    return values


def _is_typed(values: Array) -> bool:
    numbers = np.ma.compressed(values)
    numbers = numbers[np.isfinite(numbers)]
    form = f".{_TYPED_DIGITS[numbers.dtype.itemsize] - 1}e"
    return all(numbers.dtype.type(format(number, form)) == number for number in numbers)


def _decimals(values: Array, uncertainty: Array) -> Array:
    """Return how many digits after the point each value keeps. It may be negative."""
    finite = values[np.isfinite(values)]
    spread = np.ptp(finite) if finite.size else 0
    with np.errstate(divide="ignore", invalid="ignore"):
        plain = _COMPUTED_DIGITS - 1 - np.floor(np.log10(np.abs(values)))
        # A Julian date varies only in its last digits.
        plain = np.maximum(plain, 4 - np.floor(np.log10(spread))) if spread else plain
        known = uncertainty[np.isfinite(uncertainty)]
        if known.size and known.max() <= _WIDEST_SPREAD * known.min():
            uncertainty = np.where(np.isfinite(uncertainty), known.min(), np.nan)
        suited = 1 - np.floor(np.log10(uncertainty))
    return np.where(np.isfinite(suited), suited, plain)


def _at(values: Array, places: Array) -> Array:
    """Python rounds exactly in decimal, which NumPy does not."""
    rows = np.flatnonzero(np.isfinite(values) & np.isfinite(places))
    result = values.copy()
    pairs = zip(values[rows].tolist(), places[rows].astype(int).tolist(), strict=True)
    result[rows] = [round(value, digits) + 0.0 for value, digits in pairs]
    return result


def _stay_distinct(exact: Array, result: Array, parts: list[slice]) -> bool:
    if any(len(np.unique(result[rows])) < len(np.unique(exact[rows])) for rows in parts):
        return False
    # Between two series, 0.3 and 0.30000000000000004 are the same place.
    order = np.lexsort((exact, result))
    is_merged = np.diff(result[order]) == 0
    gaps = np.diff(exact[order])
    return not (is_merged & (gaps > 4 * np.spacing(np.abs(exact[order][1:])))).any()
