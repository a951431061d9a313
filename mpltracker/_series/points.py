"""Series with one row for each point: lines, scatter plots, error bars, arrows and events."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from .._document.arrays import Json
from .plotted import Plotted, column
from .positions import floats
from .values import Values, live_values


def line(plotted: Plotted) -> Iterator[Json]:
    yield from _line_series(plotted, plotted.subject)


def stems(plotted: Plotted) -> Iterator[Json]:
    yield from _line_series(plotted, plotted.subject.markerline)


def _line_series(plotted: Plotted, artist: Any) -> Iterator[Json]:
    drawn = artist.get_xydata()
    if len(drawn):
        columns = plotted.xy(*line_values(plotted, artist))
        yield plotted.series(
            columns, artist, at=plotted.points(drawn[:, 0], drawn[:, 1], artist.get_transform())
        )


def line_values(plotted: Plotted, artist: Any) -> list[Values]:
    drawn = artist.get_xydata()
    found = []
    for dimension, original in enumerate(artist.get_data(orig=True)):
        periods = (
            len(drawn) and type(np.ravel(original)[0]).__name__ == "Period"
            if (getattr(original, "dtype", None) == np.dtype(object))
            else False
        )
        values = None if periods else live_values(original)
        values = values and values.flat(len(drawn))
        if values is None or len(values.array) != len(drawn):
            values = Values(drawn[:, dimension])
        found.append(plotted.named(values))
    return found


def scatter(plotted: Plotted) -> Iterator[Json]:
    artist = plotted.subject
    drawn = floats(artist.get_offsets())
    count = len(drawn)
    if not count:
        return
    x, y = (plotted.exact(drawn[:, d], plotted.given(name), d) for d, name in enumerate("xy"))
    columns = plotted.xy(x, y)
    sizes, given_sizes = artist.get_sizes(), plotted.given("s")
    if len(sizes) == count and (np.ptp(sizes) or (given_sizes and given_sizes.array.size > 1)):
        columns.append(column("size", plotted.exact(sizes, given_sizes)))
    if artist.get_array() is not None and artist.get_array().size == count:
        values = plotted.exact(artist.get_array().reshape(-1), plotted.given("c"))
        columns.append(plotted.color_values("color", values, artist))
    else:
        columns += _color_names(plotted, artist.get_facecolor(), count)
    yield plotted.series(
        columns, at=plotted.points(drawn[:, 0], drawn[:, 1], artist.get_offset_transform())
    )


def _color_names(plotted: Plotted, faces: Any, count: int) -> list[Json]:
    """Name each point's colour, by the legend where that explains them all."""
    if len(faces) != count or not np.ptp(faces[:, :3], axis=0).any():
        return []
    packed = np.round(floats(faces)[:, :3] * 255).astype(int) @ [1 << 16, 1 << 8, 1]
    distinct, where = np.unique(packed, return_inverse=True)
    names = [f"#{value:06x}" for value in distinct.tolist()]
    for key in plotted.groups.color_keys:
        if key.axes in (None, plotted.frame.axes) and all(name in key.labels for name in names):
            labels = np.array([key.labels[name] for name in names])[where]
            return [column("color", Values(labels, key.title or None))]
    return [column("color", np.array(names)[where])]


def error_bars(plotted: Plotted) -> Iterator[Json]:
    container = plotted.subject
    data_line = container.lines[0]
    given = [plotted.given(name) for name in "xy"]
    if data_line is not None:
        drawn = data_line.get_xydata()
        places = [plotted.exact(drawn[:, d], given[d], d) for d in (0, 1)]
    elif given[0] and given[1]:
        count = max(given[0].array.size, given[1].array.size)
        places = [given[0].flat(count), given[1].flat(count)]
        drawn = np.column_stack([on_axis(plotted, places[d], d) for d in (0, 1)])
    else:
        yield from _bar_ends(plotted, container)
        return
    errors = error_columns(plotted, container, drawn, places)
    at = plotted.points(*drawn.T)
    yield plotted.series([*plotted.xy(*places), *(errors or [])], at=at)
    if errors is None:
        yield from _bar_ends(plotted, container)


def on_axis(plotted: Plotted, values: Values, dimension: int) -> Any:
    plain = values.array.dtype.kind in "biuf"
    return floats(
        values.array if plain else plotted.frame.axis(dimension).convert_units(values.array)
    )


