"""Numbers the plotted things, so that marks, series and legend entries can find each other."""

from collections.abc import Iterator
from typing import TypeGuard

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.container import Container
from matplotlib.figure import Figure

from .._document.generated import resolved

_LISTS: tuple[resolved.ArtistList, ...] = (
    "lines",
    "collections",
    "patches",
    "images",
    "containers",
)


#: One of an Axes' lists, and a position in it.
ListPlace = tuple[resolved.ArtistList, int]


def is_axes(artist: Artist | None) -> TypeGuard[Axes]:
    """A secondary axis counts too. It is not an `Axes`, but it has the same base class."""
    return isinstance(artist, Axes.__bases__)


def all_axes(parent: Figure | Axes) -> Iterator[Axes]:
    """Yield a figure's Axes, with their insets, secondary axes and parasites."""
    lists = ("axes",) if isinstance(parent, Figure) else ("child_axes", "parasites")
    for axes in [axes for name in lists for axes in getattr(parent, name, ())]:
        yield axes
        yield from all_axes(axes)


class Groups:
    def __init__(self, figure: Figure) -> None:
        self._containers: dict[int, Container] = {}
        self._numbers: dict[int, int] = {}
        self._places: dict[Axes, dict[int, ListPlace]] = {}
        for axes in all_axes(figure):
            for container in getattr(axes, "containers", ()):
                errors = getattr(container, "errorbar", None)
                members = [*container.get_children(), *(errors.get_children() if errors else ())]
                self._containers.update(dict.fromkeys(map(id, members), container))

    def container(self, artist: Artist | None) -> Container | None:
        return self._containers.get(id(artist))

    def number(self, artist: Artist | None) -> int:
        owner = self._containers.get(id(artist), artist)
        return self._numbers.setdefault(id(owner), len(self._numbers))

    def place(self, axes: Axes, target: Artist | Container | None) -> ListPlace | None:
        """Return which of an Axes' lists holds an artist or container, and where."""
        if axes not in self._places:
            lists = {name: getattr(axes, name) for name in _LISTS}
            self._places[axes] = {
                id(item): (name, index) for name in lists for index, item in enumerate(lists[name])
            }
        return self._places[axes].get(id(target))

    def own_label(self, artist: Artist) -> str | None:
        label = self._containers.get(id(artist), artist).get_label()
        if label is None or str(label).startswith("_"):
            # A histogram's label is on its first bar.
            label = artist.get_label()
        return None if not label or str(label).startswith("_") else str(label)
