"""Puts what a library knew in place of what it drew."""

import copy
import itertools
from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ..._document.arrays import Array
from ..._record.log.hint import Hint, Part, checksums
from ..columns import group_column, is_constant, is_plain, mark_unknown
from ..series import Column, Places, Series, Shape, column

#: The drawn columns that a variable explains.
_EXPLAINED = {"color": "color", "size": "marker_area"}


def apply_hints(series: list[Series]) -> None:
    for each in series:
        hint = each.hint
        if hint is None:
            continue
        is_unchanged = _is_unchanged(each, hint)
        each.is_part = hint.part is Part.INK
        if is_unchanged and not each.aside:
            _take_exact(each, hint)
        _take_variables(each, hint, with_rows=is_unchanged)
        _take_names(each, hint)
        each.aside = each.aside or hint.aside
        if each.label == "None" and hint.library == "pandas":
            each.label = None
        each.label = each.label or hint.label
    _drop_clashing_descriptions([each for each in series if not each.is_part and not each.aside])


def _drop_clashing_descriptions(series: list[Series]) -> None:
    """A column holds the values of several series, so it is described only if they all agree."""
    by_role = defaultdict(list)
    for each in series:
        for own in each.columns:
            by_role[own.role].append(own)
    for columns in by_role.values():
        if len({own.description for own in columns}) > 1:
            for own in columns:
                own.description = None


def _is_unchanged(series: Series, hint: Hint) -> bool:
    """Whether the artist still holds what the library gave it."""
    if series.plotted.function.startswith("fill_between"):
        return series.shape is Shape.BAND
    if series.shape is Shape.GRID and "value" in hint.exact:
        drawn, given = series.find("value"), hint.exact["value"][0].array
        return (
            drawn is not None
            and drawn.values.array.shape == given.shape
            and np.ma.allequal(
                np.ma.masked_invalid(drawn.values.array), np.ma.masked_invalid(given)
            )
        )
    pairs = zip(checksums(series.plotted.subject), hint.checksums, strict=False)
    # Swarms move sideways when they are drawn, and people make bars thinner.
    free = series.across if series.shape is Shape.BARS else hint.categorical
    return all(now == then for d, (now, then) in enumerate(pairs) if d != free)


def _take_exact(series: Series, hint: Hint) -> None:
    if hint.rows is not None:
        _keep_rows(series, hint.rows)
    exact = hint.exact
    if series.shape is Shape.BARS and 0 < len(series.members) < len(series.plotted.subject):
        shown = [member in series.members for member in series.plotted.subject]
        exact = {role: (values.map(lambda a: a[shown]), d) for role, (values, d) in exact.items()}
    if series.shape is not Shape.GRID and any(
        v.array.size not in (1, series.size) for v, _ in exact.values()
    ):
        return
    series.columns = [each for each in series.columns if each.role not in hint.dropped]
    for role, (values, dimension) in exact.items():
        if drawn := series.find(role):
            drawn.values, drawn.unknown = values, None
        else:
            series.columns.append(column(role, values, dimension))
    if series.shape is Shape.BAND and exact:
        series.shape = Shape.OTHER
    if isinstance(hint.rows, np.ndarray):
        series.at = exact["x"][0].array, exact["y"][0].array


def _keep_rows(series: Series, rows: slice | Array) -> None:
    for each in series.columns:
        each.values = each.values.map(lambda array: array[rows])
    series.at, series.base = (
        places and (places[0][rows], places[1][rows]) for places in (series.at, series.base)
    )


def _take_variables(series: Series, hint: Hint, *, with_rows: bool) -> None:
    names = {hint.names.get(0), hint.names.get(1)}
    taken = []
    for variable in hint.variables:
        values = variable.values
        if values.array.size != 1 and not (with_rows and values.array.size == series.size):
            continue
        explained = _EXPLAINED.get(variable.channel)
        series.columns = [c for c in series.columns if not (c.role == explained and c.unknown)]
        if values.name is None or values.name not in names:
            taken.append(group_column(values, variable.channel))
    series.columns[:0] = taken


def _take_names(series: Series, hint: Hint) -> None:
    for each in series.columns:
        dimension = each.dimension
        if dimension in hint.names:
            each.values = replace(each.values, name=hint.names[dimension])
        if dimension is not None or each.mappable is not None:
            each.description = hint.descriptions.get(dimension)
        if dimension in hint.layout and is_plain(each):
            mark_unknown(each, f"Where {hint.library} draws each point. These are not data values.")
        if dimension is not None and dimension == hint.unrelated:
            each.label = ""


def merge_subsets(series: list[Series]) -> None:
    """Join what a library drew category by category into one series for each group."""
    alike: dict[Any, list[Series]] = {}
    for each in series:
        hint = each.hint
        if hint and hint.run and hint.categorical is not None and not each.is_part and each.at:
            layout = tuple((c.role, c.label, c.values.array.dtype.kind) for c in each.columns)
            key = (hint.run, each.axes, each.label, each.aside, each.shape, layout)
            alike.setdefault(key, []).append(each)
    for pieces in alike.values():
        if len(pieces) > 1:
            series.insert(series.index(pieces[0]), _merged(pieces))


def _merged(pieces: list[Series]) -> Series:
    whole = copy.copy(pieces[0])
    sizes = [piece.size for piece in pieces]
    whole.columns = [
        _joined(list(columns), sizes) for columns in zip(*(p.columns for p in pieces), strict=True)
    ]
    whole.at = _joined_places([piece.at for piece in pieces])
    whole.base = whole.base and _joined_places([piece.base for piece in pieces])
    whole.is_merged, whole.parts = True, []
    for piece in pieces:
        whole.absorb(piece)
    return whole


def _joined_places(places: list[Any]) -> Places:
    return np.concatenate([x for x, _ in places]), np.concatenate([y for _, y in places])


def _joined(columns: list[Column], sizes: list[int]) -> Column:
    arrays = [each.values.array for each in columns]
    if (
        all(map(is_constant, columns))
        and all(a == arrays[0] for a in arrays)
        and columns[0].channel
    ):
        return columns[0]
    filled = itertools.starmap(np.ma.resize, zip(arrays, sizes, strict=True))
    array = np.ma.concatenate(list(filled))
    array = array if np.ma.is_masked(array) else array.data
    return replace(columns[0], values=replace(columns[0].values, array=array), plotted=None)
