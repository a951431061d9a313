"""Stores each array once. One that can be read out of another is stored as a view of it."""

import functools
import json
import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from .arrays import Array, bits_of, without_repeats
from .filters import FilterChooser, encoded, sample_of
from .generated import stored

#: A shorter array takes no more room than a view would.
_SHORTEST_VIEW = 32
#: Up to this length, an array's own bytes are the quickest way to recognise it.
_LONGEST_KEY = 1024
#: Rows that agree in the few values that are looked up are compared in full, but not without end.
_MOST_CANDIDATES = 4
_NARROW_TYPES = ("u1", "i1", "u2", "i2", "u4", "i4")
#: For fewer whole numbers, a narrower type saves less than a view costs.
_SHORTEST_NARROWED = 4096


class ArrayStore:
    def __init__(self) -> None:
        self.stored: list[stored.StoredArray] = []
        #: The id of each short array, by its form and its bytes.
        self._short: dict[tuple[object, ...], int] = {}
        #: The values and the id of each other array, by a summary that is quick to make.
        self._long: dict[tuple[object, ...], list[tuple[Array, int]]] = defaultdict(list)
        self._runs = _Runs()
        self._filters = FilterChooser()

    def add(self, array: Array) -> stored.ArrayRef:
        """Return a reference to an array that is `storable`, and that stays unchanged."""
        mask = None
        if type(array) is not np.ndarray:
            mask = self.add(np.ma.getmaskarray(array))["id"] if np.ma.is_masked(array) else None
            array = np.asarray(np.ma.getdata(array))
        if array.dtype.kind in "UT":
            text = json.dumps(array.ravel().tolist()).encode()
            return {"$": "array", "id": self._add_bytes("string", array.shape, text, mask)}
        if array.dtype.byteorder == ">":
            array = array.astype(array.dtype.newbyteorder("<"))
        if array.size < _SHORTEST_VIEW:
            number = self._add_bytes(array.dtype, array.shape, array.tobytes(), mask)
        elif array.size <= _LONGEST_KEY:
            key = array.dtype, array.shape, array.tobytes(), mask
            if key not in self._short:
                self._short[key] = self._add_long(array, mask)
            number = self._short[key]
        else:
            number = self._add_long(array, mask)
        return {"$": "array", "id": number}

    def _add_bytes(
        self,
        dtype: np.dtype[np.generic] | str,
        shape: tuple[int, ...],
        data: bytes,
        mask: int | None,
    ) -> int:
        key = dtype, shape, data, mask
        if (number := self._short.get(key)) is None:
            name, width = (dtype, 1) if isinstance(dtype, str) else (_name(dtype), dtype.itemsize)
            entry = encoded(name, shape, np.frombuffer(data, f"u{width}"), self._filters)
            number = self._short[key] = self._append(entry, mask)
        return number

    def _add_long(self, array: Array, mask: int | None) -> int:
        core = without_repeats(array)
        bits = bits_of(core.reshape(-1))
        ends = hash(sample_of(bits).tobytes())
        alike = self._long[array.dtype, array.shape, core.shape, mask, int(bits.sum()), ends]
        for other, number in alike:
            if np.array_equal(other, bits):
                return number
        number = self._add_new(array, bits.view(array.dtype).reshape(core.shape), mask)
        alike.append((bits, number))
        return number

    def _add_new(self, array: Array, core: Array, mask: int | None) -> int:
        """``core`` is the part of the array that broadcasts to the whole."""
        run = self._runs.find(core.reshape(-1))
        if run is None:
            base = _narrowed(core)
            is_whole = base.shape == array.shape and base.dtype == array.dtype
            number = self._append_base(base, mask if is_whole else None)
            if is_whole:
                return number
            run = _Run(number, 0, 1, base.reshape(-1))
        steps = [
            run.step * math.prod(core.shape[axis + 1 :]) if length > 1 else 0
            for axis, length in enumerate(core.shape)
        ]
        view: stored.ArrayView = {"of": run.number, "start": run.start, "steps": steps}
        name, shape = _name(array.dtype), list(array.shape)
        return self._append({"dtype": name, "shape": shape, "data": "", "view": view}, mask)

    def _append_base(self, array: Array, mask: int | None) -> int:
        array = np.ascontiguousarray(array)
        entry = encoded(_name(array.dtype), array.shape, bits_of(array.reshape(-1)), self._filters)
        self._runs.add(len(self.stored), array)
        return self._append(entry, mask)

    def _append(self, entry: stored.StoredArray, mask: int | None) -> int:
        self.stored.append(entry if mask is None else {**entry, "mask": mask})
        return len(self.stored) - 1


class _Run(NamedTuple):
    """Evenly spaced values of a stored array, such as one of its columns."""

    number: int
    start: int
    step: int
    values: Array


class _Runs:
    """Finds values among the stored arrays: as a whole array, as a row, or as a column."""

    def __init__(self) -> None:
        #: By their length, the runs that nobody has looked for yet: an array's id, its runs as
        #: rows, the distance from one run to the next, and the step within each.
        self._waiting: dict[int, list[tuple[int, Array, int, int]]] = defaultdict(list)
        self._known: dict[tuple[int, bytes], list[_Run]] = defaultdict(list)

    def add(self, number: int, array: Array) -> None:
        self._waiting[array.size].append((number, array.reshape(1, -1), 0, 1))
        if array.ndim > 1 and max(array.shape) < array.size:
            rows, columns = array.reshape(len(array), -1), array.reshape(-1, array.shape[-1]).T
            self._waiting[rows.shape[1]].append((number, rows, rows.shape[1], 1))
            self._waiting[columns.shape[1]].append((number, columns, 1, len(columns)))

    def find(self, values: Array) -> _Run | None:
        length = len(values)
        if length < _SHORTEST_VIEW:
            return None
        for number, runs, distance, step in self._waiting.pop(length, ()):
            for index, key in enumerate(_keys(runs)):
                self._known[length, key].append(_Run(number, index * distance, step, runs[index]))
        [key] = _keys(values[None])
        candidates = self._known.get((length, key), [])[-_MOST_CANDIDATES:]
        return next((run for run in candidates if _converts_to(run.values, values)), None)


def _keys(runs: Array) -> list[bytes]:
    """Return a few values of each row, in a form that does not depend on their type."""
    return [row.tobytes() for row in runs[:, :: runs.shape[1] // 8].astype(float)]


def _converts_to(source: Array, wanted: Array) -> bool:
    are_numbers = source.dtype.kind in "iuf" and wanted.dtype.kind in "iuf"
    if source.dtype != wanted.dtype and not (are_numbers and np.can_cast(source, wanted.dtype)):
        return False
    return np.array_equal(bits_of(source.astype(wanted.dtype, copy=False)), bits_of(wanted))


def _narrowed(array: Array) -> Array:
    """Return whole numbers in the smallest type that holds them."""
    if array.dtype.kind not in "iu" or array.itemsize == 1 or array.size < _SHORTEST_NARROWED:
        return array
    low, high = array.min(), array.max()
    for name in _NARROW_TYPES:
        limits = np.iinfo(name)
        if limits.min <= low and high <= limits.max and np.can_cast(name, array.dtype):
            return array.astype(name, copy=False)
    return array


@functools.cache
def _name(dtype: np.dtype[np.generic]) -> str:
    """NumPy works out a type's name anew each time, which shows among thousands of short arrays."""
    return dtype.name
