"""One plotted thing, with the arguments of the call that drew it."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.transforms import Transform
from numpy.typing import ArrayLike

from .._capture.groups import Groups
from .._capture.views import AxesView
from .._document.generated import resolved
from .._record.log.calls import Call, Described, Frozen, Key, NamedValues, find_handle, handle_for
from .._record.log.metadata import NO_LIBRARY, LibraryMetadata
from .._record.log.to_values import frozen_values
from .._record.log.values import Values
from .arrays import floats
from .given_values import agrees

#: A figure that was unpickled, or drawn before recording began, has no calls to name its series.
_USUAL_FUNCTIONS = {
    "AxesImage": "imshow",
    "BarContainer": "bar",
    "ErrorbarContainer": "errorbar",
    "FillBetweenPolyCollection": "fill_between",
    "Line2D": "plot",
    "PathCollection": "scatter",
    "QuadMesh": "pcolormesh",
    "Quiver": "quiver",
    "StemContainer": "stem",
    "StepPatch": "stairs",
}


_signature = functools.cache(inspect.signature)


@dataclass(frozen=True)
class Unreadable:
    """Says why some of a call's data cannot be exported."""

    message: str


@dataclass(frozen=True, eq=False)
class PlotCall:
    view: AxesView
    groups: Groups
    #: The artist, container or call that is being read.
    subject: Any
    artists: list[Artist]
    call: Call | None

    @property
    def library(self) -> LibraryMetadata:
        return self.call.library if self.call else NO_LIBRARY

    @property
    def function(self) -> str:
        kind = type(self.subject).__name__
        func = self.call.func if self.call else _USUAL_FUNCTIONS.get(kind, kind)
        return func.__name__ if isinstance(func, type) else str(func)

    @functools.cached_property
    def arguments(self) -> dict[str, Any]:
        """The call's arguments by name, with ``args`` for any others, and ``data=`` looked up."""
        method = getattr(type(self.view.axes), self.function, None)
        if self.call is None or method is None:
            return {}
        data = self.call.kwargs.get("data")

        def looked_up(value: Frozen) -> Frozen:
            if not (isinstance(data, dict) and isinstance(value, str) and value in data):
                return value
            column = data[value]
            return (
                replace(column, name=value)
                if isinstance(column, NamedValues)
                else NamedValues(column, value)
            )

        args = [looked_up(value) for value in self.call.args]
        kwargs = {name: looked_up(value) for name, value in self.call.kwargs.items()}
        try:
            bound = _signature(method).bind_partial(None, *args, **kwargs).arguments
        except TypeError:
            return {}
        return {**bound.pop("kwargs", {}), **bound}

    def given(self, name: str) -> Values | None:
        value = self.arguments.get(name)
        return None if value is None else frozen_values(value)

    def positional(self) -> list[Values | None]:
        return [frozen_values(value) for value in self.arguments.get("args", ())]

    def node_values(self) -> list[Values]:
        """Return the arrays that a call on triangles was given, with a triangulation's x and y."""
        args = list(self.arguments.get("args", ()))
        if args and isinstance(args[0], Described) and args[0].type == "Triangulation":
            args[:1] = args[0].fields["x"], args[0].fields["y"]
        return [values for values in map(frozen_values, args) if values and values.array.ndim == 1]

    def later_arguments(self, method: str) -> list[tuple[Frozen, ...]]:
        """Return the positional arguments of each recorded call of one of the subject's methods."""
        handle = find_handle(self.subject)
        homes = (handle, handle_for(self.view.axes.figure.figure)) if handle else ()
        return [
            call.args
            for home in homes
            for call in home.calls
            if call.func == method and getattr(call.subject, "handle", None) is handle
        ]

    def returned(self, key: str) -> list[Any]:
        """Return the artists under a key of the dict that the call returned, if still shown."""
        found = self.call.returns[0] if self.call and self.call.returns else []
        artists = [handle.target() for path, handle in found if path[:1] == (Key(key),)]
        return [artist for artist in artists if artist in self.artists]

    def named(self, values: Values) -> Values:
        """Add the name that the same values had among the call's arguments."""
        if values.name or not (self.call and _may_have_names(self.call)):
            return values
        for candidate in _named_arguments(self.arguments.get("args", ())):
            known = frozen_values(candidate)
            if known and known.array.dtype == values.array.dtype and _equal(known, values):
                return replace(values, name=known.name, zone=values.zone or known.zone)
        return values

    def exact(self, drawn: ArrayLike, given: Values | None, dimension: int | None = None) -> Values:
        """Return the user's own values if they are still what is drawn, else the drawn ones."""
        drawn = np.asanyarray(drawn)
        axis = None if dimension is None else self.view.axis(dimension)
        if given is not None and drawn.ndim == 1:
            given = given.flat(len(drawn))
        return given if given is not None and agrees(given, drawn, axis) else Values(drawn)

    def points(
        self, x: ArrayLike, y: ArrayLike, transform: Transform | None = None
    ) -> resolved.Points:
        """Return where the given data positions are drawn."""
        # A grid keeps its shape, so that its repeated rows or columns are stored once.
        x, y = np.atleast_1d(floats(x), floats(y))
        in_data = transform is None or transform == self.view.axes.transData
        if self.view.kind != "flat" or not in_data:
            places = np.column_stack([x.reshape(-1), y.reshape(-1)])
            pixels = (transform or self.view.axes.transData).transform(places)
            x, y = (self.view.to_data(floats(pixels)[:, d], d) for d in (0, 1))
        return {"x": {"data": x}, "y": {"data": y}}

    def cannot_export(self, reason: str) -> Unreadable:
        return Unreadable(f"The data of {self.function} cannot be exported: {reason}.")


def _may_have_names(call: Call) -> bool:
    """Checking this is much quicker than binding the arguments of each call in a long loop."""
    return "data" in call.kwargs or any(isinstance(a, NamedValues | Described) for a in call.args)


def _named_arguments(args: Iterable[Frozen]) -> list[NamedValues]:
    found: list[Frozen] = []
    for value in args:
        if isinstance(value, NamedValues):
            found += [value, value.index]
        elif isinstance(value, Described) and value.type == "DataFrame":
            pairs = zip(value.fields["columns"], value.fields["names"], strict=True)
            found += [
                *(NamedValues(values, str(name)) for values, name in pairs),
                value.fields["index"],
            ]
    return [value for value in found if isinstance(value, NamedValues) and value.name]


def _equal(one: Values, other: Values) -> bool:
    return np.array_equal(one.array, other.array, equal_nan=one.array.dtype.kind in "fmM")
