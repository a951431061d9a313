"""Series with one row for each point: lines, scatter plots, error bars, arrows and events."""

from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.container import ErrorbarContainer
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from ..._capture.encode import packed
from ..._document.arrays import Array
from ..._record.log.to_values import live_values
from ..._record.log.values import Values
from ..arrays import floats, oriented, vertices_of
from ..given_values import agrees
from ..plot_call import PlotCall
from ..series import Extracted, SeriesColumn, Shape, column, new_series, xy

_OBJECT = np.dtype(object)


def line(plot: PlotCall) -> Extracted:
    yield from _line_series(plot, plot.subject)


def stems(plot: PlotCall) -> Extracted:
    yield from _line_series(plot, plot.subject.markerline)


def _line_series(plot: PlotCall, artist: Line2D) -> Extracted:
    drawn = np.asarray(artist.get_xydata())
    if len(drawn):
        columns = xy(*line_values(plot, artist))
        yield new_series(
            plot,
            _shape_of(artist),
            columns,
            artist,
            at=tuple(drawn.T),
            transform=artist.get_transform(),
        )


def _shape_of(line: Line2D | None) -> Shape:
    return Shape.POINTS if line is None or line.get_linestyle() == "None" else Shape.LINE


def line_values(plot: PlotCall, artist: Line2D) -> list[Values]:
    drawn = np.asarray(artist.get_xydata())
    found = []
    for dimension, original in enumerate(artist.get_data(orig=True)):
        values = None if len(drawn) and _are_periods(original) else live_values(original)
        values = values and values.flat(len(drawn))
        if values is None or len(values.array) != len(drawn):
            values = Values(drawn[:, dimension])
        found.append(plot.named(values))
    return found


def _are_periods(values: ArrayLike) -> bool:
    has_objects = getattr(values, "dtype", None) == _OBJECT
    return has_objects and type(np.ravel(values)[0]).__name__ == "Period"


def is_patch_in_data(artist: Artist, axes: Axes) -> bool:
    """Ask this first: a patch builds its whole transform anew, which shows among thousands."""
    return isinstance(artist, Patch) and artist.get_data_transform() is axes.transData


def dimensions_in_data(artist: Artist, axes: Axes) -> list[int]:
    if is_patch_in_data(artist, axes) or (transform := artist.get_transform()) is axes.transData:
        return [0, 1]
    # matplotlib 3.11 corrected the spelling.
    ask = getattr(transform, "contains_branch_separately", None)
    in_data = (ask or transform.contains_branch_seperately)(axes.transData)
    return [dimension for dimension in (0, 1) if in_data[dimension]]


def rug(plot: PlotCall) -> Extracted:
    artist = plot.subject
    [dimension] = dimensions_in_data(artist, plot.view.axes)
    if hasattr(artist, "get_xydata"):
        drawn, values = artist.get_xydata(), line_values(plot, artist)[dimension]
    else:
        drawn = np.reshape([path.vertices[0] for path in artist.get_paths()], (-1, 2))
        values = Values(drawn[:, dimension])
    if len(drawn):
        columns = [column("xy"[dimension], values, dimension)]
        yield new_series(plot, Shape.OTHER, columns, label=plot.groups.own_label(artist) or "rug")


def scatter(plot: PlotCall) -> Extracted:
    artist = plot.subject
    drawn = floats(artist.get_offsets())
    count = len(drawn)
    if not count:
        return
    x, y = (plot.exact(drawn[:, d], plot.given(name), d) for d, name in enumerate("xy"))
    columns = xy(x, y) + _marker_sizes(plot, count)
    if artist.get_array() is not None and artist.get_array().size == count:
        values = plot.exact(artist.get_array().reshape(-1), plot.given("c"))
        columns.append(column("color", values, mappable=artist))
    else:
        columns += _color_codes(artist.get_facecolor(), count)
    yield new_series(
        plot, Shape.POINTS, columns, at=tuple(drawn.T), transform=artist.get_offset_transform()
    )


def _marker_sizes(plot: PlotCall, count: int) -> list[SeriesColumn]:
    sizes, given = plot.subject.get_sizes(), plot.given("s")
    if len(sizes) != count or not (np.ptp(sizes) or (given and given.array.size > 1)):
        return []
    exact = plot.exact(sizes, given)
    # Data keeps its name when it is scaled, as in ``s=table.mass * 20``.
    looked_up = plot.call and isinstance(plot.call.kwargs.get("s"), str)
    if given and agrees(given.flat(count), sizes) and (looked_up or not exact.name):
        return [column("size", exact)]
    reason = "The area of each marker, in square points. The figure does not say what it shows."
    return [column("marker_area", exact.array, unknown=reason)]


def _color_codes(faces: Array, count: int) -> list[SeriesColumn]:
    if len(faces) != count or not np.ptp(faces[:, :3], axis=0).any():
        return []
    distinct, where = np.unique(packed(faces), return_inverse=True)
    codes = np.array([f"#{value:06x}" for value in distinct.tolist()])[where]
    return [column("color", codes, unknown="The colour of each marker. No key explains them all.")]


def error_bars(plot: PlotCall) -> Extracted:
    container = plot.subject
    data_line = container.lines[0]
    given = [plot.given(name) for name in "xy"]
    if data_line is not None:
        drawn = data_line.get_xydata()
        places = [plot.exact(drawn[:, d], given[d], d) for d in (0, 1)]
    elif given[0] and given[1]:
        count = max(given[0].array.size, given[1].array.size)
        places = [given[0].flat(count), given[1].flat(count)]
        drawn = np.column_stack([on_axis(plot, places[d], d) for d in (0, 1)])
    else:
        yield from _bar_ends(plot, container)
        return
    errors = error_columns(plot, container, drawn, places)
    columns = [*xy(*places), *(errors or [])]
    transform = data_line and data_line.get_transform()
    yield new_series(
        plot, _shape_of(data_line), columns, data_line, at=tuple(drawn.T), transform=transform
    )
    if errors is None:
        yield from _bar_ends(plot, container)


