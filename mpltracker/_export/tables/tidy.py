"""Builds one table from a figure's series, as src/tables/tidy.ts does."""

import itertools
import math
from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from ..._document import limits
from ..._document.arrays import Array
from ..._document.errors import InputError
from ..._document.generated import resolved
from ..._document.generated import stored as stored_types
from .naming import NamedColumn, NamedSeries, unique_namer


class StoredSeries(NamedTuple):
    output: resolved.SeriesOutput
    #: Whether the call's first argument was a list or a tuple, and not an array.
    is_from_lists: bool


@dataclass
class StoredFigure:
    title: str | None
    series: list[NamedSeries]
    #: Why the data may not be all that the figure shows.
    warnings: list[str]
    #: Every series as it is stored, also those that are parts of others.
    stored: list[StoredSeries]
    #: In an animation, the series of every frame.
    frames: list[NamedSeries] = field(default_factory=list)
    #: The Axes by their ids.
    views: dict[int, stored_types.AxesOutput] = field(default_factory=dict)


@dataclass
class TableColumn:
    name: str
    unit: str | None = None
    description: str | None = None
    meta: dict[str, str] = field(default_factory=dict)
    #: The values of each series that has some, by its position.
    parts: dict[int, Array] = field(default_factory=dict)
    #: Equal for the series' columns that may share this one.
    key: Hashable = None
    values: Array = field(default_factory=lambda: np.empty(0))
    #: The first of the series' columns that it holds.
    source: resolved.SeriesColumn | None = None
    #: The decimal place at which each value was rounded, or NaN where it was not.
    decimals: Array | None = None


@dataclass
class Table:
    columns: list[TableColumn]
    meta: dict[str, Any]


def series_shape(series: resolved.SeriesOutput) -> tuple[int, ...]:
    shape = np.broadcast_shapes((1,), *(column["values"].shape for column in series["columns"]))
    if math.prod(shape) > limits.DECODED_BYTES // 8:
        raise InputError("a series has more rows than the limit")
    return shape


def in_rows(values: Array, shape: tuple[int, ...]) -> Array:
    data, mask = (
        np.broadcast_to(part, shape).flatten()
        for part in (np.ma.getdata(values), np.ma.getmaskarray(values))
    )
    return np.ma.array(data, mask=mask) if mask.any() else data


def tidy_table(data: StoredFigure, chosen: list[NamedSeries], meta: Mapping[str, object]) -> Table:
    if not chosen:
        raise InputError(" ".join(["The figure has no data to export.", *data.warnings]))
    shapes = [series_shape(series.source) for series in chosen]
    labels: dict[str, list[int | str | None]] = {
        name: [getattr(series, own) for series in chosen]
        for name, own in (("frame", "frame"), ("panel", "panel"), ("series", "name"))
    }
    needed = _needed_keys(chosen)
    columns = [
        TableColumn(
            name, parts={n: np.full(math.prod(shapes[n]), each) for n, each in enumerate(own)}
        )
        for name, own in labels.items()
        if name in needed
    ]
    column_name = unique_namer("_", [column.name for column in columns])
    for index, series in enumerate(chosen):
        for named in series.columns:
            values = in_rows(_storable(named), shapes[index])
            dated, zone = named.values.dtype.kind == "M", named.source.get("zone")
            key = (named.name, named.unit, named.description or named.name, dated, zone)
            fitting = (c for c in columns if c.key == key and index not in c.parts)
            column = next((c for c in fitting if _common_dtype([*c.parts.values(), values])), None)
            if column is None:
                own = (
                    {"xtype": "timestamp", **({"timezone": zone} if zone else {})} if dated else {}
                )
                column = TableColumn(
                    column_name(named.name),
                    named.unit,
                    named.description,
                    own,
                    key=key,
                    source=named.source,
                )
                columns.append(column)
            column.parts[index] = values
    starts = [0, *itertools.accumulate(map(math.prod, shapes))]
    for column in columns:
        dtype = _common_dtype(list(column.parts.values()))
        column.values = np.ma.array(np.zeros(starts[-1], dtype), mask=True)
        for index, values in column.parts.items():
            column.values[starts[index] : starts[index + 1]] = values
    if len(columns) == 1 and np.ma.is_masked(columns[0].values):
        # In a lone column, a missing value would be a blank line, which readers skip.
        columns.insert(0, TableColumn(column_name("row"), values=np.arange(starts[-1])))
    return Table(columns, {**_describe(data, chosen), **meta})


