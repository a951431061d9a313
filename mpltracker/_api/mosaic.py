"""Reads the rows of figures, and the letters, that `compose` is given."""

import os
import re
import string
from collections.abc import Hashable, Sequence
from typing import TypeVar

import numpy as np

from .._document.errors import InputError

_Entry = TypeVar("_Entry")
Labels = bool | str | Sequence[str] | None


def cells_of(rows: Sequence[Sequence[_Entry | None]]) -> list[tuple[_Entry, slice, slice]]:
    """Return each entry with its rows and its columns, in reading order."""
    is_list = isinstance(rows, list | tuple) and len(rows) > 0
    if not is_list or not all(isinstance(row, list | tuple) for row in rows):
        raise InputError('compose takes rows of figures, such as [["a.mpl", "b.mpl"]].')
    if len({len(row) for row in rows}) > 1:
        raise InputError("The rows differ in length. Repeat an entry to span cells, or use None.")
    found: dict[Hashable, tuple[_Entry, list[tuple[int, int]]]] = {}
    for down, row in enumerate(rows):
        for across, entry in enumerate(row):
            key = os.fspath(entry) if isinstance(entry, str | os.PathLike) else id(entry)
            if entry is not None and key != ".":
                found.setdefault(key, (entry, []))[1].append((down, across))
    if not found:
        raise InputError("compose needs at least one figure.")
    cells = []
    for entry, places in found.values():
        first, last = np.min(places, axis=0).tolist(), (np.max(places, axis=0) + 1).tolist()
        if len(places) != (last[0] - first[0]) * (last[1] - first[1]):
            raise InputError(
                f"The entry in row {places[0][0] + 1}, column {places[0][1] + 1} is repeated, "
                "but its cells do not form a rectangle."
            )
        cells.append((entry, slice(first[0], last[0]), slice(first[1], last[1])))
    return cells


def letters_of(labels: Labels, count: int) -> Sequence[str | None]:
    if labels is None or labels is False:
        return [None] * count
    pattern = re.fullmatch(r"(\W*)([aA])(\W*)", "a" if labels is True else str(labels))
    if pattern and isinstance(labels, bool | str):
        alphabet = string.ascii_lowercase if pattern[2] == "a" else string.ascii_uppercase
        return [f"{pattern[1]}{alphabet[n % 26] * (n // 26 + 1)}{pattern[3]}" for n in range(count)]
    if not isinstance(labels, str | list | tuple) or len(labels) != count:
        raise InputError(
            f'There are {count} panels, so labels must be True, a pattern such as "(a)", '
            f"or {count} texts."
        )
    return list(map(str, labels))
