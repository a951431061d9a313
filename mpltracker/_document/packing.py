"""Packs a document into a few long strings, as src/recording/packing.ts unpacks it."""

import base64
import json
import zlib
from typing import Any

from . import FORMAT_VERSION, limits
from .errors import InputError
from .generated import stored

#: Longer base64 gains nothing from being deflated with the JSON.
_LONGEST_INSIDE = 128


def pack(document: stored.RecordingDocument) -> stored.AnyDocument:
    """Return the form for a notebook. What would be too large to unpack stays as it is."""
    arrays = document.get("arrays", [])
    outside = [array["data"] for array in arrays if len(array["data"]) > _LONGEST_INSIDE]
    inside = [
        {**array, "data": len(array["data"])} if len(array["data"]) > _LONGEST_INSIDE else array
        for array in arrays
    ]
    body = {"calls": document["calls"], "arrays": inside}
    text = json.dumps(body, allow_nan=False, separators=(",", ":"), check_circular=False).encode()
    if len(text) > limits.UNPACKED_BYTES:
        return document
    packed = base64.b64encode(zlib.compress(text)).decode()
    result: stored.PackedDocument = _envelope(document)
    result.update({"version": FORMAT_VERSION, "packed": packed, "data": "".join(outside)})
    return result


def packed_size(document: stored.AnyDocument) -> int:
    """Return about how many bytes a document takes in a notebook."""
    parts = [str(document.get(key, "")) for key in ("packed", "data")]
    return sum(map(len, parts)) or len(json.dumps(document))


def _envelope(document: stored.AnyDocument) -> Any:
    """Return all but a document's contents, with any keys that another writer has added."""
    contents = ("calls", "arrays", "packed", "data")
    return {key: value for key, value in document.items() if key not in contents}


def unpack(document: stored.PackedDocument) -> stored.RecordingDocument:
    try:
        body = json.loads(_inflated(base64.b64decode(document["packed"], validate=True)))
        arrays = _with_data(body["arrays"], document.get("data", ""))
        result: stored.RecordingDocument = _envelope(document)
        result.update({"calls": body["calls"], "arrays": arrays})
        return result
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError, zlib.error):
        raise InputError("its packed part cannot be read") from None


def _inflated(packed: bytes) -> bytes:
    inflater = zlib.decompressobj()
    text = inflater.decompress(packed, limits.UNPACKED_BYTES + 1)
    if len(text) > limits.UNPACKED_BYTES:
        raise InputError(f"it unpacks to more than the limit of {limits.UNPACKED_BYTES >> 20} MiB")
    if not inflater.eof:
        raise InputError("its packed part is cut off")
    return text


def _with_data(arrays: Any, data: str) -> list[stored.StoredArray]:
    start = 0
    for array in arrays:
        if type(length := array["data"]) is int:
            array["data"], start = data[start : start + length], start + length
    if start != len(data):
        raise InputError("its data does not fit its arrays")
    return list(arrays)
