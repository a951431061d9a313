"""Series of the lines and spans that cross a whole Axes, as ``axhline`` and ``axvspan`` draw."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection, PathCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..._capture.groups import Groups
from ..._capture.views import AxesView
from ..._document.arrays import Array
from ..._record.log.calls import maker_of
from ..._record.log.metadata import Purpose
from ..._record.log.values import without_noise
from ..arrays import floats, vertices_of
from ..plot_call import PlotCall
from ..series import Series, SeriesColumn, Shape, column, new_series
from .points import dimensions_in_data

_CROSSING_CALLS = {"axvline": 0, "axvspan": 0, "axhline": 1, "axhspan": 1}


def reference_marks(view: AxesView, groups: Groups) -> Iterator[Series]:
    axes = view.axes
    for artist in (*axes.lines, *axes.patches, *axes.collections):
        call = maker_of(artist)
        is_read = call is not None and any(map(call.library.says, Purpose))
        if artist.get_visible() and not is_read and (columns := _columns(artist, view)):
            plot = PlotCall(view, groups, artist, [artist], call)
            yield new_series(plot, Shape.OTHER, columns, noun="band" if _is_span(columns) else None)


def crossed_dimension(artist: Artist) -> int | None:
    """In a polar Axes, only the call tells that a line's other coordinate is not data."""
    call = maker_of(artist)
    return _CROSSING_CALLS.get(call.func) if call and isinstance(call.func, str) else None


def _is_span(columns: list[SeriesColumn]) -> bool:
    return columns[0].role.endswith("_low")


def _columns(artist: Artist, view: AxesView) -> list[SeriesColumn]:
    if hasattr(artist, "get_xy1"):
        return _endless_line(artist)
    crossed = crossed_dimension(artist)
    dimensions = dimensions_in_data(artist, view.axes) if crossed is None else [crossed]
    if len(dimensions) != 1:
        return []
    [dimension] = dimensions
    places = [floats(outline)[:, dimension] for outline in _outlines(artist) if len(outline)]
    if not places:
        return []
    lowest, highest = [each.min() for each in places], [each.max() for each in places]
    low = without_noise(np.array(lowest))
    high = low if lowest == highest else without_noise(np.array(highest))
    name = "xy"[dimension]
    if np.array_equal(low, high):
        return [column(name, low, dimension, detail="place of the line")]
    if isinstance(artist, Line2D):
        return [column(name, places[0], dimension)]
    return [
        column(f"{name}_low", low, dimension, detail="start of the band"),
        column(f"{name}_high", high, dimension, detail="end of the band"),
    ]


def _outlines(artist: Artist) -> list[Array]:
    if isinstance(artist, Line2D):
        # Markers without a line are a rug, which is read with the data.
        return [] if artist.get_linestyle() == "None" else [np.asarray(artist.get_xydata())]
    if isinstance(artist, Patch):
        return [artist.get_patch_transform().transform(vertices_of(artist.get_path()))]
    is_outlined = isinstance(artist, Collection) and not isinstance(artist, PathCollection)
    return list(map(vertices_of, artist.get_paths())) if is_outlined else []  # type: ignore[attr-defined]


def _endless_line(line: Any) -> list[SeriesColumn]:
    """Read ``axline``, whose class has a public name only in newer matplotlib."""
    call = maker_of(line)
    if call is None or "transform" in call.kwargs:
        return []
    points = floats([point for point in (line.get_xy1(), line.get_xy2()) if point is not None])
    columns = [
        column(name, points[:, dimension], dimension, detail="a point on the line")
        for dimension, name in enumerate("xy")
    ]
    return columns + ([] if len(points) == 2 else [column("slope", floats([line.get_slope()]))])
