"""Small changes to a series' columns that several stages make."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .._document.arrays import Array
from .._record.log.values import Values
from .labels import plain_text
from .series import SeriesColumn

_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]\d\d)?")

#: A text with more characters than this is a caption, and not a name or a label.
LONGEST_NAME = 60
UNEXPLAINED_PLACE = "The place along the axis. Its tick labels do not say exactly what lies there."
UNEXPLAINED_LENGTH = "A length in drawing coordinates. The tick labels do not say what it measures."


def is_plain(column: SeriesColumn) -> bool:
    """Whether a column holds bare numbers, whose meaning is up to the figure."""
    values = column.values
    return values.array.dtype.kind in "iuf" and not values.unit and not column.unknown


def is_constant(column: SeriesColumn) -> bool:
    return column.values.array.size == 1


def as_unexplained(column: SeriesColumn, reason: str) -> SeriesColumn:
    """Make a column say that it holds drawn places, under neither the data's name nor a unit."""
    letter = "" if column.dimension is None else "xy"[column.dimension]
    rest = column.role.removeprefix(letter).lstrip("_")
    role = "_".join(filter(None, [letter, "position", rest]))
    return replace(column, role=role, values=Values(column.values.array), unknown=reason)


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
    array = values.array[where]
    return replace(values, array=np.ma.array(array, mask=where < 0) if (where < 0).any() else array)


def group_column(values: Values, channel: str | None) -> SeriesColumn:
    """Return a column for a variable that a legend, a library or a panel gives the rows."""
    return SeriesColumn(
        "group", replace(values, name=None), label=values.name or "", channel=channel
    )
