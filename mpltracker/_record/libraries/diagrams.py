"""Reads libraries that lay their data out in coordinates of their own."""

import re

import numpy as np
from matplotlib import dates

from ..._document.arrays import Array
from ..log.metadata import (
    CategoricalAxis,
    DroppedColumns,
    KeptRows,
    Label,
    LayoutAxis,
    Levels,
    LibraryColumn,
    LibraryRows,
    Purpose,
)
from ..log.values import Values, coarsest
from .copies import Facts, exact, typed
from .stack import Stack

_GUIDES = re.compile("grid|graticule|boundary|background|ticks")


def in_own_coordinates(stack: Stack) -> Facts:
    yield from map(LayoutAxis, (0, 1))
    if any(map(_GUIDES.search, stack.functions)):
        yield Purpose.DECORATION


def ternary(stack: Stack) -> Facts:
    yield from in_own_coordinates(stack)
    points = stack.variables().get("points", ())
    if stack.functions[0] in ("plot", "scatter") and np.shape(points)[1:] == (3,):
        for number, shares in enumerate(np.asarray(points).T, 1):
            yield exact(f"component {number}", shares, None)


def dendrogram(stack: Stack) -> Facts:
    if "_plot_dendrogram" in stack.functions:
        yield Label("dendrogram")
        found = stack.variables("_plot_dendrogram")
        dimension = int(found["orientation"] in ("left", "right"))
        yield LayoutAxis(dimension)
        # Each colour of the tree is drawn in a call of its own, and the leaves are needed once.
        is_first = not any(each.axes for each in found["colors_to_collections"].values())
        if is_first and not found["no_labels"]:
            yield _leaves(found["ivl"], found["iv_ticks"], dimension)


def _leaves(names: list[object], places: Array, dimension: int) -> LibraryRows:
    reason = "Where scipy draws each point. These are not data values."
    columns = (
        LibraryColumn("leaf", typed(list(map(str, names)))),
        LibraryColumn(f"{'xy'[dimension]}_position", Values(places), dimension, unknown=reason),
    )
    return LibraryRows("leaves", columns, replaces_drawing=False, is_decoded=True)


def prices(stack: Stack) -> Facts:
    """Read mplfinance, whose x counts the trading days."""
    found = stack.variables("plot")
    if found["ptype"] in ("renko", "pnf"):
        yield LayoutAxis(0)
        return
    moments = [moment.replace(tzinfo=None) for moment in dates.num2date(found["dates"])]
    days = Values(coarsest(np.array(moments, "M8[us]")), "Date")
    yield Levels(0, np.array(found["xdates"], float), [days], [])
    yield CategoricalAxis(0)
    if stack.method != "add_collection":
        return
    if "line_collections" in found or found.get("collection") is not found["collections"][0]:
        yield Purpose.DECORATION
        return
    yield Label("prices")
    # The first collection has a stroke of two points for each day.
    yield KeptRows(slice(0, 2 * len(moments), 2))
    yield DroppedColumns(("y", "part"))
    yield exact("x", np.array(found["xdates"], float), 0)
    for role in ("open", "high", "low", "close"):
        yield exact(role, found[f"{role}s"], 1)
