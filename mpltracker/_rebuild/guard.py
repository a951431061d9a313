"""Decides what a recording may name: matplotlib's plotting functions and objects, and no others.

`exits` checks the values that those are given.
"""

import functools
import importlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NoReturn

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.container import Container

from .._document.errors import InputError


def _read(name: str) -> Any:
    return json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


# The browser's "Copy as Python" reads these two files as well.
_ALLOWED = {kind: frozenset(names) for kind, names in _read("allowed.json").items()}
RULES = _read("rules.json")
_OWN_MODULES = ("matplotlib.", "mpl_toolkits.")
_RC_PARAMS = re.compile(RULES["rcParams"])


class Refused(InputError):
    """The recording asks for something that is not drawing."""


def function(name: str) -> Any:
    if name not in _ALLOWED["functions"]:
        raise Refused("it is not one of the plotting functions that a recording may call")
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


def setting_name(name: str) -> None:
    if not _RC_PARAMS.fullmatch(name):
        raise Refused("it is not one of the settings that a recording may change")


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
    raise Refused(f"a {type(target).__name__} is not one of matplotlib's objects")


def _is_own(target: Any) -> bool:
    return type(target).__module__.startswith((*_OWN_MODULES, "mpltracker."))
