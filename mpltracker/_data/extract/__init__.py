"""Stage 1 takes the data behind each plotting call, as the figure finally shows it."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from matplotlib import collections, container, contour, image, lines, patches, quiver
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.transforms import CompositeGenericTransform, Transform

from ..._capture.drawing import Drawing
from ..._capture.groups import Groups
from ..._capture.views import AxesView
from ..._matplotlib.private import is_colorbar, transform_parts
from ..._record.log.calls import Call, maker_of
from ..._record.log.metadata import Purpose
from ..figure_data import FigureData
from ..plot_call import PlotCall, Unreadable
from ..series import Extracted, Series
from . import areas, axes3d, bars, grids, points, statistics
from .legend_keys import legend_keys
from .references import crossed_dimension

Reader = Callable[[PlotCall], Extracted]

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
    (image.NonUniformImage, grids.uneven_picture),
    (image.PcolorImage, grids.uneven_picture),
    (image.AxesImage, grids.picture),
]


def extract(drawing: Drawing) -> FigureData:
    series: list[Series] = []
    warnings = []
    keys = legend_keys(drawing)
    for view in (view for view in drawing.views if not is_colorbar(view.axes)):
        for plot, reader in _readings(view, drawing.groups):
            for found in _read(plot, reader):
                if isinstance(found, Series):
                    series.append(found.numbered(len(series)))
                else:
                    warnings.append((plot.artists[0], found.message))
    return FigureData(drawing.views, tuple(series), keys, warnings=tuple(warnings))


def _read(plot: PlotCall, reader: Reader) -> list[Series | Unreadable]:
    try:
        return list(reader(plot))
    except Exception as error:
        return [plot.cannot_export(repr(error))]


def _readings(view: AxesView, groups: Groups) -> Iterator[tuple[PlotCall, Reader]]:
    axes = view.axes
    artists = [artist for artist in axes.get_children() if _may_hold_data(artist, axes)]
    by_call: dict[Call | None, list[Artist]] = {}
    for artist in artists:
        by_call.setdefault(maker_of(artist), []).append(artist)
    done: set[int] = set()
    for artist in artists:
        call = maker_of(artist)
        reader = _BY_CALL.get(call.func) if call and isinstance(call.func, str) else None
        whole = groups.container(artist)
        subject = call if reader else artist if whole is None else whole
        if id(subject) in done:
            continue
        done.add(id(subject))
        if call and call.func == "errorbar" and subject is artist and axes.name == "polar":
            # There, each cap is a line of its own, outside the container.
            continue
        if axes.name == "3d":
            reader = axes3d.in_three_dimensions
        elif _is_rug(artist, axes):
            reader = points.rug
        reader = reader or next((r for cls, r in _BY_CLASS if isinstance(subject, cls)), _unknown)
        members = by_call[call] if subject is call else [artist]
        yield PlotCall(view, groups, subject, members, call), reader


def _may_hold_data(artist: Artist, axes: Axes) -> bool:
    if not artist.get_visible() or artist is axes.patch or hasattr(artist, "spine_type"):
        return False
    if isinstance(artist, lines.Line2D | collections.Collection | patches.Patch | image.AxesImage):
        return not _is_guide(artist, axes) or _is_rug(artist, axes)
    own = type(artist).__module__.startswith(("matplotlib.", "mpl_toolkits.", "astropy."))
    # cartopy's grid of longitudes and latitudes is an artist too.
    return not own and artist in axes.artists and type(artist).__name__ != "Gridliner"


def _is_guide(artist: Artist, axes: Axes) -> bool:
    """Whether an artist is placed by the Axes' box, as ``axhline`` and ``axvspan`` are."""
    if type(artist).__name__ in ("AxLine", "_AxLine") or crossed_dimension(artist) is not None:
        return True
    if points.is_patch_in_data(artist, axes):
        return False
    transforms = [artist.get_transform()]
    if isinstance(artist, collections.Collection):
        transforms.append(artist.get_offset_transform())
    return not any(
        t is axes.transData or t.contains_branch(axes.transData) or _is_nudged(t, axes)
        for t in transforms
    )


def _is_nudged(transform: Transform, axes: Axes) -> bool:
    """Whether a transform is that of the data, shifted by a few points to keep things apart."""
    parts = transform_parts(transform) if isinstance(transform, CompositeGenericTransform) else None
    if not parts or parts[0] is not axes.transData or not parts[1].is_affine:
        return False
    return np.array_equal(parts[1].get_matrix()[:2, :2], np.eye(2))


def _is_rug(artist: Artist, axes: Axes) -> bool:
    """Whether an artist marks values along one axis, at a fixed place on the other."""
    if isinstance(artist, lines.Line2D):
        marks = artist.get_linestyle() == "None"
    else:
        call = maker_of(artist)
        marks = call is not None and call.library.says(Purpose.RUG)
    return marks and len(points.dimensions_in_data(artist, axes)) == 1


def _unknown(plot: PlotCall) -> Extracted:
    # Lone patches, such as circles and arrows, are read with the extra series.
    if not isinstance(plot.subject, patches.Patch):
        yield plot.cannot_export("it is of an unknown kind")
