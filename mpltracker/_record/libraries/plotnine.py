"""Reads plotnine: the table of each layer, with its scales undone."""

import weakref
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..log.metadata import LibraryColumn, LibraryRows
from ..log.values import Values, coarsest, without_noise
from .copies import Facts, single, typed
from .stack import Stack

#: The role of each of plotnine's positions, and the scale that it lies on.
_POSITIONS = {
    "x": ("x", "x"),
    "y": ("y", "y"),
    "xintercept": ("x", "x"),
    "yintercept": ("y", "y"),
    "xmin": ("x_low", "x"),
    "xmax": ("x_high", "x"),
    "xend": ("x_end", "x"),
    "ymin": ("y_low", "y"),
    "lower": ("q1", "y"),
    "middle": ("median", "y"),
    "upper": ("q3", "y"),
    "ymax": ("y_high", "y"),
    "yend": ("y_end", "y"),
}
_WHISKERS = {"ymin": "whisker_low", "ymax": "whisker_high"}
_PLAIN = ("label", "slope", "intercept", "angle", "radius")
_CHANNELS = ("color", "fill", "shape", "linetype", "size", "alpha")
_LAYOUT = ("PANEL", "ROW", "COL", "SCALE_X", "SCALE_Y", "AXIS_X", "AXIS_Y")
_NOUNS = {"bar": "bars", "col": "bars", "boxplot": "boxes", "jitter": "points", "point": "points"}
_JITTERS = {"x": "width", "y": "height"}
_JITTERED = "Where plotnine draws each point, after it has added random noise."
#: For each Axes, the tables of each layer, by the id of the layer's geom.
_known: weakref.WeakKeyDictionary[object, dict[int, list[LibraryRows]]] = (
    weakref.WeakKeyDictionary()
)


@dataclass(frozen=True)
class _Panel:
    """One layer in one panel. All but ``number`` are plotnine's objects."""

    plot: Any
    layer: Any
    layout: Any
    number: int
    rows: Any

    @property
    def kind(self) -> str:
        return type(self.layer.geom).__name__.removeprefix("geom_")

    def scale(self, name: str) -> Any:
        return getattr(self.layout.get_scales(self.number), name)


def read(stack: Stack) -> Facts:
    if "draw_layer" not in stack.functions:
        return
    found = stack.variables("draw_layer")
    layers, key = _known.setdefault(found["ax"], {}), id(found["self"])
    if key not in layers:
        number, data = int(found["pid"]), found["data"]
        plot, layer = stack.variables("_draw_layers")["self"], stack.variables("draw")["self"]
        panel = _Panel(plot, layer, found["layout"], number, data[data["PANEL"] == number])
        layers[key] = list(_tables(panel))
    yield from layers[key]


def _tables(panel: _Panel) -> Iterator[LibraryRows]:
    rows = panel.rows
    yield _table(panel, _NOUNS.get(panel.kind, panel.kind), _shown_positions(panel))
    if "outliers" in rows and any(map(len, rows["outliers"])):
        outliers = rows[rows["outliers"].map(len) > 0].explode("outliers")
        yield _table(replace(panel, rows=outliers.assign(y=outliers["outliers"])), "outliers", "xy")


def _table(panel: _Panel, noun: str, positions: list[str] | str) -> LibraryRows:
    rows = panel.rows
    variables = list({each.label: each for each in _variables(panel)}.values())
    places = [column for name in positions for column in _position(panel, name)]
    on_axes = {each.label for each in places}
    columns = [*_facets(panel), *(each for each in variables if each.label not in on_axes), *places]
    known = panel.layer.geom.REQUIRED_AES
    columns += [LibraryColumn(name, typed(rows[name])) for name in _PLAIN if name in known]
    if panel.kind == "violin":
        columns.append(LibraryColumn("density", typed(rows["density"])))
    groups = np.unique(rows["group"], return_inverse=True)[1]
    named = set(zip(*(each.values.array.tolist() for each in variables), strict=True))
    if panel.kind in ("line", "path", "polygon", "step") and groups.max() >= max(len(named), 1):
        columns.append(LibraryColumn("part", Values(groups)))
    return LibraryRows(noun, tuple(columns), is_decoded=True)


def _shown_positions(panel: _Panel) -> list[str]:
    shown = set(panel.layer.geom.REQUIRED_AES)
    if panel.kind == "smooth" and panel.layer.geom.params.get("se", True):
        shown |= {"ymin", "ymax"}
    if type(panel.layer.stat).__name__ == "stat_bin" and panel.kind in ("bar", "histogram"):
        shown = {"xmin", "xmax", "y"}
    if panel.kind == "rug":
        shown = {"x", "y"}
    return [name for name in _POSITIONS if name in shown and name in panel.rows]


