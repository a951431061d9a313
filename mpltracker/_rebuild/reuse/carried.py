"""Keeps the sources' own data and names for the tables of a figure that is made from them.

Replayed calls do not bring back what seaborn or pandas knew when they made them.
"""

import zlib
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._capture.drawing import Drawing
from ..._capture.views import DIMENSIONS
from ..._document.generated import resolved
from ..._record.log.metadata import checksums
from .replay import Replayed

_PLACES = ("at", "base", "cells", "polygons")

Found = tuple[Artist, resolved.SeriesOutput]


@dataclass
class CarriedData:
    """The series of one source. Their ``axes`` and ``group`` are still the source's numbers."""

    series: list[resolved.SeriesOutput]
    views: dict[int, resolved.AxesOutput]
    axes: dict[int, Axes]
    groups: dict[int, list[Artist]]
    artists: list[Artist]
    notices: list[str]
    #: Whether the series lie at other data coordinates than in the source.
    is_moved: bool = False
    _state: list[Hashable] = field(default_factory=list)

    @classmethod
    def of(cls, replayed: Replayed) -> "CarriedData":
        source, drawn = replayed.source, replayed.drawn
        known = source.counterparts
        axes = {n: replayed.axes[each] for n, each in known.axes.items() if each in replayed.axes}
        groups = {
            number: [drawn[id(each)] for each in artists if id(each) in drawn]
            for number, artists in known.groups.items()
        }
        notices = [
            o["message"]
            for o in source.outputs
            if o["type"] == "notice" and o.get("about") == "export"
        ]
        series = [each for each in source.series if each["axes"] in axes]
        artists = [each for each in drawn.values() if isinstance(each, Artist)]
        return cls(series, source.views, axes, groups, artists, notices)

    def attach_to(self, figure: Figure) -> None:
        self._state = list(map(_state_of, self.artists))
        vars(figure).setdefault("carried_data", []).append(self)

    @property
    def is_current(self) -> bool:
        return self._state == list(map(_state_of, self.artists))


def _state_of(artist: Artist) -> Hashable:
    """Return what a table says of an artist, to tell whether the user has changed that."""
    values = getattr(artist, "get_array", lambda: None)()
    colors = (getattr(artist, f"get_{n}", lambda: None)() for n in ("color", "linestyle", "marker"))
    return (
        artist.axes is None or not artist.get_visible(),
        artist.get_label(),
        checksums(artist) if artist.axes and artist.axes.name != "3d" else None,
        None if values is None else zlib.crc32(np.ascontiguousarray(values).tobytes()),
        repr(list(colors)) if not hasattr(artist, "get_array") else None,
        getattr(artist, "get_height", lambda: None)(),
        getattr(artist, "get_width", lambda: None)(),
    )


def current_data(figure: Figure) -> list[CarriedData]:
    """A source whose artists have been changed since is read anew."""
    return [each for each in getattr(figure, "carried_data", ()) if each.is_current]


def with_carried(
    fresh: list[Found], carried: Sequence[CarriedData], drawing: Drawing
) -> list[Found]:
    """Put the sources' series in the place of those that were read from their artists."""
    owned = {id(artist) for each in carried for artist in each.artists}
    twins = {output.get("group"): output for _, output in reversed(fresh)}
    kept = [found for each in carried for found in _series(each, twins, drawing)]
    last = max((entry["rank"] for _, each in kept if (entry := each.get("entry"))), default=0)
    for artist, output in (found for found in fresh if id(found[0]) not in owned):
        if entry := output.get("entry"):
            entry["rank"] += last + 1
        kept.append((artist, output))
    for order, (_, output) in enumerate(kept):
        output["order"] = order
    return kept


def _series(
    data: CarriedData, twins: dict[int | None, resolved.SeriesOutput], drawing: Drawing
) -> Iterator[Found]:
    views = {view.axes: view for view in drawing.views}
    for number, axes in data.axes.items():
        stored, view = data.views[number], views.get(axes)
        for dimension, name in enumerate(DIMENSIONS if view else ()):
            # A label may be in another panel, or have been broken into lines.
            assert view is not None
            view.name = view.name or stored.get("name")
            label = stored[name].get("label")
            if label and (view.labels[dimension] or label).split() == label.split():
                view.labels[dimension] = label

    def groups_of(numbers: Sequence[int | None]) -> list[int]:
        artists = (each for n in numbers if n is not None for each in data.groups.get(n, ()))
        return list(dict.fromkeys(map(drawing.groups.number, artists)))

    for each in data.series:
        axes, own = data.axes[each["axes"]], groups_of([each.get("group")])
        if axes not in views:
            continue
        twin = twins.get(own[0]) if own else None
        output: resolved.SeriesOutput = {
            **each,
            "axes": views[axes].number,
            "group": own[0] if own else None,
            "groups": groups_of(each.get("groups") or ()) or (own if own[1:] else None),
            "artist": twin.get("artist") if twin and "artist" in each else None,
        }
        output.pop("figure", None)
        if data.is_moved or not _is_in_data(each, data.views[each["axes"]]):
            is_alike = twin is not None and _shape(twin) == _shape(each)
            output.update({key: twin.get(key) if twin and is_alike else None for key in _PLACES})  # type: ignore[typeddict-item]
        yield [*data.groups.get(each.get("group") or 0, ()), axes][0], output


def _is_in_data(series: resolved.SeriesOutput, view: resolved.AxesOutput) -> bool:
    """Any other place is in the source's pixels."""
    places = filter(None, (series.get("at"), series.get("base"), series.get("cells")))
    sides = (side for points in places for side in (points["x"], points["y"]))
    return view["kind"] == "flat" and all(set(side) == {"data"} for side in sides)


def _shape(series: resolved.SeriesOutput) -> tuple[int, ...]:
    return np.broadcast_shapes(*(np.shape(column["values"]) for column in series["columns"]))
