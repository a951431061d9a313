"""Corrects the artists that differ from their recorded marks in only one way."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PathCollection
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from .._document.generated import resolved
from .._record.log.calls import legend_sources
from .mark_parts import first_color, terms_of

_NOWHERE: resolved.Outlines = {"x": {}, "y": {}}


class Adjustment(NamedTuple):
    #: Returns a mark without the part that may differ.
    without: Callable[[resolved.PathsMark], resolved.PathsMark]
    apply: Callable[[Artist, resolved.PathsMark], None]


def _without_colors(mark: resolved.PathsMark) -> resolved.PathsMark:
    bare = mark.copy()
    if mark.get("fill") is not None:
        bare["fill"] = "#000000"
    if stroke := mark.get("stroke"):
        bare["stroke"] = {**stroke, "color": "#000000"}
    return bare


def _recolor(artist: Artist, mark: resolved.PathsMark) -> None:
    """pandas, for one, shares a colour cycle between two Axes without a call."""
    face = first_color(mark.get("fill"))
    edge = first_color(stroke["color"]) if (stroke := mark.get("stroke")) else "none"
    for each in (artist, *_keys_of(artist)):
        if isinstance(each, Line2D) and mark.get("stamped"):
            each.set(markerfacecolor=face, markeredgecolor=edge)
        elif isinstance(each, Line2D):
            each.set_color(edge)
        elif isinstance(each, Patch):
            each.set(facecolor=face, edgecolor=edge)


def _keys_of(artist: Artist) -> list[Artist]:
    """Return the legend handles that were made from an artist."""
    return [
        handle
        for legend, entries in list(legend_sources.items())
        if isinstance(legend, Legend) and legend.figure is artist.figure
        for handle, sources in zip(legend.legend_handles, entries, strict=False)
        if handle is not None and [source() for source in sources] == [artist]
    ]


def _places(mark: resolved.PathsMark) -> resolved.Points:
    return mark.get("at") or mark["outlines"]


def _without_places(mark: resolved.PathsMark) -> resolved.PathsMark:
    if any(set(side) != {"data"} for side in (_places(mark)["x"], _places(mark)["y"])):
        return mark
    return {**mark, "at": _NOWHERE} if mark.get("at") else {**mark, "outlines": _NOWHERE}


def _move(artist: Artist, mark: resolved.PathsMark) -> None:
    """A converter of units, such as pint's, is not part of a recording."""
    points = terms_of(_places(mark))[0]
    if isinstance(artist, PathCollection) and mark.get("at"):
        artist.set_offsets(points)
    elif isinstance(artist, Line2D) and np.shape(artist.get_xydata()) == points.shape:
        artist.set_data(*points.T)


ADJUSTMENTS = (Adjustment(_without_colors, _recolor), Adjustment(_without_places, _move))
