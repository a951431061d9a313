"""Changes the size of a replayed figure's text, lines, markers and ticks.

Changing rcParams would reach neither the artists that exist, nor the sizes that calls have given.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from typing import Literal

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.collections import Collection, PathCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure, FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.quiver import QuiverKey
from matplotlib.table import Table
from matplotlib.text import Annotation, Text
from matplotlib.ticker import NullLocator
from mpl_toolkits.axisartist.axis_artist import AxisArtist, LabelBase

from ..._capture.groups import is_axes
from ..._record.patches import unrecorded
from .texts import shown_texts

#: A printer may lose a line that is thinner than this, in points.
_THINNEST = 0.25
#: matplotlib looks these colours up in the style when it draws.
_STYLE_COLOR = re.compile(r"C\d+|[bgrcmyk]")


def main_font_size(figure: Figure) -> float:
    """Return the size of most of a figure's texts, which are usually its tick labels."""
    sizes = Counter(sorted(float(text.get_fontsize()) for text in shown_texts(figure)))
    return sizes.most_common(1)[0][0] if sizes else 10.0


def parts_of(artist: Artist) -> Iterator[Artist]:
    """Yield an artist and all that it holds but ticks, in such a way that a log can name each."""
    yield artist
    children: list[Artist | None]
    if isinstance(artist, Axis):
        children = [artist.label, getattr(artist, "line", None)]
    elif isinstance(artist, Annotation):
        children = [artist.arrow_patch]
    elif isinstance(artist, AxisArtist):
        children = [artist.major_ticklabels, artist.minor_ticklabels, artist.label, artist.line]
    elif isinstance(artist, QuiverKey):
        children = [artist.text]
    elif isinstance(artist, FigureBase) or is_axes(artist):
        with unrecorded():
            children = list(artist.get_children())
    else:
        # No attribute leads to the boxes of a legend, so this call is recorded.
        children = list(artist.get_children())
    for child in filter(None, children):
        yield from parts_of(child)


def rescale(
    place: FigureBase, text: float, ink: float, resized: Mapping[Text, float], *, fixes_colors: bool
) -> None:
    """``text`` and ``ink`` are factors. ``fixes_colors`` is for a figure with another style."""
    changes: dict[tuple[str, Hashable], list[Artist]] = defaultdict(list)
    for artist in list(parts_of(place)):
        if isinstance(artist, Axis):
            _rescale_ticks(artist, text, ink)
            artist.offsetText.set_fontsize(float(artist.offsetText.get_fontsize()) * text)
        elif isinstance(artist, Collection) and ink != 1:
            _rescale_collection(artist, ink)
        elif isinstance(artist, Table) and text != 1:
            cells = artist.get_celld().values()
            artist.set_fontsize(max((cell.get_fontsize() for cell in cells), default=10) * text)
        is_done = isinstance(artist, Text) and resized.get(artist) == artist.get_fontsize()
        wanted = {} if is_done else _sizes(artist, text, ink)
        for name, value in {**wanted, **(_colors(artist) if fixes_colors else {})}.items():
            if value == getattr(artist, f"get_{name}")():
                continue
            # A script may not pass on a reference that could lead to a string, as "label" could.
            if isinstance(artist, Text):
                getattr(artist, f"set_{name}")(value)
            else:
                changes[name, value].append(artist)
    for (name, value), artists in changes.items():
        plt.setp(artists, **{name: value})


def _width(points: float, ink: float) -> float:
    return round(float(max(points * ink, min(points, _THINNEST))), 3)


def _sizes(artist: Artist, text: float, ink: float) -> dict[str, Hashable]:
    sizes: dict[str, Hashable] = {}
    if isinstance(artist, Text) and (artist.get_text() or _is_label(artist)):
        sizes["fontsize"] = round(float(artist.get_fontsize()) * text, 3)
    if isinstance(artist, Annotation) and artist.get_anncoords() == "offset points":
        sizes["position"] = tuple(float(each) * text for each in artist.get_position())
    if isinstance(artist, Line2D | Patch):
        sizes["linewidth"] = _width(artist.get_linewidth(), ink)
    if isinstance(artist, Line2D) and artist.get_marker() not in ("None", "none", ""):
        sizes["markersize"] = round(artist.get_markersize() * ink, 3)
        sizes["markeredgewidth"] = _width(artist.get_markeredgewidth(), ink)
    return sizes


def _is_label(text: Text) -> bool:
    """An empty label gets its size too, for the sake of whoever fills it in."""
    if isinstance(text, LabelBase):
        return True
    axes = text.axes or next(
        (a for a in text.figure.axes if text in (a.xaxis.label, a.yaxis.label)), None
    )
    return axes is not None and text in (axes.title, axes.xaxis.label, axes.yaxis.label)


def _colors(artist: Artist) -> dict[str, Hashable]:
    names = ["color"] if isinstance(artist, Text | Line2D) else []
    names += ["markerfacecolor", "markeredgecolor"] if isinstance(artist, Line2D) else []
    given = {name: getattr(artist, f"get_{name}")() for name in names}
    return {
        n: to_rgba(c) for n, c in given.items() if isinstance(c, str) and _STYLE_COLOR.fullmatch(c)
    }


def _rescale_collection(collection: Collection, ink: float) -> None:
    widths = np.ravel(collection.get_linewidth())
    if widths.any():
        collection.set_linewidth([_width(each, ink) for each in widths])
    if isinstance(collection, PathCollection) and len(collection.get_sizes()):
        collection.set_sizes(collection.get_sizes() * ink**2)


def _rescale_ticks(axis: Axis, text: float, ink: float) -> None:
    has_minor = not isinstance(axis.minor.locator, NullLocator)
    kinds: tuple[Literal["major", "minor"], ...] = ("major", "minor")
    for which in kinds[: 1 + has_minor]:
        with unrecorded():
            tick = getattr(axis, f"{which}Ticks")[0]
        labels = [label for label in (tick.label1, tick.label2) if label.get_visible()]
        axis.set_tick_params(
            which,
            labelsize=round(float([*labels, tick.label1][0].get_fontsize()) * text, 3),
            length=round(tick.tick1line.get_markersize() * text, 3),
            pad=round(tick.get_pad() * text, 3),
            width=_width(tick.tick1line.get_markeredgewidth(), ink),
            grid_linewidth=_width(tick.gridline.get_linewidth(), ink),
        )
