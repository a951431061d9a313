"""Writes a call's frozen arguments as strict JSON."""

import datetime
from typing import Any

import numpy as np

from ..._document.arrays import ArrayStore, Json, storable
from ..._document.scalars import write_scalar
from ..._matplotlib.calendars import zone_name
from ..._record.log.calls import Handle, Key, Path, Reference, type_name
from ..._record.log.freeze import Described, NamedValues, Opaque
from .lists import short_form

_LONGEST_PLAIN_LIST = 16


class ValueWriter:
    def __init__(self, arrays: ArrayStore) -> None:
        self._arrays = arrays
        #: For each object returned so far, its id and the way from that id to it.
        self.names: dict[Handle, tuple[str, Path]] = {}

    def write(self, value: Any) -> Any:
        if isinstance(value, np.generic | np.ndarray):
            return self._numpy(value)
        if value is None or isinstance(value, int | float | str):
            return write_scalar(value)
        if isinstance(value, list):
            short = short_form(value)
            return self._list(value) if short is None else self.write(short)
        if isinstance(value, tuple):
            return {"$": "tuple", "items": [self.write(item) for item in value]}
        if isinstance(value, dict):
            entries = [[self.write(key), self.write(item)] for key, item in value.items()]
            return {"$": "dict", "entries": entries}
        if isinstance(value, datetime.date | datetime.timedelta):
            return self._time(value)
        if isinstance(value, NamedValues):
            fields = {name: item for name, item in vars(value).items() if item is not None}
            return {"$": "column", **self.write_fields(fields)}
        if isinstance(value, Described):
            return {"$": "object", "type": value.type, "fields": self.write_fields(value.fields)}
        if isinstance(value, Reference):
            return self._reference(value)
        return _opaque(value.type if isinstance(value, Opaque) else type_name(value))

    def write_fields(self, fields: dict[str, Any]) -> Json:
        return {name: self.write(value) for name, value in fields.items()}

    def _numpy(self, value: Any) -> Any:
        if isinstance(value, np.float64 | np.int64 | np.bool_ | np.str_):
            return self.write(value.item())
        array = storable(np.asanyarray(value))
        if array is None:
            return _opaque(f"numpy.{value.dtype.name}")
        stored = self._arrays.add(array)
        return {"$": "scalar", "values": stored} if isinstance(value, np.generic) else stored

    def _list(self, items: list[Any]) -> Any:
        kinds = set(map(type, items))
        # JavaScript writes 1.0 as 1, which would turn a list of floats into integers.
        looks_whole = kinds == {float} and all(item.is_integer() for item in items)
        if len(items) <= _LONGEST_PLAIN_LIST and not looks_whole:
            kinds = set()
        if kinds in ({float}, {int}, {np.float64}, {np.int64}, {float, np.float64}):
            array = np.array(items)
            if array.dtype == (np.int64 if isinstance(items[0], int | np.int64) else np.float64):
                return {"$": "list", "values": self._arrays.add(array)}
        return [self.write(item) for item in items]

    def _time(self, value: datetime.date | datetime.timedelta) -> Json:
        if isinstance(value, datetime.timedelta):
            count = value // datetime.timedelta(microseconds=1)
            return {"$": "timedelta", "microseconds": self.write(count)}
        if not isinstance(value, datetime.datetime):
            return {"$": "date", "value": value.isoformat()}
        zone = value.tzinfo and zone_name(value.tzinfo)
        return {"$": "datetime", "value": value.isoformat(), **({"zone": zone} if zone else {})}

    def _reference(self, reference: Reference) -> Json:
        if reference.handle not in self.names:
            return _opaque(reference.handle.type_name)
        name, start = self.names[reference.handle]
        path = [
            {"key": self.write(step.key)} if isinstance(step, Key) else step
            for step in start + reference.path
        ]
        return {"$": "ref", "id": name, **({"path": path} if path else {})}


def _opaque(name: str) -> Json:
    return {"$": "opaque", "type": name}