def on_axis(plot: PlotCall, values: Values, dimension: int) -> Array:
    plain = values.array.dtype.kind in "biuf"
    return floats(values.array if plain else plot.view.axis(dimension).convert_units(values.array))


def error_columns(
    plot: PlotCall, container: ErrorbarContainer, centres: Array, places: list[Values]
) -> list[SeriesColumn] | None:
    """Return the errors as they were given; None if they are unknown or no longer drawn."""
    columns = []
    count = len(centres)
    dimensions = [d for d, has in enumerate((container.has_xerr, container.has_yerr)) if has]
    for dimension, bars in zip(dimensions, container.lines[2], strict=False):
        name = "xy"[dimension]
        given = plot.given(f"{name}err") if plot.call else _measured(bars, centres, dimension)
        if given is None or not _still_drawn(given, bars, centres, dimension):
            return None
        given = replace(given, unit=given.unit or places[dimension].unit)
        if given.array.ndim == 2:
            for side, row in zip(("low", "high"), given.array[[0, -1]], strict=True):
                values = replace(given, array=row).flat(count)
                columns.append(column(f"{name}_error_{side}", values, dimension, is_length=True))
        else:
            columns.append(column(f"{name}_error", given.flat(count), dimension, is_length=True))
        for side, keyword in (("lower", "lolims"), ("upper", "uplims")):
            flags = plot.given(keyword if dimension else f"x{keyword}")
            if flags and flags.array.any():
                values = flags.flat(count).map(lambda array: array.astype(bool))
                columns.append(column(f"{name}_is_{side}_limit", values))
    return columns


def _measured(bars: LineCollection, centres: Array, dimension: int) -> Values | None:
    """Return the lengths of the bars, if each point has one on both sides of it."""
    segments = bars.get_segments()
    if [np.shape(each) for each in segments] != [(2, 2)] * len(centres):
        return None
    ends = np.array(segments)[:, :, dimension]
    # A limit's bar has one side only, and its length is not an error.
    sizes = np.array([centres[:, dimension] - ends[:, 0], ends[:, 1] - centres[:, dimension]])
    if not (sizes > 0).all():
        return None
    # The subtraction leaves noise in the last digits of the larger number.
    digits = 14 - int(np.ceil(np.log10(np.abs(ends).max())))
    sizes = np.vectorize(lambda size: round(float(size), digits))(sizes)
    return Values(sizes[0] if np.array_equal(*sizes) else sizes)


def _still_drawn(errors: Values, bars: LineCollection, centres: Array, dimension: int) -> bool:
    """Whether each bar that is drawn ends at a point, or at a point and its error."""
    if errors.unit or errors.array.dtype.kind not in "biuf":
        return True
    sizes = np.broadcast_to(floats(errors.array), (2, len(centres)))
    middle = centres[:, dimension]
    known = np.sort(np.concatenate([middle - sizes[0], middle, middle + sizes[1]]))
    paths = bars.get_paths()
    ends = np.array([vertices_of(path)[:, dimension] for path in paths[:: len(paths) // 200 + 1]])
    ends = ends[np.isfinite(ends)]
    slack = 1e-6 * np.abs(ends).max(initial=0)
    return bool(
        (np.searchsorted(known, ends + slack, "right") > np.searchsorted(known, ends - slack)).all()
    )


def _bar_ends(plot: PlotCall, container: ErrorbarContainer) -> Extracted:
    for bars in container.lines[2]:
        ends = np.array([path.vertices for path in bars.get_paths()]).reshape(-1, 2, 2)
        along = int((ends[:, 0, 0] == ends[:, 1, 0]).all())
        name, across = "xy"[along], 1 - along
        columns = [column("xy"[across], ends[:, 0, across], across)]
        for side, end in (("low", 0), ("high", 1)):
            columns.append(column(f"{name}_{side}", ends[:, end, along], along))
        yield new_series(plot, Shape.OTHER, columns, bars)


def arrows(plot: PlotCall) -> Extracted:
    artist = plot.subject
    drawn = floats(artist.get_offsets())
    if hasattr(artist, "U"):
        parts = [np.ma.array(part, mask=artist.Umask) for part in (artist.U, artist.V)]
    else:
        parts, drawn = [artist.u, artist.v], floats(np.column_stack([artist.x, artist.y]))
    parts = [part.repeat(len(drawn)) if len(part) == 1 else part for part in parts]
    given = plot.positional()
    first = 2 if len(given) > 3 else 0
    x, y, u, v = [None] * (2 - first) + [*given, None, None, None, None][: first + 2]
    columns = xy(plot.exact(drawn[:, 0], x, 0), plot.exact(drawn[:, 1], y, 1))
    columns += [column("u", plot.exact(parts[0], u)), column("v", plot.exact(parts[1], v))]
    if artist.get_array() is not None and artist.get_array().size == len(drawn):
        columns.append(column("color", artist.get_array(), mappable=artist))
    yield new_series(
        plot, Shape.OTHER, columns, at=tuple(drawn.T), transform=artist.get_offset_transform()
    )


def events(plot: PlotCall) -> Extracted:
    artist = plot.subject
    places = np.array(artist.get_positions())
    if len(places):
        offsets = np.full(len(places), artist.get_lineoffset())
        at = oriented(int(not artist.is_horizontal()), places, offsets)
        yield new_series(plot, Shape.OTHER, xy(*at), at=at)
