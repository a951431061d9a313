"""Reads pandas' plots: each column's own values, and the index behind an axis."""

from typing import Any

import numpy as np

from ..log.metadata import (
    CategoricalAxis,
    Description,
    DroppedColumns,
    ExactColumn,
    Label,
    LayoutAxis,
    Purpose,
    UnrelatedAxis,
)
from ..log.values import Values, coarsest
from .copies import Facts, exact, levels_of, typed
from .stack import Stack, Variables


def read(stack: Stack) -> Facts:
    if "radviz" in stack.functions:
        yield from map(LayoutAxis, (0, 1))
    elif "scatter_matrix" in stack.functions and stack.method != "scatter":
        yield UnrelatedAxis(1)
    elif "hist_series" in stack.functions:
        yield from _description(0, stack.variables("hist_series")["self"].name)
    elif "_make_plot" in stack.functions and "_replot_ax" not in stack.functions:
        found = stack.variables("_make_plot")
        plot = found["self"]
        if plot._kind in ("line", "area", "bar", "barh"):
            yield from _column(stack, found)
        elif plot._kind == "scatter" and stack.method == "scatter":
            yield from _points(plot)
        elif plot._kind == "pie" and str(found["label"]) != "None":
            yield Label(str(found["label"]))
        elif plot._kind in ("hist", "kde") and plot.nseries == 1:
            yield from _description(int(plot.orientation == "horizontal"), found["label"])


def _description(dimension: int, name: object) -> Facts:
    # pandas labels a series that has no name "None".
    if str(name) != "None":
        yield Description(dimension, str(name))


def _column(stack: Stack, found: Variables) -> Facts:
    plot = found["self"]
    across = int(plot._kind == "barh")
    along = 1 - across
    if plot._kind == "area" and stack.method == "plot":
        yield Purpose.DECORATION
        return
    if plot.nseries == 1:
        yield from _description(along, found["label"])
    if plot.stacked or plot._kind != "line":
        yield ExactColumn("xy"[along], _own_values(stack, found), along)
        yield DroppedColumns(("y1", "y2"))
    if plot.use_index:
        yield from _index(plot, across)


def _own_values(stack: Stack, found: Variables) -> Values:
    """pandas stacks its columns, and draws a missing value as zero."""
    drawn = typed(found["y"])
    given = stack.variables("__call__").get("data") if "__call__" in stack.functions else None
    if given is not None and hasattr(given, "columns"):
        given = given.get(found["self"].data.columns[found["i"]])
    if given is None or given.shape != drawn.array.shape:
        return drawn
    missing = np.asarray(given.isna())
    if not missing.any() or drawn.array[missing].any():
        return drawn
    return drawn.map(lambda array: np.ma.array(array, mask=missing))


def _index(plot: Any, across: int) -> Facts:
    index, is_bar = plot.data.index, plot._kind.startswith("bar")
    if is_bar or getattr(plot, "_need_to_set_index", False):
        places = plot.tick_pos if is_bar else np.arange(len(index))
        texts = [f"({', '.join(map(str, key))})" if index.nlevels > 1 else key for key in index]
        yield levels_of(across, index, places, texts)
        yield CategoricalAxis(across)
    elif index.dtype.kind in "mM":
        # On its own date axes, pandas drops the zone and draws each date at its period's start.
        yield ExactColumn("xy"[across], typed(index, index.name).map(coarsest), across)


def _points(plot: Any) -> Facts:
    data = plot.data
    name = getattr(plot.s, "name", None)
    if name is not None and name in data.columns and data[name].equals(plot.s):
        yield exact("size", plot.s, None, name)
        yield DroppedColumns(("marker_area",))
    if isinstance(plot.c, str) and plot.c in data.columns:
        yield exact("color", data[plot.c], None, plot.c)
    if data[plot.x].dtype.kind in "mM":
        yield ExactColumn("x", typed(data[plot.x], plot.x).map(coarsest), 0)
