"""Stores each array once, without loss."""

import base64
import json
import zlib
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .generated import stored

Array = NDArray[Any]

_Filter = Literal["delta", "shuffle", "deflate"]

_TIME_UNITS = ("Y", "M", "W", "D", "h", "m", "s", "ms", "us", "ns")
_SAMPLE = 2048
_SMALLEST_COMPRESSED = 96
_LARGEST_THOROUGH = 1 << 18


def storable(array: Array) -> Array | None:
    """Return the array in a dtype that the format has, or None if that would change a value."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "f" and size < 4:
        return array.astype("<f4")
    if kind == "f" and size > 8:
        narrow = array.astype("<f8")
        return narrow if np.array_equal(narrow, array, equal_nan=True) else None
    if kind in "mM":
        unit, count = np.datetime_data(array.dtype)
        if unit not in _TIME_UNITS:
            return None
        return array if count == 1 else array.astype(f"{kind}8[{unit}]")
    if kind == "S":
        return np.char.decode(array, "utf-8", "replace")
    return array if kind in "biufUT" else None


def without_nan_mask(values: ArrayLike) -> Array:
    """Undo matplotlib's masking of NaN and infinities, so that they are stored as they were."""
    data = np.asarray(np.ma.getdata(values))
    mask = np.ma.getmaskarray(np.asanyarray(values))
    if data.dtype.kind == "f":
        mask = mask & np.isfinite(data)
    return np.ma.array(data, mask=mask) if mask.any() else data


class ArrayStore:
    def __init__(self) -> None:
        self.stored: list[stored.StoredArray] = []
        #: The bits and the id of each array, by a summary that is quick to make.
        self._known: dict[tuple[object, ...], list[tuple[Array, int]]] = {}

    def add(self, array: Array) -> stored.ArrayRef:
        """Return a reference to an array that is `storable`, and that stays unchanged."""
        mask = np.ma.getmaskarray(array) if np.ma.is_masked(array) else None
        mask_id = None if mask is None else self.add(mask)["id"]
        values = np.asarray(np.ma.getdata(array))
        if values.dtype.kind in "UT":
            dtype = "string"
            flat = np.frombuffer(json.dumps(values.ravel().tolist()).encode(), np.uint8)
        else:
            dtype = values.dtype.name
            flat = np.asarray(values, values.dtype.newbyteorder("<")).reshape(-1)
        bits = flat.view(f"<u{flat.itemsize}")
        summary = (dtype, values.shape, mask_id, int(bits.sum()), hash(_sample(bits).tobytes()))
        alike = self._known.setdefault(summary, [])
        number = next((n for other, n in alike if np.array_equal(other, bits)), len(self.stored))
        if number == len(self.stored):
            alike.append((bits, number))
            entry = _pack(dtype, values.shape, np.ascontiguousarray(bits))
            self.stored.append(entry if mask_id is None else {**entry, "mask": mask_id})
        return {"$": "array", "id": number}


def _pack(dtype: str, shape: tuple[int, ...], flat: Array) -> stored.StoredArray:
    filters: tuple[_Filter, ...] = ()
    if flat.nbytes >= _SMALLEST_COMPRESSED:
        choices: list[tuple[_Filter, ...]] = [(), ("deflate",)]
        if flat.itemsize > 1:
            choices.append(("shuffle", "deflate"))
        if flat.itemsize == 8:
            choices.append(("delta", "shuffle", "deflate"))
        sample = _sample(flat)
        filters = min(choices, key=lambda choice: len(_apply(sample, choice)) + 12 * len(choice))
    data = base64.b64encode(_apply(flat, filters)).decode()
    entry: stored.StoredArray = {"dtype": dtype, "shape": list(shape), "data": data}
    return {**entry, "filters": list(filters)} if filters else entry


def _sample(flat: Array) -> Array:
    if len(flat) <= 3 * _SAMPLE:
        return flat
    middle = len(flat) // 2
    return np.concatenate([flat[:_SAMPLE], flat[middle : middle + _SAMPLE], flat[-_SAMPLE:]])


def _apply(flat: Array, filters: tuple[_Filter, ...]) -> bytes:
    if "delta" in filters:
        steps = flat.copy()
        steps[1:] -= flat[:-1]
        flat = steps
    rows = flat.view(np.uint8).reshape(-1, flat.itemsize)
    data = (rows.T if "shuffle" in filters else rows).tobytes()
    return _deflated(data) if "deflate" in filters else data


def _deflated(data: bytes) -> bytes:
    """Return a zlib stream in which noise, such as the low bytes of floats, is merely stored."""
    if len(data) < _LARGEST_THOROUGH:
        return zlib.compress(data)
    pieces = [b"\x78\x01"]
    for start in range(0, len(data), _LARGEST_THOROUGH):
        piece = memoryview(data)[start : start + _LARGEST_THOROUGH]
        level, strategy = _level_and_strategy(bytes(piece[:_SAMPLE]) + piece[-_SAMPLE:])
        packer = zlib.compressobj(level, wbits=-15, strategy=strategy)
        is_last = start + _LARGEST_THOROUGH >= len(data)
        pieces += (
            packer.compress(piece),
            packer.flush(zlib.Z_FINISH if is_last else zlib.Z_SYNC_FLUSH),
        )
    return b"".join([*pieces, zlib.adler32(data).to_bytes(4, "big")])


def _level_and_strategy(sample: bytes) -> tuple[int, int]:
    """Choose how to deflate bytes like these. Looking for repeats is slow where there are none."""
    with_repeats = len(zlib.compress(sample, 1))
    if with_repeats > 0.97 * len(sample):
        return 0, zlib.Z_DEFAULT_STRATEGY
    coder = zlib.compressobj(1, strategy=zlib.Z_HUFFMAN_ONLY)
    by_frequency = len(coder.compress(sample) + coder.flush()) <= with_repeats
    return 1, zlib.Z_HUFFMAN_ONLY if by_frequency else zlib.Z_DEFAULT_STRATEGY