def _needed_keys(chosen: list[NamedSeries]) -> set[str]:
    """Return the columns that tell frames, panels and series apart."""
    frame = {"frame"} if chosen[0].frame is not None else set()
    if all(series.keys is not None for series in chosen):
        return frame.union(*(series.keys or () for series in chosen))
    most_in_a_frame = max(Counter(series.frame for series in chosen).values())
    needed = {
        "panel": len({series.panel for series in chosen}) > 1,
        "series": most_in_a_frame > 1 or len({series.name for series in chosen}) > 1,
    }
    return frame | {name for name, is_needed in needed.items() if is_needed}


def _storable(named: NamedColumn) -> Array:
    """Turn dates into ISO 8601 text, and time spans into counts of their unit."""
    values = named.values
    if values.dtype.kind not in "mM":
        return values
    data = np.ma.getdata(values)
    missing = np.ma.getmaskarray(values) | np.isnat(data)
    if values.dtype.kind == "m":
        return np.ma.array(data.astype(np.int64), mask=missing)
    step = np.datetime_data(data.dtype)[0]
    unit: Literal["D", "s"] | None = "D" if step == "W" else "s" if step in ("h", "m") else None
    text = np.char.add(np.datetime_as_string(data, unit), "Z" if "zone" in named.source else "")
    return np.ma.array(text, mask=missing)


def _common_dtype(arrays: list[Array]) -> str | None:
    """Return the type that holds all of the arrays' values exactly, if there is one."""
    kinds = {array.dtype.kind for array in arrays}
    if kinds == {"U"} or len({array.dtype for array in arrays}) == 1:
        return np.result_type(*arrays).str
    if not kinds <= set("iuf"):
        return None
    limit = 2**53 if "f" in kinds else 2**63 - 1
    whole = [np.ma.getdata(array) for array in arrays if array.dtype.kind in "iu" and array.size]
    if any(int(a.max()) > limit or ("f" in kinds and int(a.min()) < -limit) for a in whole):
        return None
    return "f8" if "f" in kinds else "i8"


def _describe(data: StoredFigure, chosen: list[NamedSeries]) -> dict[str, object]:
    def present(entries: dict[str, object]) -> dict[str, object]:
        return {key: value for key, value in entries.items() if value is not None}

    entries = [
        present(
            {
                "name": s.name,
                "panel": s.panel,
                "label": s.source.get("label"),
                "call": s.source["call"],
                "style": s.source.get("style"),
                "wcs": None if _has_world_columns(s) else s.source.get("wcs"),
            }
        )
        for s in {(s.name, s.frame is None and s.panel): s for s in chosen}.values()
    ]
    own = [entry.get("notes") or [] for s in chosen if (entry := s.source.get("entry"))]
    notes = list(dict.fromkeys(note["text"] for each in own for note in each))
    lists = {"series": entries, "notes": notes or None, "warnings": data.warnings or None}
    return present({"title": data.title, **lists})


def _has_world_columns(series: NamedSeries) -> bool:
    return any(column.source["role"] == "world" for column in series.columns)


def meta_lines(meta: Mapping[str, object]) -> list[tuple[str, str]]:
    """Return a table's metadata as lines of text with their keys, for formats without structure."""

    def line(item: object) -> str:
        return (
            ", ".join(f"{k} {v}" for k, v in item.items()) if isinstance(item, dict) else str(item)
        )

    lists = {key: value if isinstance(value, list) else [value] for key, value in meta.items()}
    return [(str(key), line(item)) for key, items in lists.items() for item in items]
