"""Finds a short form for a long list of small things, which would else be written one by one."""

import datetime
import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._document.arrays import Array
from ..._matplotlib.calendars import zone_name
from ..._record.log.calls import Described, Frozen
from ..._record.log.freeze import LONG_LIST, by_identity

_FLOATS = {float, np.float64}


def short_form(items: list[Any]) -> Described | None:
    if len(items) < LONG_LIST:
        return None
    kinds = set(map(type, items))
    if kinds <= {Described, np.ndarray, tuple, list} and (picks := _picks(items)):
        return picks
    if kinds == {np.ndarray}:
        return _pieces(items)
    if kinds == {datetime.date}:
        return Described("rows", {"values": np.array(items, "datetime64[D]")})
    if kinds == {np.datetime64}:
        return _in_microseconds(np.array(items))
    if all(issubclass(kind, datetime.datetime) for kind in kinds):
        return _moments(items)
    if kinds in ({list}, {tuple}) and _are_rows_of_floats(items):
        return Described("rows" if kinds == {list} else "tuples", {"values": np.array(items)})
    return None


def _in_microseconds(moments: Array) -> Described | None:
    coarse = moments.astype("datetime64[us]")
    return Described("rows", {"values": coarse}) if (coarse == moments).all() else None


def _moments(items: list[datetime.datetime]) -> Described | None:
    """pandas' timestamps may have nanoseconds, or be missing."""
    zones = {zone_name(item.tzinfo) if item.tzinfo else "" for item in items}
    if len(zones) > 1 or None in zones or any(getattr(item, "nanosecond", 0) for item in items):
        return None
    [zone] = zones
    in_utc = [item.astimezone(datetime.timezone.utc) if zone else item for item in items]
    values = np.array([item.replace(tzinfo=None) for item in in_utc], "datetime64[us]")
    if not zone:
        return Described("rows", {"values": values})
    utc, own = (Described("zone", {"name": name}) for name in ("UTC", zone))
    return Described("moments", {"values": values, "utc": utc, "zone": own})


def _picks(items: list[Frozen]) -> Described | None:
    """seaborn gives each of its points one of a few markers and colours."""
    distinct = by_identity(items)
    if 2 * len(distinct) > len(items):
        return None
    numbers = {key: number for number, key in enumerate(distinct)}
    order = np.array([numbers[id(item)] for item in items], np.int32)
    return Described("picks", {"items": list(distinct.values()), "order": order})


def _pieces(arrays: list[Array]) -> Described | None:
    forms = {(array.dtype, array.ndim, array.shape[1:]) for array in arrays}
    if len(forms) > 1 or not arrays[0].ndim or arrays[0].dtype.kind not in "iuf":
        return None
    cuts = np.cumsum([len(array) for array in arrays[:-1]], dtype=np.int64)
    return Described("pieces", {"values": np.concatenate(arrays), "cuts": cuts})


def _are_rows_of_floats(rows: list[Sequence[Frozen]]) -> bool:
    is_even = len(set(map(len, rows))) == 1 and len(rows[0]) > 0
    return is_even and _FLOATS.issuperset(map(type, itertools.chain.from_iterable(rows)))
