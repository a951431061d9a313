"""Decides what a recording may make Python do: draw, and nothing else.

Functions, methods, classes, attributes and rcParams must be on a list. Beyond that, some
arguments of harmless functions reach files or programs, so those are looked for in every call.
"""

import functools
import importlib
import inspect
import itertools
import json
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cycler import Cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._document import limits


def _read(name: str) -> Any:
    return json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


# The browser's "Copy as Python" reads these two files as well.
_ALLOWED = {kind: frozenset(names) for kind, names in _read("allowed.json").items()}
_RULES = _read("rules.json")
_OWN_MODULES = ("matplotlib.", "mpl_toolkits.")

_RC_PARAMS = re.compile(_RULES["rcParams"])
#: These start LaTeX, open a font file, or hand the figure to other code.
_REFUSED_KEYS = frozenset(_RULES["refusedKeys"])
_FONT_FILE = re.compile(_RULES["fontFile"])
#: A field of a format string that reads an attribute or an item, or that is hugely wide.
_REACHING_FIELD = re.compile(_RULES["reachingField"])
#: Parameters whose text is never used as a format string.
_PLAIN_TEXT = re.compile(_RULES["plainText"])
#: Where a time zone may be given, which dateutil reads from a file if it looks like a path.
_ZONED = re.compile(_RULES["zoned"], re.IGNORECASE)
_FILE_LIKE = re.compile(_RULES["fileLike"])
_COUNTS = re.compile(
    r"n?bins|gridsize|levels|nfft|pad_to|points|density|num(vertices|sides|points)|n"
    r"|[rc]count|resolution|scatterpoints|contourf?"
)
_TICKS = re.compile(r"[xyzr]?ticks|numticks|locs")
#: In these, a count is that of one side of a grid.
_SQUARING = re.compile("hist2d|hexbin|stream|contour")
_MOST_ITEMS, _MOST_PER_SIDE = 1_000_000, 5_000


class Refused(ValueError):
    """The recording asks for something that is not drawing."""


def function(name: str) -> Any:
    if name not in _ALLOWED["functions"]:
        raise Refused("it is not one of the plotting functions that a recording may call")
    module, _, attribute = name.rpartition(".")
    return getattr(importlib.import_module(module) if module else plt, attribute)


def unbound_method(name: str) -> Any:
    """Check a method's name, and return the Axes' or figure's method of that name, if any."""
    if name not in _ALLOWED["methods"]:
        raise Refused("it is not one of the plotting methods that a recording may call")
    found = getattr(Axes, name, None) or getattr(Figure, name, None)
    return found and functools.partial(found, None)


def method(target: Any, name: str) -> Any:
    unbound_method(name)
    if isinstance(target, type) or not type(target).__module__.startswith(
        (*_OWN_MODULES, "mpltracker.")
    ):
        raise Refused(f"a {type(target).__name__} is not one of matplotlib's objects")
    return getattr(target, name)


def plotting_class(module: str, name: str) -> Any:
    # The original names a class by where its user imported it from.
    known = [entry for entry in _ALLOWED["classes"] if entry.endswith(f":{name}")]
    known = [entry for entry in known if entry == f"{module}:{name}"] or known
    if len(known) != 1 or not module.startswith(_OWN_MODULES):
        raise Refused(f"{module}.{name} is not one of the classes that a recording may use")
    home = importlib.import_module(known[0].partition(":")[0])
    return functools.reduce(getattr, name.split("."), home)


def attribute_name(name: str) -> str:
    if name not in _ALLOWED["attributes"]:
        raise Refused(f"{name!r} is not one of the attributes that a recording may read")
    return name


def transform_name(name: str) -> None:
    if name not in _ALLOWED["transforms"]:
        raise Refused(f"{name!r} is not one of the transforms that a recording may use")


def check_rc(name: str, value: Any) -> None:
    if not _RC_PARAMS.fullmatch(name):
        raise Refused("it is not one of the settings that a recording may change")
    check_arguments(name, [], {name.rpartition(".")[2]: value})


