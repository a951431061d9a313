"""Decides whether two marks draw the same, though another release captured them."""

import hashlib
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from .._capture.axes3d import SUBPIXELS
from .._capture.views import DIMENSIONS
from .._document.arrays import Array
from .._document.generated import resolved

#: Fields that say where a mark belongs or how it moves, and one that version 1 lacks.
_BOOKKEEPING = frozenset(
    {"order", "group", "figure", "axes", "glyphs", "labels", "aliased"}
    | {"follows", "span", "tail", "mapped", "redrawn", "centredIn", "when"}
)
#: Pixels, and the other small numbers of a mark, may differ by this much.
_SLACK = 2e-3
#: Data has no natural size, so it may differ by this share of its spread.
_DATA_SLACK = 1e-7

#: The keys and positions that lead to a part of a mark.
_Path = tuple[str | int, ...]


class Placed(NamedTuple):
    """A mark, with the Axes that its data lies in."""

    mark: resolved.Mark
    view: resolved.AxesOutput | None

    @classmethod
    def of(cls, mark: resolved.Mark, views: dict[int, resolved.AxesOutput]) -> "Placed":
        number = mark.get("axes")
        return cls(mark, None if number is None else views.get(number))

    def fields(self) -> Mapping[str, object]:
        """The same data lies elsewhere on another scale, as when a scale's call was left out."""
        kinds = [self.view[name]["scale"]["kind"] for name in DIMENSIONS] if self.view else []
        return {**self.mark, "scales": " ".join(kinds)} if set(kinds) - {"linear"} else self.mark


def fingerprint(value: object) -> Hashable:
    """Return a form that is equal for outputs that draw exactly the same."""
    if isinstance(value, dict):
        return tuple((key, fingerprint(value[key])) for key in _visible_fields(value))
    if isinstance(value, list | tuple):
        return tuple(map(fingerprint, value))
    if isinstance(value, np.ndarray):
        parts = (np.ascontiguousarray(np.ma.getdata(value)), np.ma.getmaskarray(value))
        return tuple(hashlib.sha256(part.tobytes()).digest() for part in parts)
    return value


def is_same_view(view: resolved.AxesOutput, other: resolved.AxesOutput) -> bool:
    """Marks are placed by their data, so they are alike only in the same box and limits."""
    return np.allclose(view["box"], other["box"], rtol=0, atol=_SLACK) and all(
        _close(("data", np.array(view[n]["limits"])), ("data", np.array(other[n]["limits"])), None)
        for n in DIMENSIONS
    )


def pair_marks(wanted: list[Placed], drawn: list[Placed]) -> dict[int, int]:
    """Give each wanted mark, by its position, a drawn one that looks like it, if one is left."""
    identical = defaultdict(list)
    for position, mark in enumerate(drawn):
        identical[fingerprint(mark.fields())].append(position)
    pairs = {}
    for position, mark in enumerate(wanted):
        if twins := identical[fingerprint(mark.fields())]:
            pairs[position] = twins.pop(0)
    similar = defaultdict(list)
    for position in sorted(set(range(len(drawn))) - set(pairs.values())):
        form, numbers = _parts(drawn[position].fields())
        similar[form].append((position, numbers))
    for position in sorted(set(range(len(wanted))) - set(pairs)):
        form, numbers = _parts(wanted[position].fields())
        view = wanted[position].view
        # Both lists are in painting order, so a match is among the first that are left.
        for index, (other, others) in enumerate(similar[form][:50]):
            if all(_close(*pair, view) for pair in zip(numbers, others, strict=True)):
                pairs[position] = other
                del similar[form][index]
                break
    return pairs


def _visible_fields(output: Mapping[str, object]) -> list[str]:
    return [key for key in sorted(output) if key not in _BOOKKEEPING and output[key] is not None]


def _parts(mark: Mapping[str, object]) -> tuple[Hashable, list[tuple[str, Array]]]:
    """Split a mark into what must be equal, and the numbers that need only be close."""
    form, numbers = [], []
    for path, leaf in _leaves(mark, ()):
        array = np.asanyarray(leaf)
        if array.dtype.kind in "iuf":
            numbers.append((".".join(map(str, path[-2:])), array))
        form.append((path, None if array.dtype.kind in "iuf" else fingerprint(leaf)))
    return tuple(form), numbers


def _leaves(value: object, path: _Path) -> Iterator[tuple[_Path, object]]:
    if isinstance(value, dict):
        for key in _visible_fields(value):
            yield from _leaves(value[key], (*path, key))
    elif isinstance(value, list | tuple) and not all(np.isscalar(item) for item in value):
        for index, item in enumerate(value):
            yield from _leaves(item, (*path, index))
    else:
        yield path, value


def _close(
    one: tuple[str, Array], other: tuple[str, Array], view: resolved.AxesOutput | None
) -> bool:
    dimension, _, field = one[0].rpartition(".")
    first, second = (np.ma.filled(a.astype(float), np.nan).reshape(-1) for _, a in (one, other))
    # Equal numbers may be stored as one.
    if len(first) != len(second) and 1 not in (len(first), len(second)):
        return False
    # Format version 1 rounded the bytes of a palette.
    slack = 1 if field == "palette" else _SLACK
    if field in ("data", "pixels", "range"):
        finite = first[np.isfinite(first)]
        axis = {"x": view["x"], "y": view["y"]}.get(dimension) if view else None
        if field == "data" and axis and axis["scale"]["kind"] == "linear":
            # One value has no spread of its own.
            finite = np.append(finite, axis["limits"]) if len(finite) == 1 else finite
        slack = _DATA_SLACK * float(np.ptp(finite)) if finite.size else 0
    if field == "data" and view and view["kind"] == "picture":
        # These data are pixels, which a recording rounds in a long outline in 3D.
        slack = max(slack, 1 / SUBPIXELS)
    return np.allclose(first, second, rtol=1e-12, atol=slack, equal_nan=True)
