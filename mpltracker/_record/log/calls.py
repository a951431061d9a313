"""Calls and the objects that they mention. Nothing here keeps a user's object alive."""

from __future__ import annotations

import datetime
import functools
import itertools
import weakref
from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ..._document.arrays import Array
from .metadata import NO_LIBRARY, LibraryMetadata

#: The function name of the log entries that replace removed calls. They hold only a `Trace`.
STAND_IN = "<removed>"

_sequence = itertools.count()


@dataclass(frozen=True)
class Key:
    """A path step that looks up an item; a plain string is an attribute."""

    key: Frozen


Path = tuple[str | int | Key, ...]


class Trace(NamedTuple):
    """What a call leaves in its Axes even when its artists are removed."""

    #: The steps that it took in the property cycles of lines and of patches.
    steps: tuple[int, int]
    cycle_length: int
    #: If it changed the data limits: their corners and least positive values, as six doubles.
    reach: bytes | None
    #: Whether it asked for new view limits.
    rescales: bool
    #: Whether it changed anything else, such as a scale or the categories.
    changes_more: bool


@dataclass(eq=False, slots=True)
class Call:
    #: The object whose method was called. It is None for pyplot and for constructors.
    subject: Reference | Opaque | None
    func: str | type | None
    args: tuple[Frozen, ...] = ()
    kwargs: dict[str, Frozen] = field(default_factory=dict)
    rc: dict[str, Frozen] = field(default_factory=dict)
    #: For each returned element, the handles inside it.
    returns: list[list[tuple[Path, Handle]]] = field(default_factory=list)
    #: A copy of what was returned, for calls that compute data.
    result: Frozen = None
    #: Figures that came into being during the call.
    new_figures: list[Handle] = field(default_factory=list)
    made_artists: bool = False
    made_axes: bool = False
    #: The Axes that it acted on.
    axes: Handle | None = None
    #: For a call that draws, what else it did.
    trace: Trace | None = None
    #: The arguments of a simple call that has the same lasting effect.
    outcome: dict[str, Frozen] | None = None
    #: What the library that made the call knew about it.
    library: LibraryMetadata = NO_LIBRARY
    position: float = field(default_factory=_sequence.__next__)


class Handle:
    """Stands for one matplotlib object."""

    __slots__ = (
        "__weakref__",
        "calls",
        "home",
        "is_figure",
        "origin",
        "pruned",
        "repeats",
        "target",
        "type_name",
    )

    def __init__(self, target: object) -> None:
        # The callback is passed the dead reference, which ``pop`` takes as its default value.
        self.target = weakref.ref(target, functools.partial(_handles.pop, id(target)))
        self.type_name = type_name(target)
        self.is_figure = isinstance(target, Figure)
        #: The first call that returned the object.
        self.origin: Call | None = None
        #: The handle under which calls on this object are filed: its figure's, or its own.
        self.home = self
        self.calls: dict[Call, None] = {}
        #: The setters since the last other call, by what they set.
        self.repeats: dict[Hashable, deque[Call]] = {}
        #: The log's length after it was last pruned. It is None until some call undoes others.
        self.pruned: int | None = None


@dataclass(frozen=True, slots=True)
class Reference:
    handle: Handle
    path: Path = ()


@dataclass(frozen=True)
class Opaque:
    """A value that cannot be stored."""

    type: str


@dataclass(frozen=True, eq=False)
class Described:
    """An object that is stored by its contents. Each ``type`` has its own fields."""

    type: str
    fields: dict[str, Any]


@dataclass(frozen=True)
class NamedValues:
    """Values that came with a name, a unit or an index."""

    values: Frozen
    name: str | None = None
    unit: str | None = None
    index: Frozen = None
    #: True where matplotlib has been taught to convert the unit.
    converted: bool | None = None
    #: For pandas' periods, the numbers at which pandas plots them.
    ordinals: Array | None = None


#: A copy of an argument, which later changes to the original do not alter.
Frozen: TypeAlias = (
    float
    | str
    | np.generic
    | Array
    | datetime.date
    | datetime.timedelta
    | Reference
    | Opaque
    | Described
    | NamedValues
    | list["Frozen"]
    | tuple["Frozen", ...]
    | dict["Frozen", "Frozen"]
    | None
)

_handles: dict[int, Handle] = {}

#: The call that made each artist; for a text, the last call that returned it.
makers: weakref.WeakKeyDictionary[Artist, Call] = weakref.WeakKeyDictionary()

#: For each legend, the artists that each of its entries stands for.
legend_sources: weakref.WeakKeyDictionary[Artist, list[list[weakref.ref[Artist]]]] = (
    weakref.WeakKeyDictionary()
)


def maker_of(artist: Artist) -> Call | None:
    return makers.get(artist) if isinstance(artist, Hashable) else None


def find_handle(target: object) -> Handle | None:
    return _handles.get(id(target))


def handle_for(target: object) -> Handle:
    handle = _handles.get(id(target))
    if handle is None:
        handle = _handles[id(target)] = Handle(target)
    return handle


def module_of(cls: type) -> str:
    # A class that ``exec`` made may have none.
    return str(getattr(cls, "__module__", "builtins"))


def type_name(value: object) -> str:
    return f"{module_of(type(value))}.{type(value).__qualname__}"


def figure_of(target: object) -> Figure | None:
    """Return the top-level figure of an artist, colorbar, ticker or grid."""
    for name in ("figure", "ax", "axis", "axes"):
        owner = getattr(target, name, None)
        if isinstance(owner, Artist):
            figure = getattr(owner.figure, "figure", None)
            return figure if isinstance(figure, Figure) else None
    return None
