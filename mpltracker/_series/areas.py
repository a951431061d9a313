"""Series of filled areas, and of any collection that is known only by its outlines."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.path import Path
from matplotlib.transforms import AffineDeltaTransform

from .._document.arrays import Json
from .plotted import Plotted, column
from .points import on_axis
from .positions import floats
from .values import Values


def polygon(plotted: Plotted) -> Iterator[Json]:
    if plotted.function == "fill":
        corners = plotted.subject.get_xy()
        given = [
            len(values.array) for values in plotted.positional() if values and values.array.ndim
        ]
        # matplotlib repeats the first corner to close a polygon.
        x, y = (
            corners[:-1] if len(corners) not in given and len(corners) - 1 in given else corners
        ).T
        yield plotted.series(plotted.xy(Values(x), Values(y)), at=plotted.points(x, y))


def collection(plotted: Plotted) -> Iterator[Json]:
    artist = plotted.subject
    band = _band(plotted) if plotted.function.startswith("fill_between") else None
    if band:
        yield band
    elif _has_data_offsets(artist, plotted.frame.axes):
        yield from _placed(plotted, artist, _offsets(plotted, artist))
    elif plotted.function == "hexbin":
        # In older matplotlib, hexagons on a log axis are outlines with no offsets.
        scale = plotted.frame.axes.transScale
        centres = [scale.transform(path.vertices[:6]).mean(0) for path in artist.get_paths()]
        yield from _placed(
            plotted, artist, scale.inverted().transform(np.reshape(centres, (-1, 2)))
        )
    elif plotted.function == "tripcolor" and (nodes := _nodes(plotted, artist)):
        yield nodes
    else:
        yield from outlines(plotted, artist)


def _has_data_offsets(artist: Any, axes: Any) -> bool:
    transform = artist.get_offset_transform()
    # A hexbin is one hexagon about the origin, which its offsets shift by data distances.
    return isinstance(transform, AffineDeltaTransform) or transform.contains_branch(axes.transData)


def _band(plotted: Plotted) -> Json | None:
    across = int(plotted.function == "fill_betweenx")
    name, value_name = "xy"[across], "yx"[across]
    place, first = plotted.given(name), plotted.given(f"{value_name}1")
    second = plotted.given(f"{value_name}2") or Values(np.zeros(1, np.int64))
    if place is None or first is None or not plotted.subject.get_paths():
        return None
    count = place.array.size
    given = [place.flat(), first.flat(count), second.flat(count)]
    dimensions = (across, 1 - across, 1 - across)
    drawn = [on_axis(plotted, values, d) for values, d in zip(given, dimensions, strict=True)]
    filled = np.isfinite(drawn).all(axis=0)
    where = plotted.given("where")
    if where:
        filled &= np.ma.filled(where.array, False).astype(bool).reshape(-1)
    vertices = np.concatenate([path.vertices for path in plotted.subject.get_paths()])
    inner = slice(1, -1) if plotted.arguments.get("step") else slice(None)
    for values, numbers, d in zip(given, drawn, dimensions, strict=True):
        on_steps = plotted.arguments.get("step") and d == across
        if (
            not values.unit
            and not on_steps
            and not np.isin(numbers[filled][inner], vertices[:, d]).all()
        ):
            return None
    columns = plotted.position(name, given[0], across)
    for number in (1, 2):
        columns += plotted.position(f"{value_name}{number}", given[number], 1 - across)
    if where:
        columns.append(column("filled", np.asarray(filled)))
    at = plotted.points(*[drawn[0], np.where(filled, drawn[1], np.nan)][:: 1 - 2 * across])
    return plotted.series(columns, at=None if any(values.unit for values in given) else at)


def stack(plotted: Plotted) -> Iterator[Json]:
    assert plotted.call is not None
    place, layers = plotted.given("x"), []
    for values in plotted.positional():
        if values is None or place is None:
            raise ValueError("its layers are not arrays")
        layers += [replace(values, array=row) for row in np.atleast_2d(values.array)]
    assert place is not None
    artists = [found[0][1].target() for found in plotted.call.returns]
    for layer, artist in zip(layers, artists, strict=True):
        if artist in plotted.artists:
            yield plotted.series(
                [*plotted.position("x", place.flat(), 0), column("y", layer, 1)],
                artist,
                at=_upper_edge(plotted, artist, layer.array.size),
            )


def _upper_edge(plotted: Plotted, artist: Any, count: int) -> Json | None:
    vertices = artist.get_paths()[0].vertices if len(artist.get_paths()) == 1 else []
    # A band's outline runs along its lower edge, and back along its upper one.
    upper = np.asarray(vertices)[-2 : count + 1 : -1]
    return plotted.points(*upper.T) if len(vertices) == 2 * count + 3 else None


def _offsets(plotted: Plotted, artist: Any) -> Any:
    places = floats(artist.get_offsets())
    if isinstance(artist.get_offset_transform(), AffineDeltaTransform):
        # On a log axis, such offsets are exponents.
        return plotted.frame.axes.transScale.inverted().transform(places)
    return places


def _placed(plotted: Plotted, artist: Any, places: Any) -> Iterator[Json]:
    """Read a collection of shapes at data positions, such as the cells of ``hexbin``."""
    if len(places):
        columns = plotted.xy(Values(places[:, 0]), Values(places[:, 1]))
        yield plotted.series(
            columns + _colored(plotted, artist, len(places)), at=plotted.points(*places.T)
        )


def _colored(plotted: Plotted, artist: Any, count: int, repeats: Any = 1) -> list[Json]:
    values = artist.get_array()
    if values is None or values.size != count:
        return []
    counts = plotted.function == "hexbin" and plotted.arguments.get("C") is None
    counts = counts and isinstance(plotted.arguments.get("bins"), str | None)
    values = values.astype(np.int64) if counts else values
    role = "count" if counts else "value"
    return [plotted.color_values(role, Values(values.reshape(-1).repeat(repeats)), artist)]


def _nodes(plotted: Plotted, artist: Any) -> Json | None:
    """Read values that were given at the corners of triangles."""
    given = [values for values in plotted.positional() if values and values.array.ndim == 1]
    if len(given) != 3 or len({values.array.shape for values in given}) != 1:
        return None
    columns = [*plotted.xy(given[0], given[1]), plotted.color_values("value", given[2], artist)]
    return plotted.series(columns, at=plotted.points(given[0].array, given[1].array))


def outlines(plotted: Plotted, artist: Any, **fields: Any) -> Iterator[Json]:
    """Read a collection as its vertices, with the number of the part that each belongs to."""
    parts = [
        path.vertices if path.codes is None else path.vertices[path.codes != Path.CLOSEPOLY]
        for path in artist.get_paths()
    ]
    lengths = [len(part) for part in parts]
    if not sum(lengths):
        return
    x, y = floats(np.concatenate(parts)).T
    columns = plotted.xy(Values(x), Values(y))
    if len(parts) > 1:
        columns.append(column("part", np.arange(len(parts)).repeat(lengths)))
    columns += _colored(plotted, artist, len(parts), lengths)
    at = (
        plotted.points(x, y, artist.get_transform()) if isinstance(artist, LineCollection) else None
    )
    yield plotted.series(columns, artist, at=at, **fields)
