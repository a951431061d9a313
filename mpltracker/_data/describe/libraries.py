"""Puts what a library knew in place of what it drew."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..._document.arrays import Array
from ..._record.log.metadata import (
    Auxiliary,
    AxisName,
    Description,
    DroppedColumns,
    Failure,
    KeptRows,
    Label,
    LayoutAxis,
    Purpose,
    UnrelatedAxis,
    Variable,
    checksums,
)
from ..columns import as_unexplained, group_column, is_plain
from ..figure_data import FigureData, Rule, series_rule
from ..series import Series, SeriesColumn, Shape, column

#: The role of the drawn column that a variable explains, by the variable's channel.
_EXPLAINED = {"color": "color", "size": "marker_area"}


def warn_of_failures(data: FigureData) -> FigureData:
    failures = {
        each.library.name: failure.reason
        for each in reversed(data.series)
        if (failure := each.library.last(Failure))
    }
    for library, reason in failures.items():
        data = data.warning(
            f"The table may lack names, groups or exact values: reading what {library} knew about "
            f"the plot gave {reason}."
        )
    return data


def apply_metadata(series: Series) -> Series:
    library = series.library
    if not library.name:
        return series
    is_unchanged = _is_unchanged(series)
    if is_unchanged and not series.auxiliary:
        series = _with_exact_columns(_with_kept_rows(series))
    series = _with_variables(series, with_rows=is_unchanged)
    auxiliary, label = library.last(Auxiliary), library.last(Label)
    # pandas labels a series that has no name "None".
    own_label = None if (library.name, series.label) == ("pandas", "None") else series.label
    return replace(
        series,
        columns=tuple(_named(each, series) for each in series.columns),
        is_part=library.says(Purpose.DECORATION),
        auxiliary=series.auxiliary or (auxiliary.kind if auxiliary else None),
        label=own_label or (label.text if label else None),
    )


def drop_clashing_descriptions(data: FigureData) -> FigureData:
    """A table's column holds the values of several series, so they must agree on what it is."""
    exported = [each for each in data.whole_series if not each.auxiliary]
    descriptions = defaultdict(set)
    for own in (own for each in exported for own in each.columns):
        descriptions[own.role].add(own.description)
    return data.updated(
        each.with_columns(
            replace(own, description=None) if len(descriptions[own.role]) > 1 else own
            for own in each.columns
        )
        for each in exported
    )


def _is_unchanged(series: Series) -> bool:
    """Whether the artist still holds what the library gave it."""
    library = series.library
    if series.plot.function.startswith("fill_between"):
        return series.shape is Shape.BAND
    if series.shape is Shape.GRID and (exact := library.exact_columns.get("value")):
        drawn, given = series.find("value"), exact.values.array
        return (
            drawn is not None
            and drawn.values.array.shape == given.shape
            and np.ma.allequal(
                np.ma.masked_invalid(drawn.values.array), np.ma.masked_invalid(given)
            )
        )
    pairs = zip(checksums(series.plot.subject), library.checksums, strict=False)
    # A swarm moves sideways when it is drawn, and people make bars thinner.
    free = series.across if series.shape is Shape.BARS else library.categorical_dimension
    return all(now == then for d, (now, then) in enumerate(pairs) if d != free)


def _with_kept_rows(series: Series) -> Series:
    kept = series.library.last(KeptRows)
    if kept is None:
        return series

    def keep(array: Array) -> Array:
        return array[kept.rows]

    return replace(
        series,
        columns=tuple(replace(each, values=each.values.map(keep)) for each in series.columns),
        at=series.at and tuple(map(keep, series.at)),
        base=series.base and tuple(map(keep, series.base)),
    )


def _with_exact_columns(series: Series) -> Series:
    library = series.library
    exact = library.exact_columns
    if series.shape is Shape.BARS and 0 < len(series.members) < len(series.plot.subject):
        shown = [bar in series.members for bar in series.plot.subject]
        exact = {
            role: replace(each, values=each.values.map(lambda array: array[shown]))
            for role, each in exact.items()
        }
    fits = all(each.values.array.size in (1, series.size) for each in exact.values())
    if not fits and series.shape is not Shape.GRID:
        return series
    dropped = {role for each in library.every(DroppedColumns) for role in each.roles}
    series = series.with_columns(each for each in series.columns if each.role not in dropped)
    for role, each in exact.items():
        if drawn := series.find(role):
            series = series.replacing(drawn, replace(drawn, values=each.values, unknown=None))
        else:
            series = series.adding(column(role, each.values, each.dimension))
    if series.shape is Shape.BAND and exact:
        series = replace(series, shape=Shape.OTHER)
    if (kept := library.last(KeptRows)) and isinstance(kept.rows, np.ndarray):
        series = replace(series, at=(exact["x"].values.array, exact["y"].values.array))
    return series


def _with_variables(series: Series, *, with_rows: bool) -> Series:
    axis_names = set(_axis_names(series).values())
    taken = []
    for variable in series.library.every(Variable):
        values = variable.values
        if values.array.size != 1 and not (with_rows and values.array.size == series.size):
            continue
        explained = _EXPLAINED.get(variable.channel)
        series = series.without(*(c for c in series.columns if c.role == explained and c.unknown))
        if values.name is None or values.name not in axis_names:
            taken.append(group_column(values, variable.channel))
    return series.with_columns([*taken, *series.columns])


def _axis_names(series: Series) -> dict[int | None, str | None]:
    return {each.dimension: each.name for each in series.library.every(AxisName)}


def _named(own: SeriesColumn, series: Series) -> SeriesColumn:
    library, dimension, names = series.library, own.dimension, _axis_names(series)
    if dimension in names:
        own = replace(own, values=replace(own.values, name=names[dimension]))
    if dimension is not None or own.mappable is not None:
        descriptions = {each.dimension: each.text for each in library.every(Description)}
        own = replace(own, description=descriptions.get(dimension))
    if dimension is None:
        return own
    if library.says(LayoutAxis(dimension)) and is_plain(own):
        own = as_unexplained(
            own, f"Where {library.name} draws each point. These are not data values."
        )
    return replace(own, label="") if library.says(UnrelatedAxis(dimension)) else own


RULES = (
    Rule("the library's variables", warn_of_failures),
    series_rule("the library's variables", apply_metadata),
    Rule("the library's variables", drop_clashing_descriptions),
)
