"""Names the series of one table, and gives it the columns that tell them apart, each only once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping

import numpy as np

from ..._document.generated import resolved
from ..columns import is_constant, one_line
from ..figure_data import FigureData
from ..series import Series, SeriesColumn, Shape, column
from .details import PART
from .meaning import meaning_of, same_values, words_for

#: A column with one of these roles is dropped if it repeats another.
_DISPENSABLE = ("group", "label", "color", "size")


def series_names(series: list[Series], data: FigureData) -> dict[Series, str]:
    """Series of one panel have the same name only if they also look the same."""
    labels = {each: one_line(each.label or "") for each in series}
    styles = defaultdict(set)
    for each in series:
        styles[data.panels[each.view], labels[each]].add(each.style)

    def name(each: Series) -> str:
        label, style = labels[each], each.style or each.plot.function
        is_clear = len(styles[data.panels[each.view], label]) == 1
        return style if not label else label if is_clear else f"{label} ({style})"

    return {each: name(each) for each in series}


def without_copies(series: list[Series], data: FigureData) -> list[Series]:
    def copies(each: Series) -> dict[Hashable, SeriesColumn]:
        return {
            (meaning_of(own, each, data), meaning_of(other, each, data)): own
            for index, own in enumerate(each.columns)
            for place, other in enumerate(each.columns)
            if own.role in _DISPENSABLE
            and (place < index or other.role not in _DISPENSABLE)
            and same_values(own, other)
        }

    found = list(map(copies, series))
    everywhere = set(found[0]).intersection(*found)
    return [
        each.without(*(own[key] for key in everywhere))
        for each, own in zip(series, found, strict=True)
    ]


def first_parts(series: list[Series], names: Mapping[Series, Hashable]) -> list[int] | None:
    """Number the lines and shapes that have the same name, so that a reader does not join them.

    ``series`` repeats a batch for each of its lines. None means that no numbers are needed.
    """
    keys = {each: (name, _constants(each)) for each, name in names.items()}
    lengths = {each: _count_parts(each) for each in names if _is_joined(each)}
    if len({keys[each] for each in lengths}) == len(lengths):
        return None
    counts: dict[Hashable, int] = defaultdict(int)
    firsts = []
    for each in series:
        firsts.append(counts[keys[each]])
        counts[keys[each]] = firsts[-1] + lengths[each] if each in lengths else 0
    return firsts


def with_part_column(series: Series) -> Series:
    own = series.find("part")
    parts = column("part", own.values.array if own else np.zeros(1, np.int64), detail=PART)
    return series.replacing(own, parts) if own else series.adding(parts)


def _count_parts(series: Series) -> int:
    own = series.find("part")
    return int(own.values.array.max()) + 1 if own else 1


def _is_joined(series: Series) -> bool:
    return series.size > 1 and series.shape not in (Shape.POINTS, Shape.BARS, Shape.SUMMARY)


def _constants(series: Series, is_facet: bool | None = None) -> tuple[str, ...]:
    """Return the values of the variables that hold for a whole series."""
    return tuple(
        str(own.values.array.flat[0])
        for own in series.columns
        if own.role == "group" and is_constant(own) and is_facet in (None, own.channel == "panel")
    )


def needed_keys(
    series: list[Series], names: list[str], data: FigureData
) -> list[resolved.TableKey]:
    panels = [data.panels[each.view].name for each in series]
    needed: dict[resolved.TableKey, bool] = {
        "panel": not _is_told(series, panels, lambda each: _constants(each, True)),
        "series": not _is_told(series, names, lambda each: _constants(each, False))
        and names != panels
        and not all(map(_spells_name, series, names)),
    }
    if len(set(names)) == 1 and not any(map(_constants, series)):
        # Without this, nothing but the header would say what the values are.
        needed["series"] = _is_only_name(series[0], data)
    return [key for key, is_needed in needed.items() if is_needed]


def _is_only_name(series: Series, data: FigureData) -> bool:
    values = series.find("yx"[series.across])
    is_unnamed = values is not None and not words_for(values, series, data)
    return is_unnamed and bool(series.label) and series.shape in (Shape.LINE, Shape.POINTS)


def _is_told(
    series: list[Series], names: list[str], values: Callable[[Series], tuple[str, ...]]
) -> bool:
    """Whether the names are all the same, or follow from the values of other columns."""
    keys = list(map(values, series))
    pairs = set(zip(keys, names, strict=True))
    return len(set(names)) == 1 or (all(keys) and len(pairs) == len(set(keys)))


def _spells_name(series: Series, name: str) -> bool:
    texts = [own.values.array for own in series.columns if own.values.array.dtype.kind == "U"]
    return any(not np.ma.is_masked(array) and (array == name).all() for array in texts)
