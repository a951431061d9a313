"""Reads seaborn's plotters: which variable is where, and which subset is being drawn."""

import weakref
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, Protocol

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..log.metadata import (
    Auxiliary,
    AxisName,
    CategoricalAxis,
    Label,
    LayoutAxis,
    Levels,
    LibraryCall,
    Purpose,
    SourceRows,
    Variable,
)
from . import seaborn_objects
from . import seaborn_statistics as statistics
from .copies import Facts, exact, levels_of, single, typed
from .stack import Stack, Variables

_CHANNELS = {"hue": "color", "size": "size", "style": "style"}

#: seaborn makes a plotter for each call of one of its functions.
_calls: weakref.WeakKeyDictionary[object, LibraryCall] = weakref.WeakKeyDictionary()


class _Plotter(Protocol):
    """The part of seaborn's categorical plotter that is read here."""

    #: "x" or "y", for the axis that holds the categories.
    orient: str
    input_format: str
    #: The user's name for each of "x", "y", "hue" and so on.
    variables: Mapping[str, Hashable]
    var_types: Mapping[str, str]
    var_levels: Mapping[str, Sequence[Hashable]]


def read(stack: Stack) -> Facts:
    if "_plot_layer" in stack.functions:
        yield from seaborn_objects.read(stack)
        return
    yield from _facets(stack) + _pair_hue(stack)
    plotter = stack.variables().get("self")
    reader = _READERS.get((stack.module.partition(".")[2], stack.functions[0]))
    if plotter is None or reader is None:
        return
    yield _calls.setdefault(plotter, LibraryCall())
    if hasattr(plotter, "variables"):
        yield from (AxisName(d, _name(stack, "xy"[d])) for d in (0, 1))
        subset = _subset(stack)
        yield from [
            Variable(channel, single(subset[key], _name(stack, key)))
            for key, channel in _CHANNELS.items()
            if key in subset and not _repeats_axis(plotter, key)
        ]
    if stack.module.endswith("regression"):
        names = [getattr(values, "name", None) for values in (plotter.x, plotter.y)]
        yield from (AxisName(d, None if n is None else str(n)) for d, n in enumerate(names))
    if stack.module.endswith("categorical"):
        yield from _categories(plotter, stack.nearest("ax"))
    yield from statistics.interval(stack)
    yield from reader(stack, stack.variables())


def _subset(stack: Stack) -> Variables:
    """Return the values that choose the rows which are being drawn."""
    # Violins are all measured first, and drawn in a loop of their own.
    is_violin = stack.functions[0] == "plot_violins"
    return (
        stack.variables()["violin"]["sub_vars"] if is_violin else stack.nearest("sub_vars")
    ) or {}


def _name(stack: Stack, key: str) -> str | None:
    """A figure-level function renames the variables before it passes them on."""
    plotter = stack.variables("relplot")["p"] if "relplot" in stack.functions else None
    name = str((plotter or stack.variables()["self"]).variables.get(key))
    # A joint plot makes this text of a missing name.
    return None if name == "None" else name


def _repeats_axis(plotter: _Plotter, key: str) -> bool:
    """Whether the hue only colours the categories that an axis already names."""
    if key != "hue" or not hasattr(plotter, "_redundant_hue"):
        return False
    names = plotter.variables
    same = names.get("hue") is not None and names["hue"] == names.get(plotter.orient)
    return bool(plotter._redundant_hue or same or plotter.input_format == "wide")


def _facets(stack: Stack) -> list[Variable]:
    """Return what a FacetGrid has chosen the data by."""
    axes = stack.nearest("ax")
    for found in stack.outward():
        grid: Any = getattr(found.get("self"), "facets", None) or found.get("self")
        if not hasattr(grid, "axes_dict"):
            continue
        names = [name for name in (grid._row_var, grid._col_var) if name is not None]
        key: Any = next((key for key, own in grid.axes_dict.items() if own is axes), None)
        values = key if len(names) == 2 else [key]
        variables = [
            Variable("panel", single(value, str(name).strip("_")))
            for name, value in zip(names, values if key is not None else (), strict=False)
        ]
        if (level := stack.nearest("hue_k")) is not None and grid._hue_var is not None:
            hue = single(grid.hue_names[level], grid._hue_var)
            variables.append(Variable("color", hue))
        return variables
    return []


def _pair_hue(stack: Stack) -> list[Variable]:
    """A PairGrid splits the data itself for a function that takes no hue."""
    for found in stack.outward():
        name = getattr(found.get("self"), "_hue_var", None)
        if "label_k" in found and name is not None:
            return [Variable("color", single(found["label_k"], name))]
    return []


def _categories(plotter: _Plotter, axes: Axes) -> Facts:
    dimension = "xy".index(plotter.orient)
    yield CategoricalAxis(dimension)
    if plotter.var_types[plotter.orient] != "categorical":
        # With native_scale, the ticks do not say which values were dodged or jittered.
        levels = plotter.var_levels[plotter.orient]
        places = axes.convert_yunits(levels) if dimension else axes.convert_xunits(levels)
        yield Levels(dimension, np.array(places, float), [typed(list(levels))], [])


def _row_variables(stack: Stack, rows: Any) -> Facts:
    """Read the variables that differ from row to row."""
    plotter = stack.variables()["self"]
    subset = _subset(stack)
    yield from [
        Variable(channel, typed(rows[key], _name(stack, key)), is_per_row=True)
        for key, channel in _CHANNELS.items()
        if key in plotter.variables and key not in subset and not _repeats_axis(plotter, key)
    ]
    yield from _source_rows(stack, rows.index)


