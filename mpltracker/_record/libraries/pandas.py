"""Reads pandas' plots: each column's own values, and the index behind an axis."""

from typing import Any

import numpy as np

from ..log.hint import Hint, Part, levels_of, typed
from ..log.values import coarsest
from .stack import Stack, Variables


def read(stack: Stack, hint: Hint) -> None:
    if "radviz" in stack.functions:
        hint.layout = (0, 1)
    elif "scatter_matrix" in stack.functions and stack.method != "scatter":
        hint.unrelated = 1
    elif "hist_series" in stack.functions:
        _describe(hint, 0, stack.variables("hist_series")["self"].name)
    elif "_make_plot" in stack.functions and "_replot_ax" not in stack.functions:
        found = stack.variables("_make_plot")
        kind = found["self"]._kind
        if kind in ("line", "area", "bar", "barh"):
            _column(stack, found, hint)
        elif kind == "scatter" and stack.method == "scatter":
            _points(found["self"], hint)
        elif kind == "pie" and str(found["label"]) != "None":
            hint.label = str(found["label"])
        elif kind in ("hist", "kde") and found["self"].nseries == 1:
            _describe(hint, int(found["self"].orientation == "horizontal"), found["label"])


def _describe(hint: Hint, dimension: int, name: Any) -> None:
    # pandas labels a series that has no name "None".
    if str(name) != "None":
        hint.descriptions[dimension] = str(name)


def _column(stack: Stack, found: Variables, hint: Hint) -> None:
    plot = found["self"]
    across = int(plot._kind == "barh")
    along = 1 - across
    if plot._kind == "area" and stack.method == "plot":
        hint.part = Part.INK
        return
    if plot.nseries == 1:
        _describe(hint, along, found["label"])
    if plot.stacked or plot._kind != "line":
        hint.exact["xy"[along]] = (_own_values(stack, found), along)
        hint.dropped = ("y1", "y2")
    if plot.use_index:
        _index(plot, across, hint)


def _own_values(stack: Stack, found: Variables) -> Any:
    """pandas stacks its columns, and draws a missing value as zero."""
    drawn = typed(found["y"])
    given: Any = stack.variables("__call__").get("data") if "__call__" in stack.functions else None
    if hasattr(given, "columns"):
        given = given.get(found["self"].data.columns[found["i"]])
    if given is None or given.shape != drawn.array.shape:
        return drawn
    missing = np.asarray(given.isna())
    if not missing.any() or drawn.array[missing].any():
        return drawn
    return drawn.map(lambda array: np.ma.array(array, mask=missing))


def _index(plot: Any, across: int, hint: Hint) -> None:
    index, is_bar = plot.data.index, plot._kind.startswith("bar")
    if is_bar or getattr(plot, "_need_to_set_index", False):
        places = plot.tick_pos if is_bar else np.arange(len(index))
        texts = [f"({', '.join(map(str, key))})" if index.nlevels > 1 else key for key in index]
        hint.levels[across], hint.categorical = levels_of(index, places, texts), across
    elif index.dtype.kind in "mM":
        # On its own date axes, pandas drops the zone and draws each date at its period's start.
        hint.exact["xy"[across]] = (typed(index, index.name).map(coarsest), across)


def _points(plot: Any, hint: Hint) -> None:
    data = plot.data
    name = getattr(plot.s, "name", None)
    if name is not None and name in data.columns and data[name].equals(plot.s):
        hint.give("size", plot.s, None, name)
        hint.dropped = ("marker_area",)
    if isinstance(plot.c, str) and plot.c in data.columns:
        hint.give("color", data[plot.c], None, plot.c)
    if data[plot.x].dtype.kind in "mM":
        hint.exact["x"] = (typed(data[plot.x], plot.x).map(coarsest), 0)
