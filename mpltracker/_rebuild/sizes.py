"""Stops one small call from asking for a huge thing. The commands' budget bounds the rest."""

import inspect
import itertools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._document import limits
from .._document.errors import InputError
from .guard import Refused

_COUNTS = re.compile(
    r"n?bins|gridsize|levels|nfft|pad_to|points|num(vertices|sides|points)|n"
    r"|[rc]count|resolution|scatterpoints|contourf?"
)
_TICKS = re.compile(r"[xyzr]?ticks|numticks|locs")
#: In these, a count is that of one side of a grid.
_SQUARING = re.compile("hist2d|hexbin|stream|contour")
_PAIRED = ("hist2d bins", "hexbin gridsize", "streamplot density")
#: A density of 1 is a grid with this many cells a side.
_STREAMS = 30
_MOST_ITEMS, _MOST_PER_SIDE = 1_000_000, 5_000


def check_sizes(
    name: str,
    args: Sequence[object],
    kwargs: Mapping[str, object],
    callee: Callable[..., object] | None,
) -> None:
    names = _parameter_names(callee)[: len(args)] if callee else []
    names += [name.removeprefix("set_")] * (len(args) - len(names))
    pairs = [*zip(names, args, strict=True), *kwargs.items()]
    for key, value in pairs:
        if _TICKS.fullmatch(key.lower()):
            _check_count("ticks", value, limits.TICKS)
        elif _COUNTS.fullmatch(key.lower()):
            for count in _per_side(name, key, value):
                _check_count(key, count, _MOST_PER_SIDE if _SQUARING.search(name) else _MOST_ITEMS)
        elif key == "density" and name == "streamplot":
            for density in _per_side(name, key, value):
                _check_count("streamlines", _STREAMS * math.ceil(density), _MOST_PER_SIDE)
        elif isinstance(value, dict) and key != "data":
            check_sizes(name, [], {k: v for k, v in value.items() if isinstance(k, str)}, None)
    _check_grid(name, args, dict(pairs))


def check_figure_size(figure: Figure) -> None:
    if not all(0 <= side <= limits.FIGURE_PIXELS for side in figure.bbox.size):
        raise InputError(f"A figure's sides may be at most {limits.FIGURE_PIXELS} pixels long")


def _parameter_names(callee: Callable[..., object]) -> list[str]:
    try:
        parameters = inspect.signature(callee).parameters.values()
    except (TypeError, ValueError):
        return []
    named = itertools.takewhile(lambda each: each.kind <= each.POSITIONAL_OR_KEYWORD, parameters)
    return [parameter.name for parameter in named]


def _per_side(name: str, key: str, value: Any) -> list[Any]:
    """Some functions take a pair, with one value for each side of their grid."""
    is_pair = f"{name} {key}" in _PAIRED and np.iterable(value) and len(list(value)) == 2
    return list(value) if is_pair else [value]


def _check_count(things: str, value: object, limit: int) -> None:
    """``value`` is a number of things. For ticks and bins, it may also be a list of them."""
    count, most = value, limit
    if isinstance(value, range | list | tuple | np.ndarray) and things in ("ticks", "bins"):
        count = value.size if isinstance(value, np.ndarray) else len(value)
        # Bins have one more edge than there are bins.
        most += things == "bins"
    if isinstance(count, int | np.integer) and count > most:
        raise Refused(f"it asks for {count} {things}, and the limit is {limit}")


def _check_grid(name: str, args: Sequence[object], given: dict[str, object]) -> None:
    sides = given.get("nrows_ncols", given.get("shape"))
    if name.endswith("subplot") and len(args) == 3:
        sides = args[:2]
    elif not isinstance(sides, list | tuple):
        sides = [given.get("nrows"), given.get("ncols")]
    counts = [side for side in sides if isinstance(side, int | np.integer)]
    filled = name.endswith(("subplots", "Grid"))
    if (math.prod(counts) if filled else max(counts, default=0)) > limits.SUBPLOTS:
        raise Refused(f"it asks for more than {limits.SUBPLOTS} subplots")
