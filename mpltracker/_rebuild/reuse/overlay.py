"""Draws the data of several sources on the Axes of the first."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text

from ..._document.generated import resolved
from ..._record.styles import use_style
from ..side_effects import Watch
from .arrange import UNCHANGED, Slot, arranged
from .carried import CarriedData
from .comparable import Conversion, axis_list, conversions, data_axes
from .keys import Key, keys_of, show_keys
from .recolor import Palette, recolor
from .redirect import RedirectedRun, convert
from .replay import LISTS, Replayed
from .source import Source

#: Bars of several sources would otherwise hide each other.
_BAR_OPACITY = 0.55

_Conversions = dict[Axes, dict[str, Conversion]]


def overlaid(sources: Sequence[Source], names: Sequence[str]) -> tuple[Figure, list[str]]:
    problems: list[str] = []
    first, *others = sources
    converting = [conversions(first, other, problems) for other in others]

    def add(base: Replayed, watch: Watch) -> list[CarriedData]:
        targets = [base.axes[axes] for axes in data_axes(first)]
        frames = [_frame_of(axes) for axes in targets]
        palette, layers = Palette(), [base]
        for other, own in zip(others, converting, strict=True):
            layers.append(
                RedirectedRun(other, watch, dict(zip(own, targets, strict=True))).replay()
            )
            problems.extend(_settle(layers[-1], own))
        use_style(first.style)
        for axes, frame in zip(targets, frames, strict=True):
            _widen(axes, frame, layers, converting)
        keys: dict[Axes, list[Key]] = defaultdict(list)
        carried, tables = [], _Tables()
        for layer, name, own in zip(layers, names, [{}, *converting], strict=True):
            data = CarriedData.of(layer)
            changes = _colored(layer, data, palette, is_shared=bool(others))
            for axes in data_axes(layer.source):
                keys[layer.axes[axes]] += keys_of(layer, axes, data, name, changes)
            data.is_moved = any(
                each != Conversion() for axes in own.values() for each in axes.values()
            )
            data.series = [tables.entered(each, data, name) for each in data.series]
            data.views = data.views if layer is base else _without_labels(data.views)
            carried.append(data)
        show_keys(keys)
        return carried

    figure, more = arranged([Slot(first)], UNCHANGED, add)
    return figure, [*problems, *more]


def _frame_of(axes: Axes) -> dict[str, object]:
    """Return the properties that a plotting call, such as ``loglog`` or ``psd``, may change."""
    names = [f"{name}{part}" for name in axis_list(axes) for part in ("label", "scale")]
    return {name: getattr(axes, f"get_{name}")() for name in names}


def _settle(layer: Replayed, converting: _Conversions) -> Iterator[str]:
    """Convert a source's units, and yield a sentence for each part that is left out."""
    name = layer.source.name
    yield from (f"{name}: {each}" for each in layer.problems)
    for axes, own in converting.items():
        if axes.child_axes:
            yield f"The insets and secondary axes of {name} are left out."
        # With astropy's quantities, matplotlib converts some kinds of artist by itself.
        has_units = any(hasattr(a.get_units(), "is_equivalent") for a in axis_list(axes).values())
        is_converted = set(own.values()) != {Conversion()}
        for model in (each for list_name in LISTS[:-1] for each in getattr(axes, list_name)):
            artist = layer.drawn.get(id(model))
            if artist is None:
                raise RuntimeError(f"Not all of {name} could be drawn on the first figure's Axes.")
            if isinstance(model, Text) and _is_misplaced(model, axes, is_converted=is_converted):
                artist.remove()
                yield f"The text {model.get_text()[:40]!r} of {name} is left out."
            elif (is_converted or has_units) and axes.name == "rectilinear":
                convert(model, artist, own["x"], own["y"])


def _is_misplaced(text: Text, axes: Axes, *, is_converted: bool) -> bool:
    """A text in a corner of the Axes is about that figure, and would cover the first one's."""
    if isinstance(text, Annotation):
        return is_converted or text.xycoords != "data"
    return not text.get_transform().contains_branch(axes.transData)


def _widen(
    axes: Axes, frame: dict[str, object], layers: list[Replayed], converting: list[_Conversions]
) -> None:
    for name in axis_list(axes):
        limits = [
            own.get(model, {}).get(name, Conversion())(getattr(model, f"get_{name}lim")())
            for layer, own in zip(layers, [{}, *converting], strict=True)
            for model, target in layer.axes.items()
            if target is axes
        ]
        low, high = float(np.min(limits)), float(np.max(limits))
        if frame[f"{name}scale"] == "log" and low <= 0:
            low = _lowest_on_log_scale(axes, name, float(np.min(limits[0])), frame)
        for key in (f"{name}scale", f"{name}label"):
            if getattr(axes, f"get_{key}")() != frame[key]:
                axes.set(**{key: frame[key]})
        getattr(axes, f"set_{name}lim")((low, high) if limits[0][0] < limits[0][1] else (high, low))


