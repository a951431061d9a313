"""Puts copied marks among the live artists, in the order in which they were painted."""

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._matplotlib.ticks import descendants
from .._record.patches import unrecorded

_STEP = 1e-9

_Parent = Figure | Axes


class Layers:
    """Call `keep` or `add` for each mark, in painting order. Z-orders change only very slightly."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._layers: dict[_Parent, dict[int, Artist]] = {}
        self._passed: set[int] = set()
        #: The z-order of what was painted last, in each Axes and in the figure.
        self._top: dict[_Parent, float] = {}
        self._with_copies: set[_Parent] = set()

    def keep(self, artist: Artist, home: _Parent) -> None:
        """Note a live artist, and lift it above the copies that were painted before it."""
        for parent, child in ((home, artist), (self._figure, home)):
            layer = self._layer(parent, child)
            if layer is None or layer is parent.patch or id(layer) in self._passed:
                continue
            self._passed.add(id(layer))
            top = self._top.get(parent, -1e9)
            if parent in self._with_copies and layer.get_zorder() <= top:
                layer.set_zorder(top + _STEP)
            self._top[parent] = layer.get_zorder()

    def add(self, copy: Artist, home: _Parent) -> None:
        if home is not self._figure:
            self.keep(home, self._figure)
        self._top[home] = self._top.get(home, -1e3) + _STEP
        self._with_copies.add(home)
        copy.set_zorder(self._top[home])
        home.add_artist(copy)

    def _layer(self, parent: _Parent, artist: Artist) -> Artist | None:
        """Return the child of ``parent`` that holds an artist, as an axis holds its ticks."""
        if parent not in self._layers:
            with unrecorded():
                children = parent.get_children()
                self._layers[parent] = {id(each): c for c in children for each in descendants(c)}
        return self._layers[parent].get(id(artist))