def _position(panel: _Panel, name: str) -> Iterator[LibraryColumn]:
    (role, letter), rows = _POSITIONS[name], panel.rows
    role = _WHISKERS.get(name, role) if panel.kind == "boxplot" else role
    scale, drawn = panel.scale(letter), np.asarray(rows[name], float)
    moved = type(panel.layer.position).__name__
    is_flipped = type(panel.plot.coordinates).__name__ == "coord_flip"
    label = str(scale.name or getattr(panel.plot.labels, letter, None) or "")
    column = LibraryColumn(role, Values(drawn), int((letter == "y") != is_flipped), label)
    column = replace(column, detail=_detail(panel, name))
    if _is_discrete(scale):
        levels, where = list(scale.final_limits), np.round(drawn).astype(int) - 1
        if ((where >= 0) & (where < len(levels))).all() and name in ("x", "y", "xend", "yend"):
            yield replace(column, values=typed([levels[index] for index in where]))
        else:
            yield _as_drawn(column, "A place between the categories of the axis.")
    elif moved == "position_jitter" and panel.layer.position.params.get(_JITTERS[letter]) != 0:
        yield _as_drawn(column, _JITTERED)
    elif moved in ("position_stack", "position_fill") and name == "y" and "ymin" in rows:
        low, high = (_unscaled(scale, rows[end]).array for end in ("ymin", "ymax"))
        sign = np.where(low < 0, -1, 1)
        yield replace(column, values=Values(without_noise(sign * (high - low))))
    elif moved.startswith("position_dodge") and name == "x":
        yield _as_drawn(column, "Where plotnine draws each row, beside those with the same x.")
    else:
        yield replace(column, values=_unscaled(scale, drawn))


def _detail(panel: _Panel, name: str) -> str | None:
    side, stat = {"min": "lower", "max": "upper"}.get(name[1:]), panel.layer.stat
    if side and type(stat).__name__ == "stat_smooth":
        return f"{side} end of the {stat.params['level']:.0%} confidence interval of the fit"
    return f"{side} edge of the bin" if side and type(stat).__name__ == "stat_bin" else None


def _as_drawn(column: LibraryColumn, reason: str) -> LibraryColumn:
    return replace(column, role=f"{column.role[0]}_position{column.role[1:]}", unknown=reason)


def _is_discrete(scale: Any) -> bool:
    return any(each.__name__ == "scale_discrete" for each in type(scale).__mro__)


def _unscaled(scale: Any, drawn: Any) -> Values:
    values = scale.inverse(np.asarray(drawn, float))
    if np.asarray(values).dtype.kind in "iuf":
        return Values(without_noise(np.asarray(values, float)))
    moments = typed(list(values)).map(coarsest)
    # plotnine gives every date the zone UTC.
    return replace(moments, zone=None if moments.zone == "UTC" else moments.zone)


def _facets(panel: _Panel) -> Iterator[LibraryColumn]:
    layout = panel.layout.layout
    own = layout[layout["PANEL"] == panel.number].iloc[0]
    for name in layout.columns:
        if name not in _LAYOUT:
            yield LibraryColumn("group", single(own[name]), label=str(name), channel="panel")


def _variables(panel: _Panel) -> Iterator[LibraryColumn]:
    mapping = {**panel.layer.stat.DEFAULT_AES, **panel.layer.mapping}
    for channel in _CHANNELS:
        scale = panel.plot.scales.get_scales(channel)
        is_fixed = channel in panel.layer.geom.aes_params
        if scale is None or is_fixed or channel not in mapping or channel not in panel.rows:
            continue
        label = str(scale.name or getattr(panel.plot.labels, channel, None) or channel)
        read = _levels if _is_discrete(scale) else _numbers
        if values := read(panel, scale, channel):
            yield LibraryColumn("group", values, label=label, channel=channel)
        else:
            reason = f"The {channel} that each row is drawn with. It shows {label}."
            yield LibraryColumn(channel, typed(panel.rows[channel]), label=label, unknown=reason)


def _levels(panel: _Panel, scale: Any, channel: str) -> Values | None:
    levels = list(scale.final_limits)
    by_look = dict(zip(map(str, scale.map(levels)), levels, strict=True))
    looks = list(map(str, panel.rows[channel]))
    is_known = len(by_look) == len(levels) and set(looks) <= set(by_look)
    return typed([by_look[look] for look in looks]) if is_known else None


def _numbers(panel: _Panel, scale: Any, channel: str) -> Values | None:
    """Find each row among the user's by its look and its place, without inverting a scale."""
    layer, rows = panel.layer, panel.rows
    computed = {**layer.stat.DEFAULT_AES, **layer.mapping}[channel]
    if (name := getattr(computed, "after_stat", None)) in rows:
        return typed(rows[name])
    given = layer._data if hasattr(layer._data, "columns") else panel.plot.data
    names = {key: name for key, name in layer.mapping.items() if isinstance(name, str)}
    if names.get(channel) not in given:
        return None
    values = given[names[channel]]
    own, drawn = [scale.map(scale.transform(values))], [rows[channel]]
    for letter in "xy" if type(layer.position).__name__ == "position_identity" else "":
        if names.get(letter) in given and letter in rows:
            axis, places = panel.scale(letter), given[names[letter]]
            own.append(axis.map(places) if _is_discrete(axis) else axis.transform(places))
            drawn.append(rows[letter])
    candidates = defaultdict(set)
    for value, *key in zip(values, *own, strict=True):
        candidates[tuple(key)].add(value)
    found = [candidates[key] for key in zip(*drawn, strict=True)]
    return typed([next(iter(each)) for each in found]) if set(map(len, found)) == {1} else None