def _lowest_on_log_scale(axes: Axes, name: str, first: float, frame: dict[str, object]) -> float:
    """Change the scale to linear if it would hide some data."""
    lowest = float(getattr(axes.dataLim, f"{name}min", 0))
    if lowest <= 0:
        frame[f"{name}scale"] = "linear"
    return min(first, lowest / 1.2 if lowest > 0 else lowest)


def _colored(
    layer: Replayed, data: CarriedData, palette: Palette, *, is_shared: bool
) -> dict[str, str]:
    """Give a source its own colours, and return them by the old ones."""
    whole = [each for each in data.series if not each.get("part")]
    groups = [
        [n for n in (e.get("group"), *(e.get("groups") or ())) if n is not None] for e in whole
    ]
    changes = palette.changes_for(
        (artist for own in groups for number in own[:1] for artist in data.groups.get(number, ())),
        (artist for own in groups for number in own[1:] for artist in data.groups.get(number, ())),
    )
    for artist in data.artists:
        if isinstance(artist, Collection) and not getattr(artist, "filled", True):
            # Contour lines that are coloured by their level would look like the first figure's.
            if artist.get_array() is not None and artist.colorbar is None:
                artist.set_edgecolor(palette.next())
        elif artist.axes:
            recolor(artist, changes)
    for bars in (each for each in layer.drawn.values() if isinstance(each, BarContainer)):
        for bar in bars if is_shared else ():
            if bar.get_facecolor()[3] == 1:
                bar.set_alpha(_BAR_OPACITY)
    return changes


def _without_labels(views: dict[int, resolved.AxesOutput]) -> dict[int, resolved.AxesOutput]:
    return {
        number: {**view, "x": {**view["x"], "label": None}, "y": {**view["y"], "label": None}}
        for number, view in views.items()
    }


class _Tables:
    """Series of different sources share a table if their columns mean the same things."""

    def __init__(self) -> None:
        self._names: dict[Hashable, str] = {}

    def entered(
        self, series: resolved.SeriesOutput, data: CarriedData, source: str
    ) -> resolved.SeriesOutput:
        axes, view, entry = (
            data.axes[series["axes"]],
            data.views[series["axes"]],
            series.get("entry"),
        )
        label = series.get("label")
        result: resolved.SeriesOutput = {
            **series,
            "columns": [_with_label(each, view) for each in series["columns"]],
            "label": f"{source}: {label}" if label else source,
            # The old words for its colour would now be false.
            "style": None,
        }
        if entry is None:
            return result
        columns = [_with_label(each, view) for each in entry.get("columns") or series["columns"]]
        name = _without_color(entry["series"], series.get("style"), data)
        table = entry.get("table")
        main = (column for column in columns if "_error" not in column["role"])
        meaning = axes, *((c["role"], c.get("label") or c.get("name"), c.get("unit")) for c in main)
        if table and (id(data), table) not in self._names:
            free = f"{source}: {table}" if table in self._names.values() else table
            self._names[id(data), table] = self._names.setdefault(meaning, free)
        result["entry"] = {
            **entry,
            "table": table and self._names[id(data), table],
            "series": f"{source}: {name}" if name else source,
            "columns": columns,
            "keys": list(dict.fromkeys([*(entry.get("keys") or ()), "series"])),
        }
        return result


def _without_color(name: str, style: str | None, data: CarriedData) -> str:
    """Return what tells a series from the others of its source, which may be nothing."""
    names = [e["series"] for each in data.series if (e := each.get("entry")) and e.get("table")]
    names = list(dict.fromkeys(names))
    if name != style:
        return name
    return f"{name.split()[-1]} {names.index(name) + 1}" if name in names and names[1:] else ""


def _with_label(column: resolved.SeriesColumn, view: resolved.AxesOutput) -> resolved.SeriesColumn:
    """The values stay in the source's unit, so they cannot take the label of the shared axis."""
    role = re.fullmatch(r"([xy])(_.+|\d)?", column["role"])
    name = (role and role[2] and role[1]) or column.get("axis")
    if not name or column.get("label") is not None:
        return column
    return {**column, "label": view["x" if name == "x" else "y"].get("label") or ""}
