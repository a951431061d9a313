"""One plotted thing, with the means to describe it as a series."""

from __future__ import annotations

import functools
import inspect
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._document.arrays import Array, Json
from .._recorder.freeze import Column, Described
from .._recorder.log import Call, Key
from .positions import agrees, floats, interpreted
from .values import Values, frozen_values

if TYPE_CHECKING:
    from .._capture.frames import Frame
    from .._capture.groups import Groups


@dataclass
class Plotted:
    frame: Frame
    groups: Groups
    #: The artist, container or call that is being read.
    subject: Any
    artists: list[Any]
    call: Call | None

    @property
    def function(self) -> str:
        func = self.call.func if self.call else type(self.subject)
        return func.__name__ if isinstance(func, type) else str(func)

    @functools.cached_property
    def arguments(self) -> dict[str, Any]:
        """The call's arguments by name, with ``args`` for any others, and ``data=`` looked up."""
        method = getattr(type(self.frame.axes), self.function, None)
        if self.call is None or method is None:
            return {}
        data = self.call.kwargs.get("data")

        def looked_up(value: Any) -> Any:
            if not (isinstance(data, dict) and isinstance(value, str) and value in data):
                return value
            column = data[value]
            return (
                replace(column, name=value) if isinstance(column, Column) else Column(column, value)
            )

        args = [looked_up(value) for value in self.call.args]
        kwargs = {name: looked_up(value) for name, value in self.call.kwargs.items()}
        try:
            bound = inspect.signature(method).bind_partial(None, *args, **kwargs).arguments
        except TypeError:
            return {}
        return {**bound.pop("kwargs", {}), **bound}

    def given(self, name: str) -> Values | None:
        value = self.arguments.get(name)
        return None if value is None else frozen_values(value)

    def positional(self) -> list[Values | None]:
        return [frozen_values(value) for value in self.arguments.get("args", ())]

    def returned(self, key: str) -> list[Any]:
        """Return the artists under a key of the dict that the call returned, if still shown."""
        found = self.call.returns[0] if self.call and self.call.returns else []
        artists = [handle.target() for path, handle in found if path[:1] == (Key(key),)]
        return [artist for artist in artists if artist in self.artists]

    def named(self, values: Values) -> Values:
        """Add the name that the same values had among the call's arguments."""
        if values.name:
            return values
        for candidate in _named_arguments(self.arguments.get("args", ())):
            known = frozen_values(candidate)
            if known and known.array.dtype == values.array.dtype and _equal(known, values):
                return replace(values, name=known.name, zone=values.zone or known.zone)
        return values

    def exact(self, drawn: Any, given: Values | None, dimension: int | None = None) -> Values:
        """Return the user's own values if they are still what is drawn, else the drawn ones."""
        drawn = np.asanyarray(drawn)
        axis = None if dimension is None else self.frame.axis(dimension)
        if given is not None and drawn.ndim == 1:
            given = given.flat(len(drawn))
        return given if given is not None and agrees(given, drawn, axis) else Values(drawn)

    def position(self, role: str, values: Values, dimension: int) -> list[Json]:
        """Return the columns for places along an axis."""
        labels = None
        if self.frame.axes.name == "rectilinear":
            values, labels = interpreted(values, self.frame.axis(dimension))
        columns = [column(role, values, dimension)]
        if labels is not None and role in ("x", "y"):
            columns.append(column(f"{role}_label", labels))
        return columns

    def xy(self, x: Values, y: Values) -> list[Json]:
        return [*self.position("x", x, 0), *self.position("y", y, 1)]

    def color_values(self, role: str, values: Values, artist: Any) -> Json:
        bar = getattr(artist, "colorbar", None)
        label = bar and (bar.ax.get_ylabel() or bar.ax.get_xlabel())
        return {**column(role, values), "label": label or None}

    def points(self, x: Any, y: Any, transform: Any = None) -> Json:
        """Return where the given data positions are drawn."""
        x, y = floats(x).reshape(-1), floats(y).reshape(-1)
        in_data = transform is None or transform == self.frame.axes.transData
        if self.frame.kind != "flat" or not in_data:
            pixels = (transform or self.frame.axes.transData).transform(np.column_stack([x, y]))
            x, y = (self.frame.to_data(floats(pixels)[:, d], d) for d in (0, 1))
        return {"x": {"data": x}, "y": {"data": y}}

    def series(self, columns: list[Json], artist: Any = None, **fields: Any) -> Json:
        artist = self.artists[0] if artist is None else artist
        np.broadcast_shapes(*(each["values"].shape for each in columns))
        for each in columns:
            axis = each["axis"] and self.frame.axis("xy".index(each["axis"]))
            if axis and axis.isDefault_label and axis.get_label_text():
                # A converter wrote the axis' unit there, which is no name for the data.
                each["label"] = ""
        return {
            "type": "series",
            "group": self.groups.number(artist),
            "call": self.function,
            "label": self.groups.label(artist),
            "columns": columns,
            "artist": self._editable(artist),
            **fields,
        }

    def _editable(self, artist: Any) -> Json | None:
        """Say how an edit finds the artist from its Axes."""
        container = self.groups.container(artist)
        target = artist if container is None else container
        found = self.groups.place(self.frame.axes, target)
        return found and {"list": found[0], "index": found[1]}

    def unreadable(self, reason: str) -> Json:
        message = f"The data of {self.function} cannot be exported: {reason}."
        return {"type": "notice", "about": "export", "message": message}


def column(role: str, values: Values | Array, dimension: int | None = None) -> Json:
    values = values if isinstance(values, Values) else Values(np.asanyarray(values))
    return {
        "role": role,
        "values": np.ma.atleast_1d(values.array) if values.array.ndim == 0 else values.array,
        "axis": None if dimension is None else "xy"[dimension],
        "name": values.name,
        "unit": values.unit or None,
        "zone": values.zone,
    }


def _named_arguments(args: Any) -> list[Column]:
    found = []
    for value in args:
        if isinstance(value, Column):
            found += [value, value.index]
        elif isinstance(value, Described) and value.type == "DataFrame":
            pairs = zip(value.fields["columns"], value.fields["names"], strict=True)
            found += [*(Column(values, str(name)) for values, name in pairs), value.fields["index"]]
    return [value for value in found if isinstance(value, Column) and value.name]


def _equal(one: Values, other: Values) -> bool:
    return np.array_equal(one.array, other.array, equal_nan=one.array.dtype.kind in "fmM")
