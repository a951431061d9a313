"""Makes the legend of an overlay, with entries for each source."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.container import Container
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..._record.log.calls import legend_sources
from ..._record.patches import unrecorded
from .carried import CarriedData
from .recolor import main_colors
from .replay import Replayed

#: A source with more unnamed colours than this gets one entry for all of them.
_MOST_UNNAMED = 4


class Key(NamedTuple):
    handle: Artist | Container
    label: str
    color: str | None


def keys_of(
    layer: Replayed, model: Axes, data: CarriedData, name: str, changes: Mapping[str, str]
) -> list[Key]:
    """``changes`` has the source's new colours, by the old ones."""
    # A legend would read a pair of dollar signs in a name as math.
    name = name.replace("$", r"\$") if name.count("$") % 2 else name
    keys = [k._replace(label=f"{name}: {k.label}") for k in _labelled(layer, model, changes)]
    unnamed: dict[str | None, Artist] = {}
    for series in data.series:
        is_shown = not series.get("part") and not series.get("auxiliary")
        artists = data.groups.get(series.get("group", -1), ()) if is_shown else ()  # type: ignore[arg-type]
        for artist in (each for each in artists[:1] if each.axes is layer.axes[model]):
            unnamed.setdefault(next(iter(main_colors(artist)), None), artist)
    known = {key.color for key in keys}
    more = [(color, artist) for color, artist in unnamed.items() if color and color not in known]
    more = more if len(more) <= _MOST_UNNAMED else more[:1]
    return keys + [
        Key(_whole(artist), f"{name}: series {n}" if keys or more[1:] else name, color)
        for n, (color, artist) in enumerate(more, len(keys) + 1)
    ]


def _labelled(layer: Replayed, model: Axes, changes: Mapping[str, str]) -> Iterator[Key]:
    legend = model.get_legend() or next(iter(layer.source.model.legends), None)
    shown: Sequence[Artist | None]
    sources: Sequence[Artist | None]
    with unrecorded():
        if legend is None:
            handles, labels = model.get_legend_handles_labels()
            shown = sources = [_first(each) for each in handles]
        else:
            shown, labels = legend.legend_handles, [text.get_text() for text in legend.get_texts()]
            sources = [each[0]() if each else None for each in legend_sources.get(legend, ())]
    for number, (look, label) in enumerate(zip(shown, labels, strict=False)):
        own = layer.drawn.get(id(sources[number])) if number < len(sources) else None
        colors = main_colors(artist) if (artist := own or look) else []
        if own is not None and colors:
            yield Key(_whole(own), label, colors[0])
        elif look is not None and colors:
            color = changes.get(colors[0], colors[0])
            yield Key(_proxy(look, color), label, color)


def _first(handle: Artist | Container) -> Artist:
    return next(filter(None, handle.get_children())) if isinstance(handle, Container) else handle


def _whole(artist: Artist) -> Artist | Container:
    """Return the container of error bars or stems, whose key shows all their parts."""
    with unrecorded():
        containers = getattr(artist.axes, "containers", ())
        return next((each for each in containers if artist in each.get_children()), artist)


def _proxy(look: Artist, color: str) -> Artist:
    if isinstance(look, Line2D):
        return Line2D([], [], color=color, marker=look.get_marker(), ls=look.get_linestyle())
    return Patch(
        facecolor=color, alpha=to_rgba(look.get_facecolor())[3] if isinstance(look, Patch) else None
    )


def show_keys(keys: Mapping[Axes, Sequence[Key]]) -> None:
    """Panels with the same entries share the legend of the first of them."""
    shown = set()
    for axes, own in keys.items():
        for legend in [*axes.figure.legends, *filter(None, [axes.get_legend()])]:
            legend.remove()
        entries = tuple((key.label, key.color) for key in own)
        if own and entries not in shown:
            shown.add(entries)
            # A label that starts with an underscore would be left out.
            labels = [f" {k.label}" if k.label.startswith("_") else k.label for k in own]
            axes.legend([key.handle for key in own], labels)
