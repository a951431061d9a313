"""Reads libraries that lay their data out in coordinates of their own."""

import re
from typing import Any

import numpy as np
from matplotlib import dates

from ..log.hint import Hint, Levels, Part
from ..log.values import Values, coarsest
from .stack import Stack

_GUIDES = re.compile("grid|graticule|boundary|background|ticks")


def in_own_coordinates(stack: Stack, hint: Hint) -> None:
    hint.layout = (0, 1)
    if any(map(_GUIDES.search, stack.functions)):
        hint.part = Part.INK


def ternary(stack: Stack, hint: Hint) -> None:
    in_own_coordinates(stack, hint)
    points: Any = stack.variables().get("points")
    if stack.functions[0] in ("plot", "scatter") and np.shape(points)[1:] == (3,):
        for number, shares in enumerate(np.asarray(points).T, 1):
            hint.give(f"component {number}", shares, None)


def dendrogram(stack: Stack, hint: Hint) -> None:
    if "_plot_dendrogram" in stack.functions:
        hint.label = "dendrogram"
        hint.layout = (
            int(stack.variables("_plot_dendrogram")["orientation"] in ("left", "right")),
        )


def prices(stack: Stack, hint: Hint) -> None:
    """Read mplfinance, whose x counts the trading days."""
    found = stack.variables("plot")
    if found["ptype"] in ("renko", "pnf"):
        hint.layout = (0,)
        return
    moments = [moment.replace(tzinfo=None) for moment in dates.num2date(found["dates"])]  # type: ignore[no-untyped-call]
    days = Values(coarsest(np.array(moments, "M8[us]")), "Date")
    hint.levels[0], hint.categorical = Levels(np.array(found["xdates"], float), [days], []), 0
    if stack.method != "add_collection":
        return
    drawn = found.get("collection")
    if "line_collections" in found or drawn is not found["collections"][0]:
        hint.part = Part.INK
        return
    # The first collection has a stroke for each day.
    hint.label, hint.rows, hint.dropped = "prices", slice(0, 2 * len(moments), 2), ("y", "part")
    hint.give("x", np.array(found["xdates"], float), 0)
    for role in ("open", "high", "low", "close"):
        hint.give(role, found[f"{role}s"], 1)
