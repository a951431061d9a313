"""Stores each array once, without loss."""

import base64
import hashlib
import json
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Json = dict[str, Any]

_TIME_UNITS = ("Y", "M", "W", "D", "h", "m", "s", "ms", "us", "ns")
_SAMPLE = 4096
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


def without_nan_mask(values: Any) -> Array:
    """Undo matplotlib's masking of NaN and infinities, which say for themselves what they are."""
    data = np.asarray(np.ma.getdata(values))
    mask = np.ma.getmaskarray(values)
    if data.dtype.kind == "f":
        mask = mask & np.isfinite(data)
    return np.ma.array(data, mask=mask) if mask.any() else data


class ArrayStore:
    def __init__(self) -> None:
        self.stored: list[Json] = []
        self._ids: dict[tuple[object, ...], int] = {}

    def add(self, array: Array) -> Json:
        """Return a reference to an array that is `storable`."""
        mask = np.ma.getmaskarray(array) if np.ma.is_masked(array) else None
        mask_id = None if mask is None else self.add(mask)["id"]
        values = np.asarray(np.ma.getdata(array))
        if values.dtype.kind in "UT":
            dtype = "string"
            flat = np.frombuffer(json.dumps(values.ravel().tolist()).encode(), np.uint8)
        else:
            dtype = values.dtype.name
            flat = np.ascontiguousarray(values, values.dtype.newbyteorder("<")).reshape(-1)
        key = (dtype, values.shape, mask_id, hashlib.sha256(flat.view(np.uint8).data).digest())
        if key not in self._ids:
            self._ids[key] = len(self.stored)
            entry = {"dtype": dtype, "shape": list(values.shape), **_pack(flat)}
            self.stored.append(entry if mask_id is None else {**entry, "mask": mask_id})
        return {"$": "array", "id": self._ids[key]}


def _pack(flat: Array) -> Json:
    filters: tuple[str, ...] = ()
    if flat.nbytes >= _SMALLEST_COMPRESSED:
        choices = [(), ("deflate",)]
        if flat.itemsize > 1:
            choices.append(("shuffle", "deflate"))
        if flat.itemsize == 8:
            choices.append(("delta", "shuffle", "deflate"))
        sample = _sample(flat)
        filters = min(choices, key=lambda choice: len(_apply(sample, choice)) + 12 * len(choice))
    data = {"data": base64.b64encode(_apply(flat, filters)).decode()}
    return {**data, "filters": list(filters)} if filters else data


def _sample(flat: Array) -> Array:
    if len(flat) <= 3 * _SAMPLE:
        return flat
    middle = len(flat) // 2
    return np.concatenate([flat[:_SAMPLE], flat[middle : middle + _SAMPLE], flat[-_SAMPLE:]])


def _apply(flat: Array, filters: tuple[str, ...]) -> bytes:
    if "delta" in filters:
        flat = np.diff(flat.view("<u8"), prepend=np.zeros(1, "<u8"))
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
        samples = bytes(piece[: _SAMPLE // 2]) + bytes(piece[-_SAMPLE // 2 :])
        is_noise = len(zlib.compress(samples, 1)) > 0.97 * len(samples)
        packer = zlib.compressobj(0 if is_noise else 1, wbits=-15)
        is_last = start + _LARGEST_THOROUGH >= len(data)
        pieces += (
            packer.compress(piece),
            packer.flush(zlib.Z_FINISH if is_last else zlib.Z_SYNC_FLUSH),
        )
    return b"".join([*pieces, zlib.adler32(data).to_bytes(4, "big")])
