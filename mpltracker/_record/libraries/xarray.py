"""Reads xarray's plots: the names, units and coordinates of the array that is drawn."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..._document.units import stated_unit
from ..log.metadata import (
    AxisName,
    ExactColumn,
    Variable,
)
from ..log.values import Values, coarsest
from .copies import Facts, single, typed
from .stack import Stack


class _DataArray(Protocol):
    """The part of ``xarray.DataArray`` that names its values."""

    name: Hashable
    attrs: Mapping[str, object]


def read(stack: Stack) -> Facts:
    yield from _facets(stack)
    if stack.functions[0] == "line":
        found = stack.variables()
        yield from (AxisName(d, _name(found[f"{'xy'[d]}plt"])) for d in (0, 1))
    elif "newplotfunc" in stack.functions and "zval" in stack.variables("newplotfunc"):
        yield from _grid(stack)


def _grid(stack: Stack) -> Facts:
    found = stack.variables("newplotfunc")
    array = found["darray"]
    if array.ndim != 2:
        return
    yield ExactColumn("value", _labelled(array, array), None)
    for dimension, name in enumerate("xy"):
        # xarray hands matplotlib the edges that it has made up between the coordinates.
        coordinate = _labelled(found[f"{name}val"], array[found[f"{name}lab"]]).map(coarsest)
        if coordinate.array.ndim == 1:
            shape = (-1, 1) if dimension else (1, -1)
            coordinate = replace(coordinate, array=coordinate.array.reshape(shape))
        yield ExactColumn(name, coordinate, dimension)
        yield AxisName(dimension, coordinate.name)


def _name(array: _DataArray) -> str | None:
    name = array.attrs.get("long_name") or array.attrs.get("standard_name") or array.name
    return None if name is None else str(name)


def _labelled(values: ArrayLike, source: _DataArray) -> Values:
    numbers = np.asarray(values)
    unit = stated_unit(str(source.attrs.get("units", ""))) if numbers.dtype.kind in "iuf" else None
    return replace(typed(numbers, _name(source)), unit=unit)


def _facets(stack: Stack) -> list[Variable]:
    for found in stack.outward():
        if hasattr(found.get("self"), "name_dicts") and isinstance(found.get("d"), dict):
            return [
                Variable("panel", single(value, name).map(coarsest))
                for name, value in found["d"].items()
            ]
    return []
