"""Decides whether two marks draw the same, though another release captured them."""

import hashlib
from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np

from .._document.arrays import Array, Json

#: Fields that say where a mark belongs or how it moves, and one that version 1 lacks.
_BOOKKEEPING = frozenset(
    {"order", "group", "figure", "axes", "glyphs", "labels", "aliased"}
    | {"follows", "span", "tail", "mapped", "redrawn", "centredIn", "when"}
)
#: Pixels, and the other small numbers of a mark, may differ by this much.
_SLACK = 2e-3
#: Data has no natural size, so it may differ by this share of its spread.
_DATA_SLACK = 1e-7


def fingerprint(value: Any) -> Hashable:
    """Return a form that is equal for outputs that draw exactly the same."""
    if isinstance(value, dict):
        return tuple((key, fingerprint(value[key])) for key in _visible_fields(value))
    if isinstance(value, list | tuple):
        return tuple(map(fingerprint, value))
    if isinstance(value, np.ndarray):
        parts = (np.ascontiguousarray(np.ma.getdata(value)), np.ma.getmaskarray(value))
        return tuple(hashlib.sha256(part.tobytes()).digest() for part in parts)
    return value  # type: ignore[no-any-return]


def is_same_view(view: Json, other: Json) -> bool:
    """Marks are placed by their data, so they are alike only in the same box and limits."""
    return np.allclose(view["box"], other["box"], rtol=0, atol=_SLACK) and all(
        _close(("data", np.array(view[n]["limits"])), ("data", np.array(other[n]["limits"])), {})
        for n in "xy"
    )


def pair_marks(wanted: list[Json], drawn: list[Json], views: dict[int, Json]) -> dict[int, int]:
    """Give each wanted mark, by its position, a drawn one that looks like it, if one is left."""
    identical = defaultdict(list)
    for position, mark in enumerate(drawn):
        identical[fingerprint(mark)].append(position)
    pairs = {}
    for position, mark in enumerate(wanted):
        if twins := identical[fingerprint(mark)]:
            pairs[position] = twins.pop(0)
    similar = defaultdict(list)
    for position in sorted(set(range(len(drawn))) - set(pairs.values())):
        form, numbers = _parts(drawn[position])
        similar[form].append((position, numbers))
    for position in sorted(set(range(len(wanted))) - set(pairs)):
        form, numbers = _parts(wanted[position])
        view = views.get(wanted[position].get("axes", -1), {})
        # Both lists are in painting order, so a match is among the first that are left.
        for index, (other, others) in enumerate(similar[form][:50]):
            if all(_close(*pair, view) for pair in zip(numbers, others, strict=True)):
                pairs[position] = other
                del similar[form][index]
                break
    return pairs


def _visible_fields(output: Json) -> list[str]:
    return [key for key in sorted(output) if key not in _BOOKKEEPING and output[key] is not None]


def _parts(mark: Json) -> tuple[Hashable, list[tuple[str, Array]]]:
    """Split a mark into what must be equal, and the numbers that need only be close."""
    form, numbers = [], []
    for path, leaf in _leaves(mark, ()):
        array = np.asanyarray(leaf)
        if array.dtype.kind in "iuf":
            numbers.append((".".join(map(str, path[-2:])), array))
        form.append((path, None if array.dtype.kind in "iuf" else fingerprint(leaf)))
    return tuple(form), numbers


def _leaves(value: Any, path: tuple[Any, ...]) -> Iterator[tuple[tuple[Any, ...], Any]]:
    if isinstance(value, dict):
        for key in _visible_fields(value):
            yield from _leaves(value[key], (*path, key))
    elif isinstance(value, list | tuple) and not all(np.isscalar(item) for item in value):
        for index, item in enumerate(value):
            yield from _leaves(item, (*path, index))
    else:
        yield path, value


def _close(one: tuple[str, Array], other: tuple[str, Array], view: Json) -> bool:
    dimension, _, field = one[0].rpartition(".")
    first, second = (np.ma.filled(a.astype(float), np.nan).reshape(-1) for _, a in (one, other))
    # Equal numbers may be stored as one.
    if len(first) != len(second) and 1 not in (len(first), len(second)):
        return False
    # Format version 1 rounded the bytes of a palette.
    slack = 1 if field == "palette" else _SLACK
    if field in ("data", "pixels", "range"):
        finite = first[np.isfinite(first)]
        if field == "data" and dimension in view and view[dimension]["scale"]["kind"] == "linear":
            # One value has no spread of its own.
            finite = np.append(finite, view[dimension]["limits"]) if len(finite) == 1 else finite
        slack = _DATA_SLACK * float(np.ptp(finite)) if finite.size else 0
    return np.allclose(first, second, rtol=1e-12, atol=slack, equal_nan=True)