def check_arguments(name: str, args: list[Any], kwargs: dict[str, Any], callee: Any = None) -> None:
    """``callee`` tells the names of the positional arguments."""
    names = _parameter_names(callee)[: len(args)]
    names += [name.removeprefix("set_")] * (len(args) - len(names))
    pairs = [*zip(names, args, strict=True), *kwargs.items()]
    if name == "setp":
        pairs += zip(map(str, args[1::2]), args[2::2], strict=False)
    for key, value in _named_values(pairs):
        _check_value(name, key.lower().strip(), value)
    if name == "set_prop_cycle" and len(args) == 1 and not isinstance(args[0], Cycler | None):
        raise Refused("matplotlib would evaluate a cycle that is given as text")
    given = dict(pairs)
    sides = (
        given.get("nrows_ncols") or given.get("shape") or [given.get("nrows"), given.get("ncols")]
    )
    if name.endswith("subplot") and len(args) == 3:
        sides = args[:2]
    counts = [side for side in sides if isinstance(side, int | np.integer)]
    filled = name.endswith(("subplots", "Grid"))
    if (math.prod(counts) if filled else max(counts, default=0)) > limits.SUBPLOTS:
        raise Refused(f"it asks for more than {limits.SUBPLOTS} subplots")


def check_figure_size(figure: Any) -> None:
    if not all(0 <= side <= limits.FIGURE_PIXELS for side in figure.bbox.size):
        raise ValueError(f"A figure's sides may be at most {limits.FIGURE_PIXELS} pixels long")


def _parameter_names(callee: Any) -> list[str]:
    try:
        parameters = inspect.signature(callee).parameters.values()
    except (TypeError, ValueError):
        return []
    named = itertools.takewhile(lambda each: each.kind <= each.POSITIONAL_OR_KEYWORD, parameters)
    return [parameter.name for parameter in named]


def _named_values(pairs: Any) -> Iterator[tuple[str, Any]]:
    """Yield every value, however deep, with the nearest name that it goes by."""
    for key, value in pairs:
        yield key, value
        if isinstance(value, Cycler):
            value = value.by_key()
        if hasattr(value, "to_numpy"):
            # A pandas Series can stand in for a dict.
            value = value.to_dict() if value.index.dtype.kind == "O" else value.to_numpy()
        if isinstance(value, np.ndarray) and value.dtype.kind in "UO":
            value = value.reshape(-1).tolist()
        if isinstance(value, dict) and key != "data":
            yield from _named_values((str(inner), item) for inner, item in value.items())
        elif isinstance(value, dict):
            yield from _named_values((key, item) for item in value.values())
        elif isinstance(value, list | tuple):
            # Many functions take a list of pairs for a dict.
            if len(value) == 2 and isinstance(value[0], str) and value[0].lower() in _REFUSED_KEYS:
                yield value[0], value[1]
            yield from _named_values((key, item) for item in value if not isinstance(item, float))


def _check_value(name: str, key: str, value: Any) -> None:
    if key in _REFUSED_KEYS and value is not None and value is not False:
        raise Refused(f"{key!r} would reach a file or a program")
    if _TICKS.fullmatch(key):
        _check_count("ticks", value, limits.TICKS)
    elif _COUNTS.fullmatch(key):
        _check_count(key, value, _MOST_PER_SIDE if _SQUARING.search(name) else _MOST_ITEMS)
    if not isinstance(value, str):
        return
    if _FONT_FILE.search(value):
        raise Refused("a font pattern names a file")
    if key == "prop_cycle" and name != "set_prop_cycle":
        raise Refused("matplotlib would evaluate a cycle that is given as text")
    if _REACHING_FIELD.search(value) and not _PLAIN_TEXT.match(name if key == "labels" else key):
        raise Refused("a format string reaches into its value")
    if (
        (_ZONED.search(name) or _ZONED.search(key))
        and _FILE_LIKE.search(value)
        and "%" not in value
    ):
        raise Refused("a time zone names a file")


def _check_count(things: str, value: Any, limit: int) -> None:
    """``value`` is a number of things, or the things themselves."""
    is_list = isinstance(value, range | list | tuple | np.ndarray) and things in ("ticks", "bins")
    count = (value.size if isinstance(value, np.ndarray) else len(value)) if is_list else value
    if isinstance(count, int | np.integer) and count > limit + (is_list and things == "bins"):
        raise Refused(f"it asks for {count} {things}, and the limit is {limit}")
