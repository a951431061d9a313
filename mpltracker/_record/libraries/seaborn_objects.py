"""Reads ``seaborn.objects``: the table of each layer, before its marks were dodged or stacked."""

import re
import weakref
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..log.metadata import LibraryColumn, LibraryRows
from ..log.values import Values, without_noise
from .copies import Facts, single, typed
from .seaborn_statistics import interval_words
from .stack import Stack, Variables

#: These moves only keep marks apart. Any other changes the values.
_LAYOUT_MOVES = {"Dodge", "Jitter", "Shift", "Stack"}
_COORDINATE = re.compile(r"([xy])(min|max)?")
_ENDINGS = {None: "", "min": "_low", "max": "_high"}
_NOUNS = {"Area": "area", "Band": "band", "Dash": "dashes", "Range": "ranges", "Text": "texts"}
#: For each Axes, the rows of each layer, by the layer's id.
_known: weakref.WeakKeyDictionary[object, dict[int, LibraryRows]] = weakref.WeakKeyDictionary()


def read(stack: Stack) -> Facts:
    found, axes = stack.variables("_plot_layer"), stack.nearest("ax")
    layers = _known.setdefault(axes, {})
    if id(found["layer"]) not in layers:
        view = next(each for each in found["subplots"] if each["ax"] is axes)
        name = type(found["mark"]).__name__
        noun = _NOUNS.get(name, name.lower().rstrip("s") + "s")
        layers[id(found["layer"])] = LibraryRows(noun, tuple(_columns(found, view)))
    yield layers[id(found["layer"])]


def _columns(found: Variables, view: Variables) -> Iterator[LibraryColumn]:
    rows, names = _rows(found, view), found["data"].names
    for facet in ("row", "col"):
        if view[facet] is not None:
            name = str(names.get(facet) or facet)
            yield LibraryColumn("group", single(view[facet]), label=name, channel="panel")
    shown = [key for key in names if key in rows and key[0] not in "xy"]
    for name, key in {str(names[key] or key): key for key in shown if key not in view}.items():
        yield LibraryColumn("group", typed(rows[key]), label=name, channel=key)
    mark, orient = type(found["mark"]).__name__, found["orient"]
    for key in rows:
        match = _COORDINATE.fullmatch(str(key))
        if match and (match[2] is None or mark in ("Band", "Range")):
            dimension = "xy".index(match[1])
            detail = match[2] and _interval(found["layer"].get("stat"), match[2])
            values = Values(np.asarray(rows[key], float))
            # A histogram has no label for its heights.
            stat = getattr(found["layer"].get("stat"), "stat", None)
            role = stat if isinstance(stat, str) and key not in names else match[1]
            yield LibraryColumn(role + _ENDINGS[match[2]], values, dimension, detail=detail)
    if "space" in rows and type(found["scales"][orient]).__name__ != "Nominal":
        yield from _bin_edges(rows, getattr(view["ax"], f"{orient}axis"), orient)


def _rows(found: Variables, view: Variables) -> Any:
    plotter, move, rows = found["self"], found["move"], found["df"]
    moves = move if isinstance(move, list) else [move] if move else []
    if moves and {type(each).__name__ for each in moves} <= _LAYOUT_MOVES:
        pairings = plotter._generate_pairings(found["data"], found["pair_variables"])
        unmoved = next(own for views, own, _ in pairings if any(v is view for v in views))
        rows = plotter._unscale_coords(found["subplots"], unmoved, found["orient"])
    rows = plotter._filter_subplot_data(rows, view)
    return rows.dropna(subset=[key for key in found["data"].names if key in rows])


def _interval(stat: Any, end: str) -> str | None:
    errorbar = getattr(stat, "errorbar", None)
    method, level = errorbar if isinstance(errorbar, tuple) else (errorbar, None)
    words = interval_words(getattr(stat, "func", None), method, level)
    return words and f"{'lower' if end == 'min' else 'upper'} end of {words}"


def _bin_edges(rows: Any, axis: Any, name: str) -> Iterator[LibraryColumn]:
    scale = axis.get_transform()
    middles, widths = scale.transform(np.asarray(rows[name], float)), np.asarray(rows["space"])
    for ending, side, sign in (("low", "lower", -1), ("high", "upper", 1)):
        edges = Values(without_noise(scale.inverted().transform(middles + sign * widths / 2)))
        detail = f"{side} edge of the bin"
        yield LibraryColumn(f"{name}_{ending}", edges, "xy".index(name), detail=detail)
