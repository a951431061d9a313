"""Migrates the bare call lists of the original, Python 2 mpltracker."""

import base64
import re
from typing import Any

import numpy as np

from . import FORMAT_NAME, FORMAT_VERSION
from .arrays import Array, storable
from .errors import InputError
from .generated import stored
from .scalars import write_scalar
from .store import ArrayStore

_ID = re.compile(r"<id:\w+>")
_DTYPE = re.compile(r"[<>|=]?[fiuSU]\d{1,4}|bool|(u?int|float)\d+|(datetime|timedelta)64\[\w+\]")


def is_call_list(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(c, dict) and "func" in c for c in value)


def migrate_original(entries: list[Any]) -> stored.RecordingDocument:
    arrays = ArrayStore()
    returned: set[str] = set()

    def value(item: Any) -> stored.Value:
        if isinstance(item, str) and _ID.fullmatch(item):
            if item in returned or re.search(r"\d{6}", item):
                return {"$": "ref", "id": item}
        elif isinstance(item, list):
            return [value(each) for each in item]
        elif isinstance(item, dict) and "__ndarray__" in item:
            return arrays.add(_array(item))
        elif isinstance(item, dict):
            return {"$": "dict", "entries": [[key, value(each)] for key, each in item.items()]}
        return write_scalar(item)

    calls: list[stored.Call] = []
    for number, entry in enumerate(entries, 1):
        if not _is_call(entry):
            raise InputError(f"call {number} lacks a part")
        calls.append(
            {
                "obj": entry.get("obj"),
                "func": entry["func"],
                "args": [value(item) for item in entry.get("args", [])],
                "kwargs": {name: value(item) for name, item in entry.get("kwargs", {}).items()},
                "returns": _ids(entry),
            }
        )
        returned.update(calls[-1]["returns"])
    return {
        "format": FORMAT_NAME,
        "version": FORMAT_VERSION,
        "calls": calls,
        "arrays": arrays.stored,
    }


def _ids(entry: dict[str, Any]) -> list[str]:
    ids = entry.get("returns") or []
    return ids if isinstance(ids, list) else [ids]


def _is_call(entry: object) -> bool:
    return (
        isinstance(entry, dict)
        and "func" in entry
        and isinstance(entry.get("args", []), list)
        and isinstance(entry.get("kwargs", {}), dict)
        and not any(isinstance(each, list | dict) for each in _ids(entry))
    )


def _array(fields: dict[str, Any]) -> Array:
    dtype = fields.get("dtype")
    if not isinstance(dtype, str) or not _DTYPE.fullmatch(dtype):
        raise InputError(f"an array has the dtype {dtype!r}")
    try:
        values = np.frombuffer(base64.b64decode(fields["__ndarray__"]), dtype)
        array = storable(values.reshape(fields["shape"]))
    except (KeyError, TypeError, ValueError):
        raise InputError("an array's data does not fit its dtype and shape") from None
    if array is None:
        raise InputError(f"an array has the dtype {dtype!r}")
    return array
