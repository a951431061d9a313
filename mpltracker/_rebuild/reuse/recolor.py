"""Gives a source's artists colours that the sources before it do not use."""

import itertools
from collections.abc import Iterable, Iterator

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection
from matplotlib.colors import to_hex, to_rgb, to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..._document.arrays import Array

_WHITE = "#ffffff"


def _rows(artist: Artist, name: str) -> Array:
    return to_rgba_array(getattr(artist, f"get_{name}")())


def _properties(artist: Artist) -> list[str]:
    """Return the names of an artist's colours, with the one that a reader goes by first."""
    if isinstance(artist, Line2D):
        has_line = artist.get_linestyle() != "None"
        markers = ["markerfacecolor", "markeredgecolor"] if artist.get_marker() != "None" else []
        return ["color", *markers] if has_line else [*markers, "color"]
    return ["facecolor", "edgecolor"] if isinstance(artist, Patch | Collection) else []


def main_colors(artist: Artist) -> list[str]:
    if isinstance(artist, Collection) and artist.get_array() is not None:
        return []
    for name in _properties(artist):
        rows = _rows(artist, name)
        shown = dict.fromkeys(map(tuple, rows[rows[:, 3] > 0, :3]))
        if colors := [each for each in map(to_hex, shown) if each != _WHITE]:
            return colors
    return []


class Palette:
    def __init__(self) -> None:
        cycle = matplotlib.rcParams["axes.prop_cycle"].by_key().get("color", [])
        more = (matplotlib.colormaps[name].colors for name in ("tab10", "Dark2", "tab20b"))  # type: ignore[attr-defined]
        self._colors = list(dict.fromkeys(map(to_hex, itertools.chain(cycle, *more))))
        self._used: list[str] = []

    def changes_for(self, artists: Iterable[Artist], parts: Iterable[Artist]) -> dict[str, str]:
        """Return a colour for each of the artists' own. A colour that is still free is kept.

        Their ``parts``, such as error bars and whiskers, stay as they are if they are grey.
        """
        colors = [color for artist in artists for color in main_colors(artist)]
        colors += [c for part in parts for c in main_colors(part) if len(set(to_rgb(c))) > 1]
        own = dict.fromkeys(colors)
        kept = [color for color in own if self._is_free(color)]
        self._used += kept
        return {color: color if color in kept else self.next() for color in own}

    def next(self) -> str:
        free: Iterator[str] = filter(self._is_free, self._colors)
        self._used.append(next(free, self._colors[len(self._used) % len(self._colors)]))
        return self._used[-1]

    def _is_free(self, color: str) -> bool:
        distances = (np.linalg.norm(np.subtract(to_rgb(color), to_rgb(c))) for c in self._used)
        return bool(min(distances, default=1) > 0.2)


def recolor(artist: Artist, changes: dict[str, str]) -> None:
    wanted = {}
    for name in _properties(artist):
        rows = _rows(artist, name)
        new = rows.copy()
        for old, color in changes.items():
            new[np.abs(rows[:, :3] - to_rgb(old)).max(axis=1) < 0.6 / 255, :3] = to_rgb(color)
        if np.abs(new - rows).max(initial=0) > 1 / 255:
            wanted[name] = new if isinstance(artist, Collection) else tuple(new[0].tolist())
    if wanted:
        artist.set(**wanted)
