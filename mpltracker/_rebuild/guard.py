"""Decides what a recording may name: matplotlib's plotting functions and objects, and no others.

`exits` checks the values that those are given.
"""

import functools
import importlib
import inspect
import re
from collections.abc import Mapping
from typing import Any, NoReturn

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.container import Container

from .._document import limits, shared
from .._document.errors import InputError
from .._record.log.instances import ASTROPY_MODULE, PANDAS_MODULE

_ALLOWED = {kind: frozenset(names) for kind, names in shared.read("allowed").items()}
RULES = shared.read("rules")
_OWN_MODULES = ("matplotlib.", "mpl_toolkits.")
_RC_PARAMS = re.compile(RULES["rcParams"])


class Refused(InputError):
    """The recording asks for something that is not drawing."""


def function_name(name: str) -> None:
    if name not in _ALLOWED["functions"]:
        raise Refused("it is not one of the plotting functions that a recording may call")


def function(name: str) -> Any:
    function_name(name)
    module, _, attribute = name.rpartition(".")
    return getattr(importlib.import_module(module) if module else plt, attribute)


def method_name(name: str) -> None:
    if name not in _ALLOWED["methods"]:
        raise Refused("it is not one of the plotting methods that a recording may call")


def method(target: Any, name: str) -> Any:
    method_name(name)
    if not _is_own(target):
        _refuse(target)
    return getattr(target, name)


def is_permitted_module(module: str) -> bool:
    return f"{module}.".startswith(_OWN_MODULES) or module in (ASTROPY_MODULE, PANDAS_MODULE)


def class_name(module: str, name: str) -> tuple[str, str]:
    """Return where a permitted class is. The original names one by where it was imported from."""
    known = [entry for entry in _ALLOWED["classes"] if entry.endswith(f":{name}")]
    known = [entry for entry in known if entry == f"{module}:{name}"] or known
    if len(known) != 1 or not is_permitted_module(module):
        raise Refused(f"{module}.{name} is not one of the classes that a recording may use")
    return known[0].partition(":")[0], name


def plotting_class(module: str, name: str) -> Any:
    module, name = class_name(module, name)
    if module == PANDAS_MODULE:
        return _pandas_class(name)
    return functools.reduce(getattr, name.split("."), importlib.import_module(module))


def _pandas_class(name: str) -> Any:
    version = importlib.import_module("pandas").__version__
    # Before, its tickers kept their state on the Axes.
    if tuple(map(int, version.split(".")[:2])) < (2, 2):
        raise ImportError("pandas' date axes need pandas 2.2 or later")
    return getattr(importlib.import_module(PANDAS_MODULE), name)


def attribute_name(name: str) -> str:
    if name not in _ALLOWED["attributes"]:
        raise Refused(f"{name!r} is not one of the attributes that a recording may read")
    return name


def tick_maker(step: Any, following: Any) -> str | None:
    """An axis makes its ticks on demand. Return the method that makes the one in a path."""
    is_tick = isinstance(step, str) and type(following) is int and 0 <= following < limits.TICKS
    return RULES["tickMakers"].get(step) if is_tick else None  # type: ignore[no-any-return]


def transform_name(name: str) -> None:
    if name not in _ALLOWED["transforms"]:
        raise Refused(f"{name!r} is not one of the transforms that a recording may use")


def setting_name(name: str) -> None:
    if not _RC_PARAMS.fullmatch(name):
        raise Refused("it is not one of the settings that a recording may change")


def check_item(method: str, args: list[object]) -> None:
    """Keep text out of matplotlib's containers. The ``args`` are as the document stores them."""
    if method == "__setitem__" and not (isinstance(args[1], dict) and args[1].get("$") == "ref"):
        raise Refused("only an artist may be put into one of matplotlib's containers")


def referred(target: Any) -> Any:
    """Check what a reference yields: matplotlib's objects, and never text, numbers or a mapping."""
    is_group = isinstance(target, list | tuple) and not isinstance(target, Container)
    if is_group or (isinstance(target, np.ndarray) and target.dtype == object):
        for item in target.flat if isinstance(target, np.ndarray) else target:
            referred(item)
    elif isinstance(target, functools.partial):
        # A divider's locator is one of its methods.
        referred(getattr(target.func, "__self__", None))
    elif not _is_own(target) or isinstance(target, Mapping):
        _refuse(target)
    return target


def _refuse(target: Any) -> NoReturn:
    # A plain Axes stands in for a foreign one, and has a method where that had an axis.
    if target is None or inspect.ismethod(target):
        raise LookupError("what it needs is not in the rebuilt figure")
    raise Refused(f"a {type(target).__name__} is not one of matplotlib's objects")


def _is_own(target: Any) -> bool:
    return type(target).__module__.startswith((*_OWN_MODULES, "mpltracker.", PANDAS_MODULE))
