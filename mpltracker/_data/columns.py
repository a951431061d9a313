"""Small changes to a series' columns that several steps make."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .._document.arrays import Array
from .._record.log.values import Values
from .labels import plain_text
from .series import Column, Series

_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]\d\d)?")


UNREAD_PLACE = "The place along the axis. Its tick labels do not say exactly what lies there."


def by_axes(series: list[Series]) -> list[list[Series]]:
    found = defaultdict(list)
    for each in series:
        found[each.axes].append(each)
    return list(found.values())


def is_plain(column: Column) -> bool:
    """Whether it holds bare numbers, whose meaning is up to the figure."""
    values = column.values
    return values.array.dtype.kind in "iuf" and not values.unit and not column.unknown


def is_constant(column: Column) -> bool:
    return column.values.array.size == 1


def mark_unknown(column: Column, reason: str) -> None:
    """Make a column say that it holds drawn places, under neither the data's name nor a unit."""
    letter = "" if column.dimension is None else "xy"[column.dimension]
    column.role = "_".join(
        filter(None, [letter, "position", column.role.removeprefix(letter).lstrip("_")])
    )
    column.values, column.unknown = Values(column.values.array), reason


def one_line(text: str) -> str:
    return " ".join(text.split())


def as_values(texts: Sequence[str]) -> Array:
    """Return labels as numbers if that is all they are, and otherwise as one line of text each."""
    plain = [plain_text(text).strip().replace("−", "-") for text in texts]
    if (
        plain
        and all(map(_PLAIN_NUMBER.fullmatch, plain))
        and len(set(map(float, plain))) == len(set(plain))
    ):
        is_whole = all(text.lstrip("-").isdigit() for text in plain)
        return np.array([int(text) if is_whole else float(text) for text in plain])
    return np.array([one_line(text) for text in texts], str)


def picked(values: Values, where: Array) -> Values:
    """Return the values at some positions. A position of -1 gives a missing value."""
    array: Any = values.array[where]
    return replace(values, array=np.ma.array(array, mask=where < 0) if (where < 0).any() else array)


def group_column(values: Values, channel: str | None) -> Column:
    """Return a column for a variable that a legend, a library or a panel gives the rows."""
    return Column("group", replace(values, name=None), label=values.name or "", channel=channel)
