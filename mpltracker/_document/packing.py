"""Packs a document into a few long strings, as src/recording/packing.ts unpacks it."""

import base64
import json
import zlib
from typing import Any

from . import FORMAT_VERSION, limits
from .arrays import Json
from .errors import InputError

#: Longer base64 gains nothing from being deflated with the JSON.
_LONGEST_INSIDE = 128


def pack(document: Json) -> Json:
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
    envelope = {key: value for key, value in document.items() if key not in body}
    return {**envelope, "version": FORMAT_VERSION, "packed": packed, "data": "".join(outside)}


def unpack(document: Json) -> Json:
    try:
        body = json.loads(_inflated(base64.b64decode(document["packed"], validate=True)))
        arrays = _with_data(body["arrays"], document.get("data", ""))
        parts = {"calls": body["calls"], "arrays": arrays}
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError, zlib.error):
        raise InputError("its packed part cannot be read") from None
    return {key: document[key] for key in document if key not in ("packed", "data")} | parts


def _inflated(packed: bytes) -> bytes:
    inflater = zlib.decompressobj()
    text = inflater.decompress(packed, limits.UNPACKED_BYTES + 1)
    if len(text) > limits.UNPACKED_BYTES:
        raise InputError(f"it unpacks to more than the limit of {limits.UNPACKED_BYTES >> 20} MiB")
    if not inflater.eof:
        raise InputError("its packed part is cut off")
    return text


def _with_data(arrays: Any, data: Any) -> list[Any]:
    start = 0
    for array in arrays:
        if type(length := array["data"]) is int:
            array["data"], start = data[start : start + length], start + length
    if start != len(data):
        raise InputError("its data does not fit its arrays")
    return list(arrays)
