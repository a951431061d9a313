"""Copies a library's arrays and indexes into facts."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..log.metadata import ExactColumn, Fact, Levels
from ..log.to_values import live_values
from ..log.values import Values, coarsest

Facts = Iterator[Fact]


def typed(values: Any, name: object = None) -> Values:
    """Copy values into an array. Those of a type that a recording cannot store become text."""
    # Copying a pandas series would copy its index too.
    bare = values.array if hasattr(values, "iloc") else values
    found = live_values(bare.copy() if isinstance(bare, np.ndarray) else bare)
    if found is None or (found.array.ndim != np.ndim(bare) and not isinstance(bare, np.ndarray)):
        found = Values(np.array([str(value) for value in bare]))
    return replace(found, name=None if name is None else str(name))


def single(value: object, name: object = None) -> Values:
    return typed([", ".join(map(str, value)) if isinstance(value, tuple) else value], name)


def exact(role: str, values: ArrayLike, dimension: int | None, name: object = None) -> ExactColumn:
    return ExactColumn(role, typed(values, name), dimension)


def levels_of(dimension: int, index: Any, places: ArrayLike, texts: Iterable[object]) -> Levels:
    """Describe a pandas index whose entries are drawn at some places."""
    levels = [index.get_level_values(n) for n in range(index.nlevels)]
    # A period such as a quarter becomes text, since a date would name only its first day.
    levels = [level.astype(str) if hasattr(level, "to_timestamp") else level for level in levels]
    values = [typed(level, level.name).map(coarsest) for level in levels]
    return Levels(dimension, np.array(places, float), values, [str(text) for text in texts])
