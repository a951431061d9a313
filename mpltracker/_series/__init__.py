"""Takes the data behind each plotting call, as the figure finally shows it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from matplotlib import collections, container, contour, image, lines, patches, quiver
from matplotlib.artist import Artist

from .._document.arrays import Json
from .._private import is_colorbar
from .._recorder.log import Call, maker_of
from . import areas, bars, grids, points, space, statistics
from .plotted import Plotted

if TYPE_CHECKING:
    from .._capture.frames import Frame
    from .._capture.groups import Groups

Reader = Callable[[Plotted], Iterator[Json]]

#: Calls whose artists make sense only together.
_BY_CALL: dict[str, Reader] = {
    "boxplot": statistics.boxes,
    "bxp": statistics.boxes,
    "hist": bars.histogram,
    "pie": statistics.pie,
    "stackplot": areas.stack,
    "violin": statistics.violins,
    "violinplot": statistics.violins,
}

#: The first class that matches decides.
_BY_CLASS: list[tuple[type, Reader]] = [
    (container.BarContainer, bars.bars),
    (container.ErrorbarContainer, points.error_bars),
    (container.StemContainer, points.stems),
    (lines.Line2D, points.line),
    (patches.StepPatch, bars.stairs),
    (patches.Polygon, areas.polygon),
    (quiver.Quiver, points.arrows),
    (quiver.Barbs, points.arrows),
    (contour.ContourSet, grids.contours),
    (collections.QuadMesh, grids.mesh),
    (collections.PolyQuadMesh, grids.mesh),
    (collections.EventCollection, points.events),
    (collections.PathCollection, points.scatter),
    (collections.Collection, areas.collection),
    (image.AxesImage, grids.picture),
]


def series_outputs(frames: list[Frame], groups: Groups) -> Iterator[tuple[Artist, Json]]:
    order = itertools.count()
    for frame in frames:
        if is_colorbar(frame.axes):
            continue
        for plotted, reader in _readings(frame, groups):
            artist = plotted.artists[0]
            try:
                found = list(reader(plotted))
            except Exception as error:
                found = [plotted.unreadable(repr(error))]
            for output in found:
                if output["type"] == "series":
                    output.update(order=next(order), axes=frame.number)
                yield artist, output


def _readings(frame: Frame, groups: Groups) -> Iterator[tuple[Plotted, Reader]]:
    axes = frame.axes
    artists = [artist for artist in axes.get_children() if _may_hold_data(artist, axes)]
    by_call: dict[Call | None, list[Any]] = {}
    for artist in artists:
        by_call.setdefault(maker_of(artist), []).append(artist)
    done: set[int] = set()
    for artist in artists:
        call = maker_of(artist)
        reader = _BY_CALL.get(call.func) if call and isinstance(call.func, str) else None
        subject = groups.container(artist)
        subject = call if reader else artist if subject is None else subject
        if id(subject) in done:
            continue
        done.add(id(subject))
        if axes.name == "3d":
            reader = space.in_three_dimensions
        reader = reader or next((r for cls, r in _BY_CLASS if isinstance(subject, cls)), _unknown)
        members = by_call[call] if subject is call else [artist]
        yield Plotted(frame, groups, subject, members, call), reader


def _may_hold_data(artist: Any, axes: Any) -> bool:
    if not artist.get_visible() or artist is axes.patch or hasattr(artist, "spine_type"):
        return False
    if isinstance(artist, lines.Line2D | collections.Collection | patches.Patch | image.AxesImage):
        return not _is_guide(artist, axes)
    own = type(artist).__module__.startswith(("matplotlib.", "mpl_toolkits.", "astropy."))
    return not own and artist in axes.artists


def _is_guide(artist: Any, axes: Any) -> bool:
    """Whether an artist is placed by the Axes' frame, as ``axhline`` and ``axvspan`` are."""
    if type(artist).__name__ in ("AxLine", "_AxLine"):
        return True
    transforms = [artist.get_transform()]
    if isinstance(artist, collections.Collection):
        transforms.append(artist.get_offset_transform())
    return not any(transform.contains_branch(axes.transData) for transform in transforms)


def _unknown(plotted: Plotted) -> Iterator[Json]:
    # Lone patches, such as circles and arrows, are decoration.
    if not isinstance(plotted.subject, patches.Patch):
        yield plotted.unreadable("it is of an unknown kind")
