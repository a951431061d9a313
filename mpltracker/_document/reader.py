"""Reads a recording of any released version."""

import base64
import contextlib
import json
import math
import re
import zlib
from collections.abc import Iterator, Mapping
from typing import Any, overload

import numpy as np

from . import FORMAT_NAME, FORMAT_VERSION, exact, limits
from .arrays import Array
from .errors import InputError
from .generated import resolved, stored
from .original import is_call_list, migrate_original
from .packing import unpack
from .schema import violation
from .sources import Source, read_json

_DTYPE = re.compile(r"bool|u?int(8|16|32|64)|float(32|64)|(datetime|timedelta)64\[[A-Za-z]{1,2}\]")
#: A mask that is a view of the array that it masks would be decoded without end.
_DAMAGE = (LookupError, TypeError, ValueError, RecursionError, zlib.error, np.ma.MaskError)
_CALL_FIELDS = {"args": list, "kwargs": dict, "returns": list}


class Recording:
    """A document whose envelope and calls have the right form. Bad input raises InputError."""

    def __init__(self, load: Source) -> None:
        self.name, self.text, value = read_json(load)
        self._check_nesting(value)
        if is_call_list(value):
            with self._blaming_the_file():
                value = migrate_original(value)
        self._check_envelope(value)
        if "packed" in value:
            with self._blaming_the_file():
                value = unpack(value)
            self._check_nesting(value)
        self.document: stored.RecordingDocument = value
        self._check_calls()
        self.calls = self.document["calls"]
        for call in self.calls:
            exact.restore(call)
        self._arrays: dict[int, Array] = {}
        self._decoded_bytes = 0

    @contextlib.contextmanager
    def _blaming_the_file(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.name} is damaged: {error}") from None

    @contextlib.contextmanager
    def reading(self) -> Iterator[None]:
        """Report a failure as damage if the document is to blame, and let any other through."""
        try:
            yield
        except (InputError, MemoryError):
            raise
        except Exception as error:
            if fault := violation(self.document):
                raise InputError(f"{self.name} is damaged: {fault}") from error
            raise

    @property
    def is_drawn(self) -> bool:
        """Whether every call comes with its outputs."""
        return all("outputs" in call for call in self.calls)

    def outputs(self) -> Iterator[tuple[int, stored.Output]]:
        """Yield each output with the position of its call."""
        for position, call in enumerate(self.calls):
            yield from ((position, output) for output in call.get("outputs", ()))

    @overload
    def resolve(self, output: stored.SeriesOutput) -> resolved.SeriesOutput: ...
    @overload
    def resolve(self, output: stored.Output) -> resolved.Output: ...
    def resolve(self, output: stored.Output) -> resolved.Output:
        """Return a copy of an output that has arrays in place of the references to them."""
        copy: resolved.Output = self._with_arrays(output)
        return copy

    def numbers(self, numbers: stored.Numbers) -> Array:
        """Return some numbers of an output as a flat array."""
        return np.ravel(self.array(numbers) if isinstance(numbers, dict) else numbers)

    def _with_arrays(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._with_arrays(item) for item in value]
        if not isinstance(value, dict):
            return value
        if value.get("$") == "array":
            return self.array({"$": "array", "id": value["id"]})
        return {key: self._with_arrays(item) for key, item in value.items()}

    def array(self, reference: stored.ArrayRef) -> Array:
        """Return an array, which callers share and so must not change."""
        number = reference["id"]
        if number not in self._arrays:
            try:
                entry = self.document["arrays"][number]
                array = self._decode(entry)
                if "mask" in entry:
                    mask = self._decode(self.document["arrays"][entry["mask"]])
                    array = np.ma.array(array, mask=mask.reshape(array.shape))
            except _DAMAGE as error:
                raise InputError(f"{self.name} is damaged: array {number}: {error}") from None
            self._arrays[number] = array
        return self._arrays[number]

    def _decode(self, entry: stored.StoredArray) -> Array:
        shape, filters = entry["shape"], entry.get("filters", ())
        is_text = entry["dtype"] == "string"
        if not is_text and not _DTYPE.fullmatch(str(entry["dtype"])):
            raise InputError(f"it has the dtype {entry['dtype']!r}")
        if len(shape) > limits.DIMENSIONS or not all(type(n) is int and n >= 0 for n in shape):
            raise InputError("its shape is not valid")
        dtype = np.dtype("u1" if is_text else entry["dtype"]).newbyteorder("<")
        room = limits.DECODED_BYTES - self._decoded_bytes
        size = (
            min(room, limits.DECODED_BYTES // 8) if is_text else math.prod(shape) * dtype.itemsize
        )
        if size > room:
            raise InputError("the arrays exceed the limit of 2 GiB")
        if "view" in entry and not is_text:
            self._decoded_bytes += size
            return self._viewed(entry["view"], shape).astype(dtype, order="C")
        data = base64.b64decode(entry["data"], validate=True)
        if "deflate" in filters:
            inflater = zlib.decompressobj()
            data = inflater.decompress(data, size + 1)
            if not inflater.eof:
                raise InputError("its data is cut off, or inflates to more than it may")
        self._decoded_bytes += len(data)
        if is_text:
            return self._strings(json.loads(data)).reshape(shape)
        if len(data) != size:
            raise InputError("its data does not fit its shape")
        raw = np.frombuffer(data, np.uint8)
        raw = raw.reshape(dtype.itemsize, -1).T.flatten() if "shuffle" in filters else raw.copy()
        if "delta" in filters:
            raw = np.cumsum(raw.view("<u8"), dtype="<u8")
        return raw.view(dtype).reshape(shape)

    def _viewed(self, view: stored.ArrayView, shape: list[int]) -> Array:
        number, start, steps = view["of"], view["start"], view["steps"]
        if not all(type(n) is int and n >= 0 for n in (number, start, *steps)):
            raise InputError("its view is not valid")
        source = self.document["arrays"][number]
        if "view" in source or source["dtype"] == "string":
            raise InputError("it is a view of a view, or of text")
        values = np.ravel(np.ma.getdata(self.array({"$": "array", "id": number})))
        last = start + sum((n - 1) * step for n, step in zip(shape, steps, strict=True))
        if 0 in shape or max(last, *steps, 0) >= len(values):
            raise InputError("it reaches beyond the array that it is a view of")
        strides = [step * values.itemsize for step in steps]
        return np.lib.stride_tricks.as_strided(values[start:], shape, strides)

    def _strings(self, items: object) -> Array:
        if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
            raise InputError("it is not a list of strings")
        # NumPy pads every string to the longest.
        self._decoded_bytes += 4 * len(items) * max(map(len, items), default=0)
        if self._decoded_bytes > limits.DECODED_BYTES:
            raise InputError("the arrays exceed the limit of 2 GiB")
        return np.array(items, str)

    def _check_nesting(self, value: Any) -> None:
        level = [value]
        for _ in range(limits.NESTING + 1):
            inner = (each.values() if isinstance(each, dict) else each for each in level)
            level = [item for items in inner for item in items if isinstance(item, dict | list)]
        if level:
            raise InputError(f"{self.name} is nested more than {limits.NESTING} levels deep")

    def _check_envelope(self, document: object) -> None:
        if not isinstance(document, dict) or document.get("format") != FORMAT_NAME:
            raise InputError(f"{self.name} is JSON, but not an mpltracker recording")
        version = document.get("version")
        if isinstance(version, int | float) and version > FORMAT_VERSION:
            raise InputError(
                f"{self.name} has format version {version}, and this mpltracker reads up to "
                f"version {FORMAT_VERSION}: upgrade mpltracker"
            )

    def _check_calls(self) -> None:
        version, calls = self.document.get("version"), self.document.get("calls")
        if version not in range(1, FORMAT_VERSION + 1) or not isinstance(calls, list):
            raise InputError(f"{self.name} is damaged: its version or its calls are missing")
        if len(calls) > limits.CALLS:
            raise InputError(f"{self.name} has more than the limit of {limits.CALLS} calls")
        for number, call in enumerate(calls, 1):
            fields: Mapping[str, object] = call if isinstance(call, dict) else {}
            outputs = fields.get("outputs", [])
            sound = all(isinstance(fields.get(key), kind) for key, kind in _CALL_FIELDS.items())
            sound &= isinstance(outputs, list) and all(isinstance(o, dict) for o in outputs)
            if not sound or "func" not in fields or "obj" not in fields:
                raise InputError(f"{self.name} is damaged: call {number} lacks a part")
