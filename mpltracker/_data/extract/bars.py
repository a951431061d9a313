"""Series of bars, histogram bins and stairs."""

import itertools
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.container import BarContainer
from matplotlib.patches import Rectangle

from ..._document.arrays import Array
from ..._record.log.calls import Frozen
from ..._record.log.to_values import frozen_values
from ..._record.log.values import Values
from ..arrays import floats, oriented
from ..given_values import agrees
from ..plot_call import PlotCall
from ..series import Extracted, Series, SeriesColumn, Shape, column, new_series
from .points import error_columns

_USUAL_THICKNESS = 0.8


def bars(plot: PlotCall) -> Extracted:
    return _bar_series(plot, plot.subject)


def _bar_series(plot: PlotCall, container: BarContainer) -> Extracted:
    kept = np.array([bar.axes is not None and bar.get_visible() for bar in container], bool)
    if not kept.any():
        return
    across = int(container.orientation == "horizontal")
    along = 1 - across
    corners = floats([bar.get_xy() for bar in container])
    sizes = floats([(bar.get_width(), bar.get_height()) for bar in container])
    centres = corners[:, across] + sizes[:, across] / 2
    keywords = ("y", "width", "height", "left") if across else ("x", "height", "width", "bottom")
    place, length, thickness, base = map(plot.given, keywords)
    name, value_name = "xy"[across], "xy"[along]
    at_edge = plot.arguments.get("align") == "edge"
    places = plot.exact(corners[:, across] if at_edge else centres, place, across)
    lengths = _sizes(plot, sizes[:, along], length, corners[:, along])
    has_base = bool(corners[:, along].any())
    columns = [
        column(f"{name}_low" if at_edge else name, places, across),
        column(value_name, lengths, along, is_length=has_base),
    ]
    if at_edge or not np.allclose(sizes[:, across], _USUAL_THICKNESS):
        widths = _sizes(plot, sizes[:, across], thickness, corners[:, across])
        columns.append(column(f"{name}_width", widths, across, is_length=True))
    if has_base:
        starts = plot.exact(corners[:, along], base, along)
        columns.append(column(f"{value_name}_base", starts, along))
    errors: list[SeriesColumn] | None = []
    if container.errorbar is not None:
        tips = np.column_stack(oriented(across, centres, corners[:, along] + sizes[:, along]))
        pair = list(oriented(across, places, lengths))
        errors = error_columns(plot, container.errorbar, tips, pair)
    columns += errors or []
    columns = [replace(each, values=each.values.map(lambda array: array[kept])) for each in columns]
    columns.sort(key=lambda each: each.role not in ("x", "y"))
    members = tuple(itertools.compress(container, kept))
    where = {"at": tuple((corners + sizes)[kept].T), "base": tuple(corners[kept].T)}
    yield new_series(plot, Shape.BARS, columns, members[0], across=across, members=members, **where)
    if errors is None:
        yield plot.cannot_export("its error bars were changed after it was drawn")


def _sizes(plot: PlotCall, drawn: Array, given: Values | None, starts: Array) -> Values:
    """Like `PlotCall.exact`, for lengths, which matplotlib rounds by adding them to their start."""
    if given is not None and given.array.dtype.kind in "biuf" and not given.unit:
        given = given.flat(len(drawn))
        ends = given.array.shape == drawn.shape and given.map(lambda size: floats(size) + starts)
        if ends and agrees(ends, drawn + starts):
            return given
    if given is not None and given.array.dtype.kind == "m" and given.array.size in (1, len(drawn)):
        return given.flat(len(drawn))
    return plot.exact(drawn, given)


def histogram(plot: PlotCall) -> Extracted:
    assert plot.call is not None and isinstance(plot.call.result, tuple)
    arguments = plot.arguments
    tops, edges = (np.asarray(each) for each in plot.call.result)
    tops = np.atleast_2d(tops)
    stacked = bool(arguments.get("stacked")) or arguments.get("histtype") == "barstacked"
    heights = np.diff(tops, axis=0, prepend=0) if stacked else tops
    counted = not arguments.get("density") and arguments.get("weights") is None
    across = int(arguments.get("orientation") == "horizontal")
    samples = _samples(arguments.get("x"), len(tops))
    for index, artists in enumerate(_artists_by_dataset(plot, len(tops))):
        shown = [artist for artist in artists if artist in plot.artists]
        if not shown:
            continue
        container = plot.groups.container(shown[0])
        if isinstance(container, BarContainer) and not _bars_match(shown, heights[index], across):
            yield from _bar_series(replace(plot, call=None), container)
            continue
        sample = samples[index] if samples else None
        limits = Values(edges, sample.name, sample.unit) if sample else Values(edges)
        if plot.view.axis(across).get_units() is not None:
            # The samples were converted, so the edges are in the unit of the axis.
            limits = replace(limits, unit=None)
        values = Values(heights[index].astype(np.int64) if counted else heights[index])
        role = "density" if arguments.get("density") else "count"
        start = floats(tops[index] - heights[index])
        yield _bins(plot, shown[0], limits, column(role, values, 1 - across), start, across)
        if sample:
            columns = [column("xy"[across], sample.flat(), across)]
            weights = _samples(arguments.get("weights"), len(tops))
            columns += [column("weight", weights[index].flat())] if weights else []
            yield new_series(plot, Shape.OTHER, columns, shown[0], auxiliary="samples")


def _artists_by_dataset(plot: PlotCall, count: int) -> list[list[Any]]:
    assert plot.call is not None
    found: list[list[Any]] = [[] for _ in range(count)]
    for path, handle in plot.call.returns[-1]:
        found[path[0] if count > 1 else 0].append(handle.target())  # type: ignore[index]
    return found


def _bars_match(shown: list[Rectangle], heights: Array, across: int) -> bool:
    drawn = [bar.get_width() if across else bar.get_height() for bar in shown]
    return len(drawn) == len(heights) and np.allclose(drawn, heights, atol=0, equal_nan=True)


def _samples(given: Frozen, count: int) -> list[Values]:
    whole = None if given is None else frozen_values(given)
    if count == 1:
        return [whole] if whole else []
    if isinstance(given, list | tuple):
        parts = [frozen_values(part) for part in given]
        return [part for part in parts if part] if all(parts) else []
    return [replace(whole, array=part) for part in whole.array.T] if whole else []


def stairs(plot: PlotCall) -> Extracted:
    heights, edges, baseline = plot.subject.get_data()
    across = int(plot.subject.orientation == "horizontal")
    values = plot.exact(heights, plot.given("values"), 1 - across)
    limits = plot.exact(edges, plot.given("edges"), across)
    start = np.zeros(len(heights)) + (0 if baseline is None else baseline)
    name = "yx"[across]
    series = _bins(plot, plot.subject, limits, column(name, values, 1 - across), start, across)
    series = replace(series, at=oriented(across, edges[1:], heights))
    yield series.adding(column(f"{name}_base", start, 1 - across)) if start.any() else series


def _bins(
    plot: PlotCall, artist: Artist, edges: Values, heights: SeriesColumn, start: Array, across: int
) -> Series:
    name = "xy"[across]
    columns = [
        column(f"{name}_low", edges.map(lambda array: array[:-1]), across),
        column(f"{name}_high", edges.map(lambda array: array[1:]), across),
        heights,
    ]
    places = edges.array
    if places.dtype.kind not in "biuf":
        places = plot.view.axis(across).convert_units(places)
    at = oriented(across, places[1:], start + floats(heights.values.array))
    base = oriented(across, places[:-1], start)
    return new_series(plot, Shape.BINS, columns, artist, at=at, base=base, across=across)