def _source_rows(stack: Stack, index: object) -> Facts:
    """Find rows in the table that the user gave, which a grid has split on the way here."""
    owners = [(found.get("data"), found.get("self")) for found in stack.outward()]
    tables: list[Any] = [
        data if hasattr(data, "columns") else getattr(own, "data", None) for data, own in owners
    ]
    given = [table.index for table in tables[1:] if hasattr(table, "columns")]
    whole = given[-1] if given else stack.variables()["self"].plot_data.index
    positions = whole.get_indexer(index) if whole.is_unique else np.array([-1])
    is_plain = (positions < 0).any() or np.array_equal(positions, np.arange(len(positions)))
    if not is_plain:
        yield SourceRows(positions)


def _original_values(stack: Stack, dimension: int, drawn: ArrayLike) -> Facts:
    """seaborn turns integers into floats, and a log scale's values into logarithms and back."""
    plotter = stack.variables()["self"]
    name, drawn = "xy"[dimension], np.asarray(drawn, float)
    if name not in plotter.variables or plotter.plot_data[name].dtype.kind not in "iuf":
        return
    known = np.unique(np.asarray(plotter.plot_data[name].dropna()))
    if plotter.var_types[name] != "numeric" or known.dtype.kind not in "iuf" or not len(known):
        return
    nearest = known[np.searchsorted(known[:-1] / 2 + known[1:] / 2, drawn)]
    # Above 2**53, several integers are drawn as one float.
    if np.allclose(nearest, drawn, rtol=1e-13, atol=0) and len(np.unique(known * 1.0)) == len(
        known
    ):
        yield exact(name, nearest, dimension, _name(stack, name))


def _relation(stack: Stack, found: Variables) -> Facts:
    plotter = found["self"]
    if stack.method == "scatter":
        yield from _row_variables(stack, found["data"])
        for dimension, name in enumerate("xy"):
            yield from _original_values(stack, dimension, found[name])
    elif stack.method == "plot":
        rows = found["unit_data" if "units" in plotter.variables else "sub_data"]
        if "units" in plotter.variables:
            unit = single(rows["units"].iloc[0], _name(stack, "units"))
            yield Variable("unit", unit)
        across = "xy".index(plotter.orient)
        yield from _original_values(stack, across, rows[plotter.orient])
    else:
        yield Purpose.ERROR


def _strip(stack: Stack, found: Variables) -> Facts:
    plotter, rows = found["self"], found["sub_data"]
    yield from _row_variables(stack, rows)
    along = 1 - "xy".index(plotter.orient)
    yield from _original_values(stack, along, rows["xy"[along]])


def _rug(stack: Stack, found: Variables) -> Facts:
    yield Label("rug")
    yield Purpose.RUG
    yield from _row_variables(stack, found["sub_data"])


def _nothing_more(_stack: Stack, _found: Variables) -> Facts:
    """For these plots, `read` has already given the subset and the categories."""
    yield from ()


def _error(_stack: Stack, _found: Variables) -> Facts:
    yield Purpose.ERROR


def _regression_points(stack: Stack, found: Variables) -> Facts:
    plotter = found["self"]
    if stack.method != "scatter":
        yield Purpose.ERROR
    elif plotter.x_estimator is None and (plotter.x_jitter or plotter.y_jitter):
        yield exact("x", plotter.x, 0)
        yield exact("y", plotter.y, 1)


def _regression_line(stack: Stack, _found: Variables) -> Facts:
    yield Label("fit")
    if stack.method != "plot":
        yield Purpose.ERROR


def _matrix(stack: Stack, found: Variables) -> Facts:
    plotter = found["self"]
    if hasattr(plotter, "dendrogram"):
        yield Label("dendrogram")
        yield Auxiliary("lines")
        yield LayoutAxis(int(plotter.rotate))
    elif "plot_colors" in stack.functions:
        # The numbers behind these strips only pick their colours.
        yield Purpose.DECORATION
    else:
        for dimension, index in enumerate((plotter.data.columns, plotter.data.index)):
            texts = ["-".join(map(str, key)) if index.nlevels > 1 else key for key in index]
            yield levels_of(dimension, index, np.arange(len(index)) + 0.5, texts)


_READERS: dict[tuple[str, str], Callable[[Stack, Variables], Facts]] = {
    ("categorical", "plot_bars"): _nothing_more,
    ("categorical", "plot_boxens"): statistics.letter_values,
    ("categorical", "plot_boxes"): _nothing_more,
    ("categorical", "plot_errorbars"): _error,
    ("categorical", "plot_points"): _nothing_more,
    ("categorical", "plot_strips"): _strip,
    ("categorical", "plot_swarms"): _strip,
    ("categorical", "plot_violins"): statistics.violin,
    ("distributions", "_plot_single_rug"): _rug,
    ("distributions", "plot_bivariate_density"): statistics.grid,
    ("distributions", "plot_bivariate_histogram"): statistics.grid,
    ("distributions", "plot_univariate_density"): statistics.density,
    ("distributions", "plot_univariate_ecdf"): statistics.cumulative,
    ("distributions", "plot_univariate_histogram"): statistics.histogram,
    ("matrix", "plot"): _matrix,
    ("regression", "lineplot"): _regression_line,
    ("regression", "scatterplot"): _regression_points,
    ("relational", "plot"): _relation,
}
