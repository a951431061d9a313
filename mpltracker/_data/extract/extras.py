"""Takes the series that no plotting call returns: shapes, reference lines and libraries' rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from matplotlib.artist import Artist

from ..._capture.groups import Groups
from ..._capture.views import AxesView
from ..._matplotlib.private import is_colorbar
from ..._record.log.calls import maker_of
from ..._record.log.metadata import LibraryRows
from ..figure_data import FigureData
from ..plot_call import PlotCall
from ..series import Series, SeriesColumn, Shape, new_series
from .references import reference_marks
from .shapes import lone_shapes, round_shapes


def extract_extras(data: FigureData, groups: Groups) -> FigureData:
    """Return the figure with its extra series in place of the others, which they follow."""
    found = list(filter(None, map(round_shapes, data.whole_series)))
    warnings = list(data.warnings)
    for view in data.views:
        for reader in _readers(view):
            try:
                found += list(reader(view, groups))
            except Exception as error:
                warnings.append((view.axes, f"Some shapes or lines are not exported: {error!r}."))
    first = sum(len(each.represented) for each in data.series)
    series = [replace(each, order=n, is_extra=True) for n, each in enumerate(found, first)]
    return replace(data, series=tuple(series), warnings=tuple(warnings))


def _readers(view: AxesView) -> list[Callable[[AxesView, Groups], Iterator[Series]]]:
    is_plain = view.axes.name in ("rectilinear", "polar") and not view.is_sky
    if not is_plain or is_colorbar(view.axes) or not hasattr(view.axes, "patches"):
        return []
    return [_library_rows, lone_shapes, reference_marks]


def _library_rows(view: AxesView, groups: Groups) -> Iterator[Series]:
    axes = view.axes
    artists: dict[LibraryRows, list[Artist]] = defaultdict(list)
    for artist in (*axes.collections, *axes.lines, *axes.patches, *axes.images):
        call = maker_of(artist)
        for rows in call.library.every(LibraryRows) if call and artist.get_visible() else ():
            artists[rows].append(artist)
    for rows, own in artists.items():
        columns = [
            SeriesColumn(
                each.role,
                each.values,
                each.dimension,
                label=each.label,
                channel=each.channel,
                detail=each.detail,
                unknown=each.unknown,
            )
            for each in rows.columns
        ]
        plot = PlotCall(view, groups, own[0], own, maker_of(own[0]))
        series = new_series(plot, Shape.OTHER, columns, noun=rows.noun, label=None)
        reason = f"Its values are those that {plot.library.name} had before it drew them."
        stands_for = tuple(own) if rows.replaces_drawing else ()
        yield replace(series, stands_for=stands_for, is_decoded=rows.is_decoded).because(reason)
