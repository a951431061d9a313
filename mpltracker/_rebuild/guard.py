"""Decides what a recording may name: matplotlib's plotting functions and objects, and no others.

`side_effects` checks the values that those functions are given.
"""

import functools
import importlib
import inspect
import operator
import re
from collections.abc import Callable, Mapping
from typing import NoReturn

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.container import Container

from .._document import limits, shared
from .._document.errors import InputError
from .._document.generated import stored
from .._record.log.instances import ASTROPY_MODULE, PANDAS_MODULE

_ALLOWED = {kind: frozenset(names) for kind, names in shared.read("allowed").items()}
RULES = shared.read("rules")
_OWN_MODULES = ("matplotlib.", "mpl_toolkits.")
_RC_PARAMS = re.compile(RULES["rcParams"])


#: An attribute, a position or a key on the way from one object to another.
PathStep = str | float | stored.RefTaggedPathItem


class Refused(InputError):
    """The recording asks for something that is not drawing."""


def function_name(name: str) -> None:
    if name not in _ALLOWED["functions"]:
        raise Refused("it is not one of the plotting functions that a recording may call")


def function(name: str) -> Callable[..., object]:
    function_name(name)
    module, _, attribute = name.rpartition(".")
    found: Callable[..., object] = getattr(
        importlib.import_module(module) if module else plt, attribute
    )
    return found


def method_name(name: str) -> None:
    if name not in _ALLOWED["methods"]:
        raise Refused("it is not one of the plotting methods that a recording may call")


def method(target: object, name: str) -> Callable[..., object]:
    method_name(name)
    if not _is_own(target):
        _refuse(target)
    found: Callable[..., object] = getattr(target, name)
    return found


def is_permitted_module(module: str) -> bool:
    return f"{module}.".startswith(_OWN_MODULES) or module in (ASTROPY_MODULE, PANDAS_MODULE)


def class_name(module: str, name: str) -> tuple[str, str]:
    """Return a permitted class's module. The original mpltracker names any that exports it."""
    known = [entry for entry in _ALLOWED["classes"] if entry.endswith(f":{name}")]
    known = [entry for entry in known if entry == f"{module}:{name}"] or known
    if len(known) != 1 or not is_permitted_module(module):
        raise Refused(f"{module}.{name} is not one of the classes that a recording may use")
    return known[0].partition(":")[0], name


def plotting_class(module: str, name: str) -> type:
    module, name = class_name(module, name)
    if module == PANDAS_MODULE:
        _check_pandas_version()
    found: type = operator.attrgetter(name)(importlib.import_module(module))
    return found


def _check_pandas_version() -> None:
    version = importlib.import_module("pandas").__version__
    # In earlier versions, pandas' tickers kept their state on the Axes.
    if tuple(map(int, version.split(".")[:2])) < (2, 2):
        raise ImportError("pandas' date axes need pandas 2.2 or later")


def attribute_name(name: str) -> str:
    if name not in _ALLOWED["attributes"]:
        raise Refused(f"{name!r} is not one of the attributes that a recording may read")
    return name


def tick_maker(step: PathStep, following: PathStep | None) -> tuple[str, int] | None:
    """An axis makes its ticks on demand. Return the method and the count that make one."""
    if isinstance(step, str) and type(following) is int and 0 <= following < limits.TICKS:
        return (RULES["tickMakers"][step], following + 1) if step in RULES["tickMakers"] else None
    return None


def transform_name(name: str) -> None:
    if name not in _ALLOWED["transforms"]:
        raise Refused(f"{name!r} is not one of the transforms that a recording may use")


def setting_name(name: str) -> None:
    if not _RC_PARAMS.fullmatch(name):
        raise Refused("it is not one of the settings that a recording may change")


def check_item(method: str, args: list[stored.Value]) -> None:
    """Keep text out of matplotlib's containers. The ``args`` are as the document stores them."""
    if method == "__setitem__" and not (isinstance(args[1], dict) and args[1].get("$") == "ref"):
        raise Refused("only an artist may be put into one of matplotlib's containers")


def referred(target: object) -> object:
    """Check what a reference yields: matplotlib's objects, and never text, numbers or a mapping."""
    if isinstance(target, np.ndarray) and target.dtype == object:
        referred(list(target.flat))
    elif isinstance(target, list | tuple) and not isinstance(target, Container):
        for item in target:
            referred(item)
    elif isinstance(target, functools.partial):
        # A divider's locator is one of its methods.
        referred(getattr(target.func, "__self__", None))
    elif not _is_own(target) or isinstance(target, Mapping):
        _refuse(target)
    return target


def _refuse(target: object) -> NoReturn:
    # A plain Axes may stand in for another library's, and lack the part that a path leads to.
    if target is None or inspect.ismethod(target):
        raise LookupError("what it needs is not in the rebuilt figure")
    raise Refused(f"a {type(target).__name__} is not one of matplotlib's objects")


def _is_own(target: object) -> bool:
    return type(target).__module__.startswith((*_OWN_MODULES, "mpltracker.", PANDAS_MODULE))
