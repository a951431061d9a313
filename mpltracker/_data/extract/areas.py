"""Series of filled areas, and of any collection that is known only by its outlines."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection
from matplotlib.path import Path
from matplotlib.transforms import AffineDeltaTransform

from ..._document.arrays import Array
from ..._record.log.values import Values
from ..arrays import floats, oriented, vertices_of
from ..plot_call import PlotCall
from ..series import Extracted, Places, Series, SeriesColumn, Shape, column, new_series, xy
from .points import on_axis


def polygon(plot: PlotCall) -> Extracted:
    if plot.function == "fill":
        corners = plot.subject.get_xy()
        given = [len(values.array) for values in plot.positional() if values and values.array.ndim]
        # matplotlib repeats the first corner to close a polygon.
        x, y = (
            corners[:-1] if len(corners) not in given and len(corners) - 1 in given else corners
        ).T
        yield new_series(plot, Shape.OTHER, xy(x, y), at=(x, y))
    elif plot.library.name == "seaborn":
        yield from _outlined_band(plot)


def _outlined_band(plot: PlotCall) -> Extracted:
    """Read a polygon that runs along one edge of a band, and back along the other."""
    corners = plot.subject.get_xy()
    count = len(corners) // 2
    first, second = corners[:count], corners[count : 2 * count][::-1]
    for across in (0, 1):
        if count and np.array_equal(first[:, across], second[:, across]):
            name, along = "yx"[across], 1 - across
            columns = [
                column("xy"[across], first[:, across], across),
                column(f"{name}1", first[:, along], along),
                column(f"{name}2", second[:, along], along),
            ]
            yield new_series(plot, Shape.BAND, columns, at=tuple(first.T), across=across)
            return


def collection(plot: PlotCall) -> Extracted:
    artist: Collection = plot.subject
    band = _band(plot) if plot.function.startswith("fill_between") else None
    if band:
        yield band
    elif _has_data_offsets(artist, plot.view.axes):
        yield from _placed(plot, artist, _offsets(plot, artist))
    elif plot.function == "hexbin":
        # In older matplotlib, hexagons on a log axis are outlines with no offsets.
        scale = plot.view.axes.transScale
        centres = [scale.transform(vertices_of(path)[:6]).mean(0) for path in artist.get_paths()]
        yield from _placed(plot, artist, scale.inverted().transform(np.reshape(centres, (-1, 2))))
    elif plot.function == "tripcolor" and (nodes := _nodes(plot, artist)):
        yield nodes
    elif rectangles := _rectangles(plot, artist):
        yield rectangles
    else:
        yield from outlines(plot, artist)


def _has_data_offsets(artist: Collection, axes: Axes) -> bool:
    transform = artist.get_offset_transform()
    # A hexbin is one hexagon about the origin, which its offsets shift by data distances.
    return isinstance(transform, AffineDeltaTransform) or transform.contains_branch(axes.transData)


def _band(plot: PlotCall) -> Series | None:
    across = int(plot.function == "fill_betweenx")
    name, value_name = "xy"[across], "yx"[across]
    place, first = plot.given(name), plot.given(f"{value_name}1")
    second = plot.given(f"{value_name}2") or Values(np.zeros(1, np.int64))
    if place is None or first is None or not plot.subject.get_paths():
        return None
    count = place.array.size
    given = [place.flat(), first.flat(count), second.flat(count)]
    dimensions = (across, 1 - across, 1 - across)
    drawn = [on_axis(plot, values, d) for values, d in zip(given, dimensions, strict=True)]
    filled = np.isfinite(drawn).all(axis=0)
    where = plot.given("where")
    if where:
        filled &= np.ma.filled(where.array, False).astype(bool).reshape(-1)
    vertices = np.concatenate([path.vertices for path in plot.subject.get_paths()])
    inner = slice(1, -1) if plot.arguments.get("step") else slice(None)
    for values, numbers, d in zip(given, drawn, dimensions, strict=True):
        on_steps = plot.arguments.get("step") and d == across
        if (
            not values.unit
            and not on_steps
            and not np.isin(numbers[filled][inner], vertices[:, d]).all()
        ):
            return None
    roles = (name, f"{value_name}1", f"{value_name}2")
    columns = list(map(column, roles, given, dimensions))
    if where:
        columns.append(column("filled", np.asarray(filled)))
    at = oriented(across, drawn[0], np.where(filled, drawn[1], np.nan))
    has_unit = any(values.unit for values in given)
    return new_series(plot, Shape.BAND, columns, at=None if has_unit else at, across=across)


def stack(plot: PlotCall) -> Extracted:
    assert plot.call is not None
    place, layers = plot.given("x"), []
    for values in plot.positional():
        if values is None or place is None:
            raise ValueError("its layers are not arrays")
        layers += [replace(values, array=row) for row in np.atleast_2d(values.array)]
    assert place is not None
    artists = [found[0][1].target() for found in plot.call.returns]
    for layer, artist in zip(layers, artists, strict=True):
        if isinstance(artist, Collection) and artist in plot.artists:
            columns = [column("x", place.flat(), 0), column("y", layer, 1, is_length=True)]
            at = _upper_edge(artist, layer.array.size)
            yield new_series(plot, Shape.OTHER, columns, artist, at=at)


def _upper_edge(artist: Collection, count: int) -> Places | None:
    vertices = np.asarray(artist.get_paths()[0].vertices if len(artist.get_paths()) == 1 else [])
    # A band's outline runs along its lower edge, and back along its upper one.
    upper = vertices[-2 : count + 1 : -1]
    return tuple(upper.T) if len(vertices) == 2 * count + 3 else None


def _offsets(plot: PlotCall, artist: Collection) -> Array:
    places = floats(artist.get_offsets())
    if isinstance(artist.get_offset_transform(), AffineDeltaTransform):
        # On a log axis, such offsets are exponents.
        return plot.view.axes.transScale.inverted().transform(places)
    return places


def _placed(plot: PlotCall, artist: Collection, places: Array) -> Extracted:
    """Read a collection of shapes at data positions, such as the cells of ``hexbin``."""
    if len(places):
        columns = xy(*places.T) + _colored(plot, artist, len(places))
        yield new_series(plot, Shape.OTHER, columns, at=tuple(places.T))


def _colored(
    plot: PlotCall, artist: Collection, count: int, repeats: int | list[int] = 1
) -> list[SeriesColumn]:
    values = artist.get_array()
    if values is None or values.size != count:
        return []
    counts = plot.function == "hexbin" and plot.arguments.get("C") is None
    counts = counts and isinstance(plot.arguments.get("bins"), str | None)
    values = values.astype(np.int64) if counts else values
    role = "count" if counts else "value"
    return [column(role, values.reshape(-1).repeat(repeats), mappable=artist)]


def _nodes(plot: PlotCall, artist: Artist) -> Series | None:
    """Read values that were given at the corners of triangles."""
    given = plot.node_values()
    if len(given) != 3 or len({values.array.shape for values in given}) != 1:
        return None
    columns = [*xy(given[0], given[1]), column("value", given[2], mappable=artist)]
    return new_series(plot, Shape.OTHER, columns, at=(given[0].array, given[1].array))


def _rectangles(plot: PlotCall, artist: Collection) -> Series | None:
    """Read a collection of upright rectangles, such as those of ``broken_barh``, as bars."""
    paths = artist.get_paths()
    if isinstance(artist, LineCollection) or {len(path) for path in paths} != {5}:
        return None
    corners = floats([vertices_of(path)[:4] for path in paths])
    steps = corners - np.roll(corners, 1, axis=1)
    if not (steps == 0).any(axis=2).all():
        return None
    low, high = corners.min(axis=1), corners.max(axis=1)
    columns = [
        column(f"{name}_{side}", edges[:, dimension], dimension)
        for dimension, name in enumerate("xy")
        for side, edges in (("low", low), ("high", high))
    ]
    # Bars share their thickness, and differ in length.
    across = int(np.ptp(high[:, 1] - low[:, 1]) < 1e-9 or plot.function == "broken_barh")
    columns += _colored(plot, artist, len(paths))
    return new_series(plot, Shape.BARS, columns, at=tuple(high.T), base=tuple(low.T), across=across)


def outlines(
    plot: PlotCall,
    artist: Collection,
) -> Extracted:
    """Read a collection as its vertices, with the number of the part that each belongs to."""
    paths = artist.get_paths()
    parts = [_open_vertices(path) for path in paths]
    lengths = [len(part) for part in parts]
    if not sum(lengths):
        return
    x, y = floats(np.concatenate(parts)).T
    columns = xy(x, y)
    if len(parts) > 1:
        columns.append(column("part", np.arange(len(parts)).repeat(lengths)))
    columns += _colored(plot, artist, len(parts), lengths)
    shape, across, polygons = Shape.OTHER, 0, None
    level = [set(lengths) == {2} and np.array_equal(v[::2], v[1::2], True) for v in (x, y)]
    if not isinstance(artist, LineCollection):
        polygons = (np.cumsum([0, *lengths[:-1]]), np.flatnonzero(_ring_starts(paths)))
    elif any(level):
        shape, across = Shape.STROKES, level.index(True)
    yield new_series(
        plot,
        shape,
        columns,
        artist,
        at=(x, y),
        transform=artist.get_transform(),
        across=across,
        polygons=polygons,
    )


def _open_vertices(path: Path) -> Array:
    vertices = vertices_of(path)
    return vertices if path.codes is None else vertices[path.codes != Path.CLOSEPOLY]


def _ring_starts(paths: Sequence[Path]) -> Array:
    """For each vertex that `outlines` keeps, tell whether an outline starts there."""
    return np.concatenate(
        [
            np.arange(len(path)) == 0
            if path.codes is None
            else np.asarray(path.codes)[path.codes != Path.CLOSEPOLY] == Path.MOVETO
            for path in paths
        ]
    )
