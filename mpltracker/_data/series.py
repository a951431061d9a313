"""A series and its columns. Both are frozen, so a rule returns changed copies."""

from __future__ import annotations

import enum
import functools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.cm import ScalarMappable
from matplotlib.transforms import Transform

from .._capture.views import AxesView
from .._document.arrays import Array
from .._document.generated import resolved
from .._record.log.metadata import LibraryMetadata
from .._record.log.values import Values
from .arrays import floats
from .plot_call import PlotCall, Unreadable

#: The x and the y of some points.
Places = tuple[Array, ...]


class Shape(enum.Enum):
    LINE = enum.auto()
    POINTS = enum.auto()
    BARS = enum.auto()
    BINS = enum.auto()
    BAND = enum.auto()
    #: Boxes and violins, which have a row of statistics each.
    SUMMARY = enum.auto()
    #: Straight strokes that each run along one axis.
    STROKES = enum.auto()
    GRID = enum.auto()
    OTHER = enum.auto()


@dataclass(frozen=True, eq=False)
class SeriesColumn:
    role: str
    values: Values
    #: The axis that the values are measured along: 0 for x, and 1 for y.
    dimension: int | None = None
    #: A length, such as an error, is measured along an axis but is not a place on it.
    is_length: bool = False
    #: The figure's words for the column, if they are not its axis' label. Empty if it has none.
    label: str | None = None
    description: str | None = None
    #: The artist that shows the values as colours.
    mappable: ScalarMappable | None = None
    #: The axis that explains the values, if that is not the x or y axis of a flat Axes.
    axis: Axis | None = None
    #: The numbers that matplotlib was given, if the figure shows something else for them.
    plotted: Array | None = None
    #: How a library's variable is shown, such as "color".
    channel: str | None = None
    #: Why the figure does not tell what the values mean.
    unknown: str | None = None
    #: What the values are to their row, such as "lower edge of the bin".
    detail: str | None = None
    #: Whether the label is that of another panel's axis.
    is_label_borrowed: bool = False


class Note(NamedTuple):
    text: str
    #: What the figure leaves unsaid, if the author could add it.
    lacks: resolved.Lack | None = None


