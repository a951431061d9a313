"""A series while it is being read: what the readers make, and the meaning step changes."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from .._document.arrays import Array, Json
from .._record.log.hint import Hint
from .._record.log.values import Values

if TYPE_CHECKING:
    from .plot_call import Plotted

#: The x and the y of some points.
Places = tuple[Any, Any]


class Shape(enum.Enum):
    LINE = enum.auto()
    POINTS = enum.auto()
    BARS = enum.auto()
    BINS = enum.auto()
    BAND = enum.auto()
    #: Boxes and violins: a row of statistics each.
    SUMMARY = enum.auto()
    #: Straight strokes, each along one axis.
    STROKES = enum.auto()
    GRID = enum.auto()
    OTHER = enum.auto()


@dataclass(eq=False)
class Column:
    role: str
    values: Values
    #: The axis that it is measured along: 0 for x, and 1 for y.
    dimension: int | None = None
    #: A length, such as an error, is measured along an axis but is no place on it.
    is_length: bool = False
    #: The figure's words for it, where those are not its axis' label. Empty where there are none.
    label: str | None = None
    description: str | None = None
    #: The artist that shows the values as colours.
    mappable: Any = None
    #: The matplotlib axis to read it through, where that is not the x or y of its Axes.
    ruler: Any = None
    #: The numbers that matplotlib was given, where the figure shows something else for them.
    plotted: Array | None = None
    #: For a library's variable, how it is shown.
    channel: str | None = None
    #: Why the figure does not tell what the values mean.
    unknown: str | None = None


@dataclass(eq=False)
class Series:
    plotted: Plotted
    artist: Any
    shape: Shape
    columns: list[Column]
    label: str | None = None
    #: Where each row is drawn, and for a rectangle its opposite corner, under ``transform``.
    at: Places | None = None
    base: Places | None = None
    transform: Any = None
    cells: Json | None = None
    #: The first row of each filled shape, and of each of the shapes' closed outlines.
    polygons: tuple[Array, Array] | None = None
    #: The axis along which bars, boxes or a band's rows follow one another.
    across: int = 0
    #: The artist of each row, where each has its own.
    members: list[Any] = field(default_factory=list)
    #: What it is, if it is exported only when chosen: samples, lines, outline and so on.
    aside: str | None = None
    #: Set where its label comes from keys that look like it.
    is_keyed: bool = False
    #: Set where its rows come from several artists.
    is_merged: bool = False
    #: The FITS header that places an image on the sky, where its cells have no world coordinates.
    wcs: str | None = None
    #: Set on ink that has no rows of its own in the table.
    is_part: bool = False
    #: The series whose values have become columns or rows of this one.
    parts: list[Series] = field(default_factory=list)

    @property
    def axes(self) -> Any:
        return self.plotted.view.axes

    @property
    def hint(self) -> Hint | None:
        return self.plotted.call.hint if self.plotted.call else None

    @property
    def size(self) -> int:
        return math.prod(np.broadcast_shapes(*(c.values.array.shape for c in self.columns)))

    def find(self, role: str) -> Column | None:
        return next((column for column in self.columns if column.role == role), None)

    def tips(self) -> Array:
        """Return the point that stands for each row: for a bar, the middle of its end."""
        assert self.at is not None
        points = np.column_stack([floats(values).reshape(-1) for values in self.at])
        if self.base is not None:
            points[:, self.across] = (points[:, self.across] + self.base[self.across]) / 2
        return points

    def absorb(self, part: Series) -> None:
        part.is_part = True
        self.parts += [part, *part.parts]


def column(role: str, values: Values | Array, dimension: int | None = None, **more: Any) -> Column:
    values = values if isinstance(values, Values) else Values(np.asanyarray(values))
    return Column(role, values.flat() if values.array.ndim == 0 else values, dimension, **more)


def xy(x: Values | Array, y: Values | Array) -> list[Column]:
    return [column("x", x, 0), column("y", y, 1)]


def oriented(across: int, place: Any, value: Any) -> Places:
    """Return x and y, given what lies along the axis ``across`` and what along the other."""
    return (value, place) if across else (place, value)


def floats(values: Any) -> Array:
    """Return doubles, with NaN where masked. They may be the given ones, so do not change them."""
    return np.asarray(np.ma.filled(np.ma.asarray(values, float), np.nan))
