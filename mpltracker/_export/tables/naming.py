"""Names a figure's panels, series and columns, as src/tables/naming.ts does."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..._data.labels import column_name, identifier, read_label
from ..._document.arrays import Array
from ..._document.generated import resolved, stored

_SPAN_UNITS = {"Y": "yr", "W": "wk", "D": "d", "h": "h", "m": "min", "M": None}
#: Roles along an axis that are named after their label, though they are neither x nor y.
_LABELLED = ("count", "density", "world")


@dataclass(frozen=True)
class NamedColumn:
    source: resolved.SeriesColumn
    name: str
    unit: str | None
    description: str | None

    @property
    def values(self) -> Array:
        return self.source["values"]


@dataclass(frozen=True)
class NamedSeries:
    source: resolved.SeriesOutput
    name: str
    panel: str
    columns: list[NamedColumn]
    #: In an animation, the frame that shows it.
    frame: int | None = None
    #: Which of its names its table needs as columns, if the recording says so.
    keys: tuple[resolved.TableKey, ...] | None = None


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


def name_series(
    series: list[resolved.SeriesOutput], views: dict[int, stored.AxesOutput]
) -> list[NamedSeries]:
    """Name the series that have rows of their own. They come in their order."""
    panels: dict[int, list[resolved.SeriesOutput]] = defaultdict(list)
    hosts = {number: _twins(view, views) for number, view in views.items()}
    for each in series:
        if not each.get("part"):
            panels[
                min((twin["id"] for twin in hosts.get(each["axes"], ())), default=each["axes"])
            ].append(each)
    panel_name, named = unique_namer(" "), []
    for index, members in enumerate(panels.values(), 1):
        twins = hosts.get(members[0]["axes"], [])
        titles = [twin["title"] for twin in twins if "title" in twin]
        titles += [twin["name"] for twin in twins if "name" in twin]
        panel = panel_name(" ".join("".join(titles[:1]).split()) or f"panel {index}")
        series_name, own_names = unique_namer(" "), defaultdict(set)
        for member in members:
            for column in () if member.get("extra") else member["columns"]:
                own_names[member["axes"], column["role"]].add(column.get("name"))
        for member in members:
            shared = {
                c["role"]
                for c in member["columns"]
                if member.get("extra") or len(own_names[member["axes"], c["role"]]) == 1
            }
            view, own = views.get(member["axes"]), member["columns"]
            columns = [name_column(view, own, column, shared) for column in own]
            named.append(
                NamedSeries(member, series_name(_series_name(member, shared)), panel, columns)
            )
    return named


def _twins(view: stored.AxesOutput, views: dict[int, stored.AxesOutput]) -> list[stored.AxesOutput]:
    """Return the Axes that make one panel with this one, in the order of their ids."""

    def is_twin(other: stored.AxesOutput) -> bool:
        return all(abs(a - b) <= 1 for a, b in zip(view["box"], other["box"], strict=True))

    return sorted(filter(is_twin, views.values()), key=lambda twin: twin["id"])


def _series_name(series: resolved.SeriesOutput, shared: set[str]) -> str:
    # Where series give one role different names, those name the series and not the column.
    telling = [own for c in series["columns"] if (own := c.get("name")) and c["role"] not in shared]
    label = series.get("label")
    unnamed = (series.get("style") if series.get("extra") else None) or series["call"]
    name = " ".join(("".join(telling[-1:]) if label is None else label).split()) or unnamed
    return f"{name} {series.get('aspect', 'samples')}" if series.get("auxiliary") else name


def name_column(
    view: stored.AxesOutput | None,
    columns: Sequence[resolved.SeriesColumn],
    source: resolved.SeriesColumn,
    shared: set[str] | None = None,
) -> NamedColumn:
    """``shared`` is given for the combined table: the roles whose own names may name a column."""
    role, axis = source["role"], source.get("axis")
    if "unknown" in source:
        return NamedColumn(source, identifier(role) or "value", None, source["unknown"])
    match = re.fullmatch(r"([xy])_?(\d|(?<=_).+)?", role)
    letter, suffix = match.groups() if match else (None, None)
    label = source.get("label")
    if label is None and view and (axis or suffix):
        label = view["x" if (letter or axis) == "x" else "y"].get("label")
    main = next((c for c in columns if c["role"] == letter), source) if suffix else source
    own_name = main.get("name") if shared is None or main["role"] in shared else None
    read = read_label if shared is None else _read_as_released
    from_label, from_name = (read(text) if text else ("", None) for text in (label, own_name))
    statistic = not letter and axis and role not in _LABELLED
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
    name = (
        f"{base}{joint}{(column_name if shared is None else identifier)(suffix)}"
        if suffix
        else base
    )
    description = label or (None if own_name == base else own_name) or source.get("description")
    detail = source.get("detail") if shared is None else None
    detailed = ": ".join(filter(None, [description, detail]))
    return NamedColumn(source, name, unit, detailed or None)


def _read_as_released(label: str) -> tuple[str, str | None]:
    """The combined table has always called a column x or y if its label has no Latin letter."""
    name, unit = read_label(label)
    return name if identifier(name) else "", unit
