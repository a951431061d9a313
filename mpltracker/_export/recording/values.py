"""Writes a call's frozen arguments as strict JSON."""

import datetime

import numpy as np

from ..._document.arrays import Array, storable
from ..._document.generated import stored
from ..._document.scalars import clean_text, write_scalar
from ..._document.store import ArrayStore
from ..._matplotlib.calendars import zone_name
from ..._record.log.calls import (
    Described,
    Frozen,
    Handle,
    Key,
    NamedValues,
    Opaque,
    Path,
    Reference,
    type_name,
)
from .lists import short_form

_LONGEST_PLAIN_LIST = 16
# A union that is written inside ``isinstance`` is built anew for each value.
_NUMPY, _SCALARS = (np.generic, np.ndarray), (int, str)


class ValueWriter:
    def __init__(self, arrays: ArrayStore) -> None:
        self._arrays = arrays
        #: For each object returned so far, its id and the way from that id to it.
        self.names: dict[Handle, tuple[str, Path]] = {}

    def write(self, value: Frozen) -> stored.Value:
        if isinstance(value, float):
            return write_scalar(float(value))
        if isinstance(value, _NUMPY):
            return self._numpy(value)
        if value is None or isinstance(value, _SCALARS):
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
            return self._column(value)
        if isinstance(value, Described):
            return {"$": "object", "type": value.type, "fields": self.write_fields(value.fields)}
        if isinstance(value, Reference):
            return self.reference(value)
        return opaque(value.type if isinstance(value, Opaque) else type_name(value))

    def write_fields(self, fields: dict[str, Frozen]) -> dict[str, stored.Value]:
        return {name: self.write(value) for name, value in fields.items()}

    def _column(self, named: NamedValues) -> stored.ColumnTagged:
        column: stored.ColumnTagged = {"$": "column", "values": self.write(named.values)}
        if named.name is not None:
            column["name"] = clean_text(named.name)
        if named.unit is not None:
            column["unit"] = clean_text(named.unit)
        if named.index is not None:
            column["index"] = self.write(named.index)
        if named.converted is not None:
            column["converted"] = named.converted
        if named.ordinals is not None:
            column["ordinals"] = self.write(named.ordinals)
        return column

    def _numpy(self, value: np.generic | Array) -> stored.Value:
        if isinstance(value, np.int64 | np.bool_ | np.str_):
            return self.write(value.item())
        array = storable(np.asanyarray(value))
        if array is None:
            return opaque(f"numpy.{value.dtype.name}")
        added = self._arrays.add(array)
        return {"$": "scalar", "values": added} if isinstance(value, np.generic) else added

    def _list(self, items: list[Frozen]) -> stored.Value:
        kinds = set(map(type, items))
        # JavaScript writes 1.0 as 1, which would turn a list of floats into integers.
        looks_whole = kinds == {float} and all(
            isinstance(i, float) and i.is_integer() for i in items
        )
        if len(items) <= _LONGEST_PLAIN_LIST and not looks_whole:
            kinds = set()
        if kinds in ({float}, {int}, {np.float64}, {np.int64}, {float, np.float64}):
            array = np.array(items)
            if array.dtype == (np.int64 if isinstance(items[0], int | np.int64) else np.float64):
                return {"$": "list", "values": self._arrays.add(array)}
        return [self.write(item) for item in items]

    def _time(self, value: datetime.date | datetime.timedelta) -> stored.Tagged:
        if isinstance(value, datetime.timedelta):
            count = value // datetime.timedelta(microseconds=1)
            return {"$": "timedelta", "microseconds": self.write(count)}
        if not isinstance(value, datetime.datetime):
            return {"$": "date", "value": value.isoformat()}
        zone = zone_name(value.tzinfo) if value.tzinfo else None
        moment: stored.DatetimeOrDateTagged = {"$": "datetime", "value": value.isoformat()}
        return {**moment, "zone": zone} if zone else moment

    def reference(self, reference: Reference) -> stored.RefTagged | stored.OpaqueTagged:
        if reference.handle not in self.names:
            return opaque(reference.handle.type_name)
        name, start = self.names[reference.handle]
        path: list[str | float | stored.RefTaggedPathItem] = [
            {"key": self.write(step.key)} if isinstance(step, Key) else step
            for step in start + reference.path
        ]
        return {"$": "ref", "id": name, "path": path} if path else {"$": "ref", "id": name}


def opaque(name: str) -> stored.OpaqueTagged:
    return {"$": "opaque", "type": name}
