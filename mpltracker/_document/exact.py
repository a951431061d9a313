"""Keeps what hosts lose: a notebook sorts keys, and JavaScript writes 1.0 as 1."""

import contextlib
from collections.abc import Iterator
from typing import Any

from .arrays import Json

Place = list[str | int]


def notes_on(call: Json) -> Json:
    """Return the fields from which `restore` can mend a call."""
    notes: Json = {}
    if list(call["kwargs"]) != sorted(call["kwargs"]):
        notes["order"] = list(call["kwargs"])
    if places := [
        p for part in ("args", "kwargs") for p in _whole_floats(call[part], [part], top=True)
    ]:
        notes["floats"] = places
    return notes


def restore(call: Json) -> None:
    """Mend a call in place. Notes that no longer fit it, as after an edit by hand, are ignored."""
    with contextlib.suppress(TypeError):
        first = [name for name in call.get("order", ()) if name in call["kwargs"]]
        call["kwargs"] = dict.fromkeys(first) | call["kwargs"]
    for place in call["floats"] if isinstance(call.get("floats"), list) else ():
        with contextlib.suppress(LookupError, TypeError, OverflowError):
            parent: Any = call
            for step in place[:-1]:
                parent = parent[step]
            if place[0] in ("args", "kwargs") and type(parent[place[-1]]) is int:
                parent[place[-1]] = float(parent[place[-1]])


def has_fraction(items: list[Any]) -> bool:
    return any(isinstance(item, float) and not item.is_integer() for item in items)


def without_whole_floats(value: Any, *, deep: bool = True) -> Any:
    """Return a value as JavaScript gives it back."""
    if isinstance(value, list):
        return [without_whole_floats(i) if deep or isinstance(i, float) else i for i in value]
    if isinstance(value, dict):
        return {key: without_whole_floats(item) for key, item in value.items()}
    return int(value) if _is_whole(value) else value


def _is_whole(value: Any) -> bool:
    return isinstance(value, float) and value.is_integer() and abs(value) <= 2**53


def _whole_floats(value: Any, place: Place, *, top: bool = False) -> Iterator[Place]:
    # In a list that has a fraction, 1.0 and 1 mean the same. These are no such lists.
    is_sequence = top or place[-1] == "items" or "entries" in place[-2:]
    is_loose = isinstance(value, list) and not is_sequence and has_fraction(value)
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(item, dict | list):
            yield from _whole_floats(item, [*place, key])
        elif _is_whole(item) and not is_loose:
            yield [*place, key]
