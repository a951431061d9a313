"""Takes the keys of each legend, with the drawn artists that they were made from."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.patches import Rectangle
from matplotlib.spines import Spine

from ..._capture.drawing import Drawing
from ..._capture.groups import Groups
from ..._record.log.calls import legend_sources
from ..figure_data import LegendKey
from ..styles import Style, style_of


def legend_keys(drawing: Drawing) -> dict[Legend, list[LegendKey]]:
    drawn = [unit.artist for unit in drawing.units if "group" in unit.fields]
    legends = [unit.artist for unit in drawing.units if isinstance(unit.artist, Legend)]
    return {legend: list(_keys_of(legend, drawn, drawing.groups)) for legend in legends}


def serves(legend: Legend, axes: Axes) -> bool:
    """Whether a legend can be about an Axes. One that lies in an Axes serves its twins too."""
    own = legend.axes
    return own is None or own is axes or np.allclose(own.bbox.bounds, axes.bbox.bounds)


def _keys_of(legend: Legend, drawn: list[Artist], groups: Groups) -> Iterator[LegendKey]:
    served = {
        a for a in {artist.axes for artist in drawn} if isinstance(a, Axes) and serves(legend, a)
    }
    shown = {groups.number(artist) for artist in drawn if not _is_proxy(artist, groups)}
    nearby = [
        a
        for a in drawn
        if a.axes in served and not isinstance(a, Spine) and groups.number(a) in shown
    ]
    labelled = defaultdict(list)
    for artist in nearby:
        labelled[groups.own_label(artist)].append(artist)
    texts, sources = legend.get_texts(), legend_sources.get(legend, [])
    title = legend.get_title().get_text()
    for index, (text, handle) in enumerate(zip(texts, legend.legend_handles, strict=False)):
        given = [ref() for ref in sources[index]] if len(sources) == len(texts) else []
        artists = [a for a in given if a is not None and groups.number(a) in shown]
        # A figure's legend is given the artists of one panel, and means those of all.
        if not artists or legend.axes is None:
            artists += [a for a in labelled[text.get_text()] if a not in artists]
        is_unseen = handle is not None and not (handle.get_visible() and handle.get_alpha() != 0)
        # seaborn writes the title of a section as an entry whose key cannot be seen.
        is_title = is_unseen and not artists
        title = text.get_text() if is_title else title
        style = None if is_title else _unscaled(style_of(handle), legend)
        yield LegendKey(legend, text.get_text(), title, style, nearby, tuple(artists))


def _unscaled(style: Style | None, legend: Legend) -> Style | None:
    if style is None or "size" not in style.channels:
        return style
    size = np.round(style.channels["size"] / legend.markerscale, 4)
    return replace(style, channels={**style.channels, "size": size})


def _is_proxy(artist: Artist, groups: Groups) -> bool:
    """seaborn adds a rectangle of no size for each key."""
    is_empty = isinstance(artist, Rectangle) and artist.get_width() == artist.get_height() == 0
    return is_empty and groups.container(artist) is None