@dataclass(frozen=True, eq=False)
class Series:
    plot: PlotCall
    #: None for a pie, which has only an artist for each row.
    artist: Artist | None
    shape: Shape
    columns: tuple[SeriesColumn, ...]
    #: The place among the figure's series. A changed copy replaces the series with its order.
    order: float = 0
    label: str | None = None
    #: Where each row is drawn, and for a rectangle its opposite corner, under ``transform``.
    at: Places | None = None
    base: Places | None = None
    transform: Transform | None = None
    #: Whether the browser finds the places by projecting the x, y and z columns.
    is_projected: bool = False
    cells: resolved.Points | None = None
    #: The first row of each filled shape, and of each of the shapes' closed outlines.
    polygons: tuple[Array, Array] | None = None
    #: The axis along which bars, boxes or a band's rows follow one another.
    across: int = 0
    #: The artist of each row, where each row has its own.
    members: tuple[Artist, ...] = ()
    #: Set if the series is exported only when chosen. It is a word such as "samples" or "guide".
    auxiliary: str | None = None
    #: Whether the label comes from a legend's key that merely looks like the series.
    is_named_by_style: bool = False
    #: Whether the rows come from several artists.
    is_merged: bool = False
    #: The FITS header that places an image on the sky.
    wcs: str | None = None
    #: Whether the series is only ink, with no rows of its own in the table.
    is_part: bool = False
    #: The artists of the series whose values have become columns or rows of this one.
    parts: tuple[Artist | None, ...] = ()
    #: Whether it is a shape, a reference line or a library's own rows. Such a series has no say
    #: in how the others are read or named.
    is_extra: bool = False
    #: The artists whose drawn series this one replaces in the separate tables.
    stands_for: tuple[Artist, ...] = ()
    #: Whether a library gave the values as a reader sees them, so that no axis need explain them.
    is_decoded: bool = False
    #: What the series is drawn as, such as "circles", where its call does not tell.
    noun: str | None = None
    #: How the series looks, such as "dashed black line".
    style: str | None = None
    #: A sentence for each decision that a rule has made about the series.
    reasons: tuple[str, ...] = ()
    #: What the reader of its table must be told.
    notes: tuple[Note, ...] = ()
    #: If it goes through the rules for a batch of like lines: those lines, with itself first.
    batch: tuple[Series, ...] = ()

    @property
    def represented(self) -> tuple[Series, ...]:
        """The lines of its batch, or else only itself."""
        return self.batch or (self,)

    @functools.cached_property
    def view(self) -> AxesView:
        return self.plot.view

    @functools.cached_property
    def axes(self) -> Axes:
        return self.view.axes

    @functools.cached_property
    def library(self) -> LibraryMetadata:
        return self.plot.library

    @functools.cached_property
    def size(self) -> int:
        shapes = {column.values.array.shape for column in self.columns}
        return math.prod(shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes))

    def find(self, role: str) -> SeriesColumn | None:
        for column in self.columns:
            if column.role == role:
                return column
        return None

    def tips(self) -> Array:
        """Return the point that stands for each row. For a bar, that is the middle of its end."""
        assert self.at is not None
        points = np.array([floats(values).reshape(-1) for values in self.at]).T
        if self.base is not None:
            points[:, self.across] = (points[:, self.across] + self.base[self.across]) / 2
        return points

    def with_columns(self, columns: Iterable[SeriesColumn]) -> Series:
        columns = tuple(columns)
        # Most rules leave most series as they are, and a figure may have thousands.
        return self if columns == self.columns else self._with(columns=columns)

    def _with(self, **changes: object) -> Series:
        """Do what ``dataclasses.replace`` does, in a tenth of the time."""
        changed = object.__new__(Series)
        vars(changed).update(vars(self), **changes)
        if "columns" in changes:
            vars(changed).pop("size", None)
        return changed

    def numbered(self, order: float) -> Series:
        return self._with(order=order)

    def styled(self, style: str, noun: str | None) -> Series:
        return self._with(style=style, noun=noun)

    def adding(self, *columns: SeriesColumn) -> Series:
        return self.with_columns(self.columns + columns)

    def without(self, *columns: SeriesColumn) -> Series:
        return self.with_columns(c for c in self.columns if c not in columns) if columns else self

    def replacing(self, old: SeriesColumn, new: SeriesColumn) -> Series:
        return (
            self if new is old else self.with_columns(new if c is old else c for c in self.columns)
        )

    def because(self, reason: str) -> Series:
        return self._with(reasons=(*self.reasons, reason))

    def noting(self, text: str, lacks: resolved.Lack | None = None) -> Series:
        return self.with_notes([Note(text, lacks)])

    def with_notes(self, notes: Iterable[Note]) -> Series:
        """Return the series with some more notes."""
        return self._with(notes=(*self.notes, *notes))

    def absorbing(self, *parts: Series) -> tuple[Series, ...]:
        """Return this series as the owner of some parts, and then the parts marked as such."""
        artists = [artist for part in parts for artist in (part.artist, *part.parts)]
        owner = replace(self, parts=(*self.parts, *artists))
        return owner, *(replace(part, is_part=True) for part in parts)


#: What the first stage takes from one plotted thing.
Extracted = Iterator[Series | Unreadable]


def new_series(
    plot: PlotCall,
    shape: Shape,
    columns: Iterable[SeriesColumn],
    artist: Artist | None = None,
    **fields: Any,
) -> Series:
    """Describe one of a call's artists; by default, the first."""
    artist = plot.artists[0] if artist is None else artist
    fields.setdefault("label", plot.groups.own_label(artist))
    series = Series(plot, artist, shape, tuple(columns), **fields)
    # This raises an error if the columns differ in length.
    _ = series.size
    return series


def column(
    role: str, values: Values | Array, dimension: int | None = None, **fields: Any
) -> SeriesColumn:
    values = values if isinstance(values, Values) else Values(np.asanyarray(values))
    return SeriesColumn(
        role, values.flat() if values.array.ndim == 0 else values, dimension, **fields
    )


def xy(x: Values | Array, y: Values | Array) -> list[SeriesColumn]:
    return [column("x", x, 0), column("y", y, 1)]
