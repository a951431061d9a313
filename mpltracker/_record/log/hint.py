"""What a library knew about one thing that it drew. It is data, and lives only in the kernel."""

import enum
import zlib
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.container import BarContainer
from matplotlib.lines import Line2D

from ..._document.arrays import Array
from .values import Values, coarsest, live_values


class Part(enum.Enum):
    #: An interval around the values of the series that was drawn just before.
    ERROR = enum.auto()
    #: Ink that says nothing of its own.
    INK = enum.auto()


@dataclass(frozen=True)
class Variable:
    """One value for a whole series, or one for each row."""

    #: How it is shown: color, size, style, unit or panel.
    channel: str
    values: Values


@dataclass(frozen=True)
class Levels:
    """What some places on an axis stand for, whether or not each has a tick."""

    places: Array
    #: Several, for an index of several levels.
    values: list[Values]
    #: The tick labels that the library would give them.
    texts: list[str]


@dataclass
class Hint:
    library: str
    #: The same object for everything that one call of the library draws.
    run: object = None
    #: Why the library's variables could not be read, if so.
    failure: str | None = None
    label: str | None = None
    aside: str | None = None
    part: Part | None = None
    #: Set on strokes at the edge of an Axes that are data, and no guides.
    is_rug: bool = False
    #: The names of the variables along x and y, which replace those of the library's own arrays.
    names: dict[int, str | None] = field(default_factory=dict)
    #: What the values along x, along y or in colour are, for where no label says so.
    descriptions: dict[int | None, str] = field(default_factory=dict)
    variables: list[Variable] = field(default_factory=list)
    #: The channels of the variables that have a value for each row.
    has_rows: tuple[str, ...] = ()
    levels: dict[int, Levels] = field(default_factory=dict)
    #: The axis along which every row belongs to the nearest category.
    categorical: int | None = None
    #: Exact values by role, each with its axis. They replace what is drawn, or add to it.
    exact: dict[str, tuple[Values, int | None]] = field(default_factory=dict)
    #: The roles of the drawn columns that say nothing once the exact ones are there.
    dropped: tuple[str, ...] = ()
    #: The drawn rows that are data. With an array, the exact x and y place the rows anew.
    rows: slice | Array | None = None
    #: The position of each row in the user's data, where the library has left some out.
    positions: Array | None = None
    #: The axes along which places are the library's own layout, and no data.
    layout: tuple[int, ...] = ()
    #: The axis whose label and ticks are about something else.
    unrelated: int | None = None
    #: What the call drew, to tell later whether somebody changed it.
    checksums: tuple[int, ...] = ()

    def give(self, role: str, values: Any, dimension: int | None, name: Any = None) -> None:
        self.exact[role] = (typed(values, name), dimension)


def typed(values: Any, name: Any = None) -> Values:
    """Copy a library's values into an array, as text where they have no type that we store."""
    # An index would be copied too.
    bare = values.array if hasattr(values, "iloc") else values
    found = live_values(bare.copy() if isinstance(bare, np.ndarray) else bare)
    if found is None or (found.array.ndim != np.ndim(bare) and not isinstance(bare, np.ndarray)):
        found = Values(np.array([str(value) for value in bare]))
    return replace(found, name=None if name is None else str(name))


def single(value: Any, name: Any = None) -> Values:
    is_compound = isinstance(value, tuple)
    return typed([", ".join(map(str, value)) if is_compound else value], name)


def levels_of(index: Any, places: Any, texts: Any) -> Levels:
    """Describe a pandas index whose entries are drawn at some places."""
    levels = [index.get_level_values(n) for n in range(index.nlevels)]
    # A quarter is not the day on which it starts.
    levels = [level.astype(str) if hasattr(level, "to_timestamp") else level for level in levels]
    values = [typed(level, level.name).map(coarsest) for level in levels]
    return Levels(np.array(places, float), values, [str(text) for text in texts])


def checksums(drawn: Any) -> tuple[int, ...]:
    """Sum up the x and the y of what a call returned, or of one artist or container."""
    if isinstance(drawn, list) and len(drawn) == 1:
        drawn = drawn[0]
    points: Any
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
