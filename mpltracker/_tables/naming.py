"""Names a figure's panels, series and columns, as src/tables/naming.ts does."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from .._document.arrays import Array, Json
from .labels import identifier, read_label

_SPAN_UNITS = {"Y": "yr", "W": "wk", "D": "d", "h": "h", "m": "min", "M": None}
#: Roles that are named after the label of their axis, though they are neither x nor y.
_HEIGHTS = ("count", "density")


@dataclass(frozen=True)
class NamedColumn:
    source: Json
    name: str
    unit: str | None
    description: str | None

    @property
    def values(self) -> Array:
        return self.source["values"]  # type: ignore[no-any-return]


@dataclass(frozen=True)
class NamedSeries:
    source: Json
    name: str
    panel: str
    columns: list[NamedColumn]


def unique_namer(separator: str, taken: Iterable[str] = ()) -> Callable[[str], str]:
    """Return a function that numbers the names that it has seen before."""
    used, counts = set(taken), Counter[str]()

    def unique(name: str) -> str:
        result = name
        while result in used:
            counts[name] += 1
            result = f"{name}{separator}{counts[name] + 1}"
        used.add(result)
        return result

    return unique


def name_series(series: list[Json], frames: dict[int, Json]) -> list[NamedSeries]:
    panels: dict[int, list[Json]] = defaultdict(list)
    for each in sorted(series, key=lambda each: each["order"]):
        panels[each["axes"]].append(each)
    panel_name, named = unique_namer(" "), []
    for index, (number, members) in enumerate(panels.items(), 1):
        frame = frames.get(number, {})
        panel = panel_name(" ".join(frame.get("title", "").split()) or f"panel {index}")
        series_name, own_names = unique_namer(" "), defaultdict(set)
        for column in (column for member in members for column in member["columns"]):
            own_names[column["role"]].add(column.get("name"))
        shared = {role for role, names in own_names.items() if len(names) == 1}
        for member in members:
            # Where series give one role different names, those name the series and not the column.
            telling = [
                c["name"] for c in member["columns"] if c.get("name") and c["role"] not in shared
            ]
            name = " ".join(member.get("label", "".join(telling[-1:])).split()) or member["call"]
            name = series_name(f"{name} samples" if member.get("auxiliary") else name)
            columns = [_name_column(frame, member, c, shared) for c in member["columns"]]
            named.append(NamedSeries(member, name, panel, columns))
    return named


def _name_column(frame: Json, series: Json, source: Json, shared: set[str]) -> NamedColumn:
    role, axis = source["role"], source.get("axis")
    match = re.fullmatch(r"([xy])_?(\d|(?<=_).+)?", role)
    letter, suffix = match.groups() if match else (None, None)
    label = source.get("label")
    if label is None and (axis or suffix):
        label = frame.get(str(letter or axis), {}).get("label")
    main = next((c for c in series["columns"] if c["role"] == letter), source) if suffix else source
    own_name = main.get("name") if main["role"] in shared else None
    from_label, from_name = (read_label(text) if text else ("", None) for text in (label, own_name))
    statistic = not letter and axis and role not in _HEIGHTS
    base = (
        ("" if statistic else from_label[0] or from_name[0])
        or letter
        or identifier(role)
        or "value"
    )
    dtype = source["values"].dtype
    measured = dtype.kind in "iuf" and not (suffix and not axis)
    unit = source.get("unit") or (from_name[1] or from_label[1] if measured else None)
    if dtype.kind == "m":
        step = np.datetime_data(dtype)[0]
        unit = _SPAN_UNITS.get(step, step)
    joint = "" if suffix and suffix.isdigit() and base == letter else "_"
    name = f"{base}{joint}{identifier(suffix)}" if suffix else base
    return NamedColumn(source, name, unit, label or (None if own_name == base else own_name))
