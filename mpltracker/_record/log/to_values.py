"""Turns whatever the user passed as data into one typed array, with its name and unit."""

import datetime
import sys
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._document.arrays import Array, storable
from ..._matplotlib.calendars import zone_name
from .calls import Described, Frozen, NamedValues
from .freeze import freeze
from .values import Values

_Time = datetime.date | datetime.timedelta


def live_values(value: object) -> Values | None:
    if type(value) is np.ndarray and value.dtype != object:
        return frozen_values(value)
    return frozen_values(freeze(value))


def frozen_values(value: Frozen) -> Values | None:
    """Return None for what is no array of numbers, strings or dates."""
    if isinstance(value, NamedValues):
        inner = frozen_values(value.values)
        return inner and replace(inner, name=value.name, unit=value.unit or inner.unit)
    if isinstance(value, Described):
        return _described(value)
    if isinstance(value, list | tuple):
        return _from_items(list(value))
    if isinstance(value, datetime.date | datetime.timedelta):
        found = _from_items([value])
        return found and found.map(lambda array: array.reshape(()))
    array = np.asanyarray(value)
    # matplotlib draws the real part of complex numbers.
    return _stored(array.real if array.dtype.kind == "c" else array)


def _stored(given: Array) -> Values | None:
    array = storable(given)
    return None if array is None else Values(array)


def _described(value: Described) -> Values | None:
    fields = value.fields
    if value.type == "range":
        return Values(np.arange(fields["start"], fields["stop"], fields["step"]))
    if value.type == "DataFrame":
        columns = _from_items(fields["columns"])
        return columns and columns.map(np.transpose)
    if value.type == "Time":
        time = sys.modules["astropy.time"].Time(
            fields["jd1"], fields["jd2"], format="jd", scale=fields["scale"], precision=9
        )
        if fields["format"] in ("jd", "mjd"):
            return Values(
                np.asarray(getattr(time, fields["format"])), fields["format"].upper(), "d"
            )
        name = "time" if fields["scale"] == "utc" else f"time_{fields['scale']}"
        try:
            return Values(np.asarray(time.isot, "datetime64[ns]"), name)
        except ValueError:
            # NumPy has no leap seconds.
            return Values(np.asarray(time.isot), name)
    return None


def _from_items(items: Sequence[Frozen]) -> Values | None:
    kinds = set(map(type, items))
    if kinds <= {int, float} or kinds == {bool} or kinds == {str}:
        array = np.array(items)
        return Values(array.astype(float) if array.dtype == object else array)
    missing = np.array([_is_missing(item) for item in items])
    present = [item for item, absent in zip(items, missing, strict=True) if not absent]
    if any(isinstance(item, str) for item in present):
        missing |= np.array([isinstance(item, float) and item != item for item in items])
        present = [str(item) for item, absent in zip(items, missing, strict=True) if not absent]
    if missing.any():
        found = _from_items(present)
        if found is None or found.array.ndim != 1:
            return None
        array = np.ma.array(np.zeros(len(items), found.array.dtype), mask=True)
        array[~missing] = found.array
        return replace(found, array=array)
    times = [item for item in items if isinstance(item, _Time)]
    if len(times) == len(items):
        return _from_times(times)
    if all(isinstance(item, np.generic | int | float) for item in items):
        return frozen_values(np.array(items))
    parts = [frozen_values(item) for item in items]
    arrays = [part.array for part in parts if part]
    if len(arrays) < len(parts) or len({(p.unit, p.array.shape) for p in parts if p}) != 1:
        return None
    assert parts[0]
    stack = np.ma.stack if any(np.ma.is_masked(array) for array in arrays) else np.stack
    return replace(parts[0], array=stack(arrays), name=None)


def _is_missing(item: Frozen) -> bool:
    masked = isinstance(item, Described) and item.type == "masked"
    return item is None or masked or type(item).__name__ == "NaTType"


def _from_times(items: list[_Time]) -> Values:
    zone = getattr(items[0], "tzinfo", None)
    moments = [_numpy_time(item) for item in items]
    return Values(np.array(moments), zone=(zone_name(zone) or "UTC") if zone else None)


def _numpy_time(item: _Time) -> np.datetime64 | np.timedelta64:
    if hasattr(item, "to_numpy"):
        # pandas' times have nanoseconds.
        exact: np.datetime64 | np.timedelta64 = item.to_numpy()
        return exact
    if isinstance(item, datetime.timedelta):
        return np.timedelta64(item)
    if isinstance(item, datetime.datetime) and item.tzinfo:
        item = item.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return np.datetime64(item)
