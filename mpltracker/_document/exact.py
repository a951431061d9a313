"""Keeps a call exact, although a notebook sorts keys and JavaScript writes 1.0 as 1."""

import contextlib
import json
from collections.abc import Iterator
from typing import Any

from .generated import stored

#: The keys and positions that lead from a call to one of its values.
_Place = list[str | float]


def add_notes(call: stored.Call) -> None:
    """Add the fields from which `restore` can mend a call."""
    if list(call["kwargs"]) != sorted(call["kwargs"]):
        call["order"] = list(call["kwargs"])
    if places := [
        *_whole_floats(call["args"], ["args"], top=True),
        *_whole_floats(call["kwargs"], ["kwargs"], top=True),
    ]:
        call["floats"] = places


def restore(call: stored.Call) -> None:
    """Mend a call in place. Notes that no longer fit it, as after an edit by hand, are ignored."""
    with contextlib.suppress(TypeError):
        first = [name for name in call.get("order", ()) if name in call["kwargs"]]
        call["kwargs"] = {**dict.fromkeys(first), **call["kwargs"]}
    for place in call["floats"] if isinstance(call.get("floats"), list) else ():
        with contextlib.suppress(LookupError, TypeError, OverflowError):
            parent: Any = call
            for step in place[:-1]:
                parent = parent[step]
            if place[0] in ("args", "kwargs") and type(parent[place[-1]]) is int:
                parent[place[-1]] = float(parent[place[-1]])


def has_fraction(items: list[stored.Value]) -> bool:
    return any(isinstance(item, float) and not item.is_integer() for item in items)


def without_whole_float(value: stored.Value) -> stored.Value:
    """Return a number as JavaScript gives it back, and any other value as it is."""
    return int(value) if isinstance(value, float) and _is_whole(value) else value


def without_whole_floats(values: dict[str, stored.Value]) -> dict[str, stored.Value]:
    """Return some values as JavaScript gives them back, at any depth."""
    changed: dict[str, stored.Value] = json.loads(
        json.dumps(values), parse_float=lambda text: without_whole_float(float(text))
    )
    return changed


def _is_whole(value: object) -> bool:
    return isinstance(value, float) and value.is_integer() and abs(value) <= 2**53


def _whole_floats(value: Any, place: _Place, *, top: bool = False) -> Iterator[_Place]:
    # In a list of numbers that has a fraction, 1.0 and 1 mean the same, so no note is needed.
    # The arguments of a call, a tuple's items and a dict's entries are not lists of numbers.
    is_sequence = top or place[-1] == "items" or "entries" in place[-2:]
    is_loose = isinstance(value, list) and not is_sequence and has_fraction(value)
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(item, dict | list):
            yield from _whole_floats(item, [*place, key])
        elif _is_whole(item) and not is_loose:
            yield [*place, key]
