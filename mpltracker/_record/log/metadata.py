"""What a library such as seaborn knew about one thing that it drew.

The library's knowledge is a list of small facts. It lives only in the kernel.
"""

import enum
import zlib
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.container import BarContainer
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ..._document.arrays import Array
from .values import Values


class Purpose(enum.Enum):
    #: An interval around the values of the series that was drawn just before.
    ERROR = enum.auto()
    #: Ink that holds no data of its own.
    DECORATION = enum.auto()
    #: Strokes at the edge of an Axes that are data, although they look like guide lines.
    RUG = enum.auto()


@dataclass(frozen=True, eq=False)
class LibraryCall:
    """Everything that one call of the library draws shares one instance of this."""


@dataclass(frozen=True)
class Label:
    text: str


@dataclass(frozen=True)
class Auxiliary:
    """The series is exported only when chosen. ``kind`` is a word such as "outline"."""

    kind: str


@dataclass(frozen=True)
class AxisName:
    """The variable along an axis. Its name replaces those of the library's own arrays."""

    dimension: int
    name: str | None


@dataclass(frozen=True)
class Description:
    """What the values along an axis are, or with a ``dimension`` of None, those in colour."""

    dimension: int | None
    text: str


@dataclass(frozen=True)
class Variable:
    """A variable that groups the data, with one value for the whole series or one for each row."""

    #: How it is shown: color, size, style, unit or panel.
    channel: str
    values: Values
    #: True if each row has its own value, even where there is only one row.
    is_per_row: bool = False


@dataclass(frozen=True)
class Levels:
    """What some places on an axis stand for, whether or not each has a tick."""

    dimension: int
    places: Array
    #: An index of several levels has several arrays.
    values: list[Values]
    #: The tick labels that the library would give the places.
    texts: list[str]


@dataclass(frozen=True)
class CategoricalAxis:
    """Along this axis, every row belongs to the nearest category."""

    dimension: int


@dataclass(frozen=True)
class LayoutAxis:
    """Along this axis, the places are the library's own layout and not data."""

    dimension: int


@dataclass(frozen=True)
class UnrelatedAxis:
    """The label and the ticks of this axis are about something else."""

    dimension: int


@dataclass(frozen=True)
class ExactColumn:
    """Values that replace the drawn column with the same role, or that add a column."""

    role: str
    values: Values
    dimension: int | None


@dataclass(frozen=True)
class DroppedColumns:
    """The roles of drawn columns that the exact ones make needless."""

    roles: tuple[str, ...]


@dataclass(frozen=True)
class KeptRows:
    """The drawn rows that are data. With an array, the exact x and y place the rows anew."""

    rows: slice | Array


@dataclass(frozen=True)
class SourceRows:
    """The position of each row in the user's table, where the library has left some rows out."""

    positions: Array


@dataclass(frozen=True)
class LibraryColumn:
    role: str
    values: Values
    dimension: int | None = None
    #: The name of a variable that is shown by colour, size, style or panel, and which of those.
    label: str | None = None
    channel: str | None = None
    detail: str | None = None
    #: Why the values are only drawing coordinates.
    unknown: str | None = None


@dataclass(frozen=True, eq=False)
class LibraryRows:
    """A table that the library drew in one panel. All the calls that draw it share one instance."""

    #: What the rows are drawn as, such as "bars".
    noun: str
    columns: tuple[LibraryColumn, ...]
    #: False if the rows only add to what can be read from the drawing.
    replaces_drawing: bool = True
    #: Whether the places are already categories, dates or the numbers that the ticks show.
    is_decoded: bool = False


@dataclass(frozen=True)
class Interval:
    """What the error bars or the bands of a call show, such as "95% confidence interval"."""

    text: str


@dataclass(frozen=True)
class Failure:
    """Why the library's variables could not be read."""

    reason: str


Fact = (
    Purpose
    | LibraryCall
    | Label
    | Auxiliary
    | AxisName
    | Description
    | Variable
    | Levels
    | CategoricalAxis
    | LayoutAxis
    | UnrelatedAxis
    | ExactColumn
    | DroppedColumns
    | KeptRows
    | SourceRows
    | LibraryRows
    | Interval
    | Failure
)
_Kind = TypeVar("_Kind", bound=Fact)


@dataclass(frozen=True)
class LibraryMetadata:
    #: The library's package. It is empty for a call that no known library made.
    name: str = ""
    facts: tuple[Fact, ...] = ()
    #: Checksums of what the call drew, to tell later whether somebody changed it.
    checksums: tuple[int, ...] = ()

    def every(self, kind: type[_Kind]) -> list[_Kind]:
        return [fact for fact in self.facts if isinstance(fact, kind)]

    def last(self, kind: type[_Kind]) -> _Kind | None:
        """Return the last fact of a kind, which overrides the earlier ones."""
        return next(reversed(self.every(kind)), None) if self.facts else None

    def says(self, fact: Purpose | CategoricalAxis | LayoutAxis | UnrelatedAxis) -> bool:
        return fact in self.facts

    @property
    def exact_columns(self) -> dict[str, ExactColumn]:
        return {column.role: column for column in self.every(ExactColumn)}

    @property
    def categorical_dimension(self) -> int | None:
        axis = self.last(CategoricalAxis)
        return None if axis is None else axis.dimension


NO_LIBRARY = LibraryMetadata()


def checksums(drawn: object) -> tuple[int, ...]:
    """Return a checksum of the x and one of the y of an artist, a container or a call's result."""
    if isinstance(drawn, list) and len(drawn) == 1:
        drawn = drawn[0]
    points: ArrayLike
    if isinstance(drawn, Line2D):
        points = drawn.get_xydata()
    elif isinstance(drawn, PathCollection):
        points = drawn.get_offsets()
    elif isinstance(drawn, BarContainer):
        points = [(bar.get_width(), bar.get_height()) for bar in drawn]
    else:
        return ()
    sides = np.asarray(points, float).reshape(-1, 2).T
    return tuple(zlib.crc32(side.tobytes()) for side in sides)