def error_columns(
    plotted: Plotted, container: Any, centres: Any, places: list[Values]
) -> list[Json] | None:
    """Return the errors as they were given; None if they are unknown or no longer drawn."""
    columns = []
    count = len(centres)
    dimensions = [d for d, has in enumerate((container.has_xerr, container.has_yerr)) if has]
    for dimension, bars in zip(dimensions, container.lines[2], strict=False):
        name = "xy"[dimension]
        given = plotted.given(f"{name}err")
        if given is None or not _still_drawn(given, bars, centres, dimension):
            return None
        given = replace(given, unit=given.unit or places[dimension].unit)
        if given.array.ndim == 2:
            for side, row in zip(("low", "high"), given.array[[0, -1]], strict=True):
                values = replace(given, array=row).flat(count)
                columns.append(column(f"{name}_error_{side}", values, dimension))
        else:
            columns.append(column(f"{name}_error", given.flat(count), dimension))
        for side, keyword in (("lower", "lolims"), ("upper", "uplims")):
            flags = plotted.given(keyword if dimension else f"x{keyword}")
            if flags and flags.array.any():
                values = flags.flat(count).map(lambda array: array.astype(bool))
                columns.append(column(f"{name}_is_{side}_limit", values))
    return columns


def _still_drawn(errors: Values, bars: Any, centres: Any, dimension: int) -> bool:
    """Whether each bar that is drawn ends at a point, or at a point and its error."""
    if errors.unit or errors.array.dtype.kind not in "biuf":
        return True
    sizes = np.broadcast_to(floats(errors.array), (2, len(centres)))
    middle = centres[:, dimension]
    known = np.sort(np.concatenate([middle - sizes[0], middle, middle + sizes[1]]))
    paths = bars.get_paths()
    ends = np.array([path.vertices[:, dimension] for path in paths[:: len(paths) // 200 + 1]])
    ends = ends[np.isfinite(ends)]
    slack = 1e-6 * np.abs(ends).max(initial=0)
    return bool(
        (np.searchsorted(known, ends + slack, "right") > np.searchsorted(known, ends - slack)).all()
    )


def _bar_ends(plotted: Plotted, container: Any) -> Iterator[Json]:
    for bars in container.lines[2]:
        ends = np.array([path.vertices for path in bars.get_paths()]).reshape(-1, 2, 2)
        along = int((ends[:, 0, 0] == ends[:, 1, 0]).all())
        name, across = "xy"[along], 1 - along
        columns = plotted.position("xy"[across], Values(ends[:, 0, across]), across)
        for side, end in (("low", 0), ("high", 1)):
            columns += plotted.position(f"{name}_{side}", Values(ends[:, end, along]), along)
        yield plotted.series(columns, bars)


def arrows(plotted: Plotted) -> Iterator[Json]:
    artist = plotted.subject
    drawn = floats(artist.get_offsets())
    if hasattr(artist, "U"):
        parts = [np.ma.array(part, mask=artist.Umask) for part in (artist.U, artist.V)]
    else:
        parts, drawn = [artist.u, artist.v], floats(np.column_stack([artist.x, artist.y]))
    parts = [part.repeat(len(drawn)) if len(part) == 1 else part for part in parts]
    given = plotted.positional()
    first = 2 if len(given) > 3 else 0
    x, y, u, v = [None] * (2 - first) + [*given, None, None, None, None][: first + 2]
    columns = plotted.xy(plotted.exact(drawn[:, 0], x, 0), plotted.exact(drawn[:, 1], y, 1))
    columns += [column("u", plotted.exact(parts[0], u)), column("v", plotted.exact(parts[1], v))]
    if artist.get_array() is not None and artist.get_array().size == len(drawn):
        columns.append(plotted.color_values("color", Values(artist.get_array()), artist))
    yield plotted.series(
        columns, at=plotted.points(drawn[:, 0], drawn[:, 1], artist.get_offset_transform())
    )


def events(plotted: Plotted) -> Iterator[Json]:
    artist = plotted.subject
    places = np.array(artist.get_positions())
    if len(places):
        pair = [places, np.full(len(places), artist.get_lineoffset())]
        x, y = pair if artist.is_horizontal() else pair[::-1]
        yield plotted.series(plotted.xy(Values(x), Values(y)), at=plotted.points(x, y))
