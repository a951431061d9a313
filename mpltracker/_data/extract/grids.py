"""Series of images, meshes and contoured grids. Their x and y broadcast over the values."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.contour import ContourSet
from matplotlib.image import AxesImage, PcolorImage
from matplotlib.path import Path

from ..._document.arrays import Array, without_nan_mask
from ..._document.generated import resolved
from ..._matplotlib.private import image_coordinates
from ..._record.log.to_values import frozen_values
from ..._record.log.values import Values
from ..arrays import floats
from ..plot_call import PlotCall
from ..series import Extracted, SeriesColumn, Shape, column, new_series, xy
from .areas import outlines

_CHANNELS = ("red", "green", "blue", "alpha")


def picture(plot: PlotCall) -> Extracted:
    artist = plot.subject
    drawn = artist.get_array()
    if drawn is None or not drawn.size:
        return
    if type(artist).make_image is not AxesImage.make_image:
        yield plot.cannot_export("it places its pixels in a way of its own")
        return
    left, right, bottom, top = artist.get_extent()
    first, last = (top, bottom) if artist.origin == "upper" else (bottom, top)
    x, y = _centres(left, right, drawn.shape[1]), _centres(first, last, drawn.shape[0])
    given = plot.given("X") or plot.given("Z") or plot.given("A")
    columns = xy(x[None, :], y[:, None])
    columns += _cell_columns(plot, "value", drawn, given)
    yield new_series(plot, Shape.GRID, columns, cells=_cells(plot, [left, right], [first, last]))


def uneven_picture(plot: PlotCall) -> Extracted:
    """Read an image whose rows and columns each have their own edges, or their own centres."""
    artist = plot.subject
    drawn = artist.get_array()
    if drawn is None or not drawn.size:
        return
    columns, edges = [], []
    for dimension, places in enumerate(map(floats, image_coordinates(artist))):
        own = along(Values(_given_places(plot, places, dimension)), dimension)
        columns += _mesh_places(plot, own.array, own, drawn.shape[:2], dimension)
        if not isinstance(artist, PcolorImage):
            places = np.concatenate([places[:1], (places[1:] + places[:-1]) / 2, places[-1:]])
        edges.append(places)
    columns += _cell_columns(plot, "value", drawn, None)
    yield new_series(plot, Shape.GRID, columns, cells=_cells(plot, *edges))


def _given_places(plot: PlotCall, places: Array, dimension: int) -> Array:
    """A NonUniformImage rounds the places that ``set_data`` gives it to single precision."""
    for args in reversed(plot.later_arguments("set_data")):
        given = frozen_values(args[dimension]) if len(args) == 3 else None
        if given and np.array_equal(given.array.astype(np.float32), places):
            return given.array
    return places


def _centres(start: float, end: float, count: int) -> Array:
    centres = start + (np.arange(count) + 0.5) * ((end - start) / count)
    numbered = abs(end - start) == count and not (centres % 1).any()
    return centres.astype(np.int64) if numbered else centres


def _cells(
    plot: PlotCall, x_edges: Sequence[float] | Array, y_edges: Sequence[float] | Array
) -> resolved.Points | None:
    """Return the edges of a grid, if it is drawn upright."""
    transform = plot.subject.get_transform()
    if plot.view.kind == "flat" and transform == plot.view.axes.transData:
        return {"x": {"data": floats(x_edges)}, "y": {"data": floats(y_edges)}}
    matrix = transform.get_matrix() if transform.is_affine else None
    if matrix is None or matrix[0, 1] or matrix[1, 0]:
        return None
    return {
        "x": plot.points(x_edges, np.zeros(len(x_edges)), transform)["x"],
        "y": plot.points(np.zeros(len(y_edges)), y_edges, transform)["y"],
    }


def _cell_columns(
    plot: PlotCall, role: str, drawn: Array, given: Values | None
) -> list[SeriesColumn]:
    values = plot.exact(without_nan_mask(drawn), given)
    if drawn.ndim == 2:
        return [column(role, values, mappable=plot.subject)]
    channels = enumerate(_CHANNELS[: drawn.shape[2]])
    return [column(name, values.array[..., index]) for index, name in channels]


def mesh(plot: PlotCall) -> Extracted:
    artist = plot.subject
    corners, drawn = floats(artist.get_coordinates()), artist.get_array()
    if drawn is None:
        yield plot.cannot_export("it has colours but no values")
        return
    rows, columns = corners.shape[:2]
    at_corners = drawn.shape[:2] == (rows, columns) or drawn.shape == (rows * columns,)
    shape = (rows, columns) if at_corners else (rows - 1, columns - 1)
    drawn = drawn.reshape(shape + drawn.shape[2:])
    given = plot.positional()
    upright = not (np.ptp(corners[..., 0], axis=0).any() or np.ptp(corners[..., 1], axis=1).any())
    places = []
    for dimension in (0, 1):
        own = given[dimension] if len(given) == 3 else None
        edges = corners[..., dimension]
        if upright:
            edges = edges[:1] if dimension == 0 else edges[:, :1]
        places += _mesh_places(plot, edges, own, shape, dimension)
    role = "value"
    if plot.function == "hist2d":
        role = "density" if plot.arguments.get("density") else "count"
    values = _cell_columns(plot, role, drawn, given[-1] if given else None)
    if upright and not at_corners:
        cells = _cells(plot, corners[0, :, 0], corners[:, 0, 1])
        if cells:
            yield new_series(plot, Shape.GRID, places + values, cells=cells)
            return
    centres = corners if at_corners else _middles(corners)
    at = (centres[..., 0], centres[..., 1])
    yield new_series(plot, Shape.GRID, places + values, at=at, transform=artist.get_transform())


def _middles(edges: Array) -> Array:
    if edges.shape[0] > 1:
        edges = (edges[1:] + edges[:-1]) / 2
    return (edges[:, 1:] + edges[:, :-1]) / 2 if edges.shape[1] > 1 else edges


def along(values: Values, dimension: int) -> Values:
    """Shape coordinates to broadcast over a grid, with a repeated row or column given once."""
    array = values.array
    if array.ndim == 2:
        first = array[:1] if dimension == 0 else array[:, :1]
        is_repeated = not array.strides[dimension] or (array == first).all()
        return replace(values, array=first if is_repeated else array)
    return values.map(lambda row: row[None, :] if dimension == 0 else row[:, None])


def _mesh_places(
    plot: PlotCall, edges: Array, own: Values | None, shape: tuple[int, int], dimension: int
) -> list[SeriesColumn]:
    name = "xy"[dimension]
    own = own and along(own, dimension)
    fits = own is not None and all(n in (1, m) for n, m in zip(own.array.shape, shape, strict=True))
    if own is not None and fits:
        return [column(name, own, dimension)]
    if all(n in (1, m) for n, m in zip(edges.shape, shape, strict=True)):
        return [column(name, edges, dimension)]
    if 1 not in edges.shape:
        return [column(name, _middles(edges), dimension)]
    exact = plot.exact(edges, own, dimension)
    low, high = (
        replace(exact, array=exact.array[:, part] if dimension == 0 else exact.array[part])
        for part in (slice(None, -1), slice(1, None))
    )
    return [column(f"{name}_low", low, dimension), column(f"{name}_high", high, dimension)]


def contours(plot: PlotCall) -> Extracted:
    artist = plot.subject
    on_triangles = "tri" in plot.function
    given = [*plot.node_values()] if on_triangles else plot.positional()
    x = y = z = None
    if len(given) >= 3:
        x, y, z = given[:3]
        z = z if z and z.array.ndim == (1 if on_triangles else 2) else None
    elif given and given[0] and given[0].array.ndim == 2:
        z = given[0]
        x, y = _implied_places(artist, z.array.shape)
    if x is None or y is None or z is None:
        # The grid is unknown; what remains is the lines themselves.
        yield from outlines(plot, artist) if artist.filled else _level_lines(plot, None)
        return
    if z.array.ndim == 2:
        x, y = along(x, 0), along(y, 1)
    columns = [*xy(x, y), column("value", z, mappable=artist)]
    at = None
    if x.array.dtype.kind in "iuf" and y.array.dtype.kind in "iuf":
        at = tuple(np.broadcast_to(floats(values.array), z.array.shape) for values in (x, y))
    yield new_series(plot, Shape.GRID, columns, at=at, transform=artist.get_transform())
    if not artist.filled:
        yield from _level_lines(plot, "lines")


def _level_lines(plot: PlotCall, auxiliary: str | None) -> Extracted:
    """Read contour lines as their points. Each unbroken line is a part."""
    artist = plot.subject
    lines = [
        (level, line)
        for level, path in zip(artist.levels, artist.get_paths(), strict=False)
        if len(path.vertices)
        for line in np.split(path.vertices, np.flatnonzero(path.codes == Path.MOVETO)[1:])
    ]
    if not lines:
        return
    lengths = [len(line) for _, line in lines]
    x, y = np.concatenate([line for _, line in lines]).T
    columns = [
        column("level", floats([level for level, _ in lines]).repeat(lengths)),
        column("part", np.arange(len(lines)).repeat(lengths)),
        *xy(x, y),
    ]
    transform = artist.get_transform()
    yield new_series(
        plot, Shape.OTHER, columns, at=(x, y), transform=transform, auxiliary=auxiliary
    )


def _implied_places(artist: ContourSet, shape: tuple[int, ...]) -> tuple[Values, Values]:
    rows, columns = shape
    if artist.origin is None and artist.extent is None:
        return Values(np.arange(columns)), Values(np.arange(rows))
    left, right, bottom, top = (0, columns, 0, rows) if artist.extent is None else artist.extent
    if artist.origin is None:
        return Values(np.linspace(left, right, columns)), Values(np.linspace(bottom, top, rows))
    y = _centres(bottom, top, rows)
    return Values(_centres(left, right, columns)), Values(
        y[::-1] if artist.origin == "upper" else y
    )
