"""Series of bars, histogram bins and stairs."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from ..._document.arrays import Array
from ..._record.log.values import Values, frozen_values
from ..given_values import agrees
from ..plot_call import Plotted
from ..series import Column, Series, Shape, column, floats, oriented
from .points import error_columns

_USUAL_THICKNESS = 0.8


def bars(plotted: Plotted, container: Any = None) -> Iterator[Series]:
    container = plotted.subject if container is None else container
    kept = np.array([bar.axes is not None and bar.get_visible() for bar in container], bool)
    if not kept.any():
        return
    across = int(container.orientation == "horizontal")
    along = 1 - across
    corners = floats([bar.get_xy() for bar in container])
    sizes = floats([(bar.get_width(), bar.get_height()) for bar in container])
    centres = corners[:, across] + sizes[:, across] / 2
    keywords = ("y", "width", "height", "left") if across else ("x", "height", "width", "bottom")
    place, length, thickness, base = map(plotted.given, keywords)
    name, value_name = "xy"[across], "xy"[along]
    at_edge = plotted.arguments.get("align") == "edge"
    places = plotted.exact(corners[:, across] if at_edge else centres, place, across)
    lengths = _sizes(plotted, sizes[:, along], length, corners[:, along])
    has_base = bool(corners[:, along].any())
    columns = [
        column(f"{name}_low" if at_edge else name, places, across),
        column(value_name, lengths, along, is_length=has_base),
    ]
    if at_edge or not np.allclose(sizes[:, across], _USUAL_THICKNESS):
        widths = _sizes(plotted, sizes[:, across], thickness, corners[:, across])
        columns.append(column(f"{name}_width", widths, across, is_length=True))
    if has_base:
        starts = plotted.exact(corners[:, along], base, along)
        columns.append(column(f"{value_name}_base", starts, along))
    errors: list[Column] | None = []
    if container.errorbar is not None:
        tips = np.column_stack(oriented(across, centres, corners[:, along] + sizes[:, along]))
        pair = list(oriented(across, places, lengths))
        errors = error_columns(plotted, container.errorbar, tips, pair)
    columns += errors or []
    for each in columns:
        each.values = each.values.map(lambda array: array[kept])
    columns.sort(key=lambda each: each.role not in ("x", "y"))
    members = list(itertools.compress(container, kept))
    where = {"at": tuple((corners + sizes)[kept].T), "base": tuple(corners[kept].T)}
    yield plotted.series(Shape.BARS, columns, members[0], across=across, members=members, **where)
    if errors is None:
        plotted.unreadable("its error bars were changed after it was drawn")


def _sizes(plotted: Plotted, drawn: Array, given: Values | None, starts: Array) -> Values:
    """Like `Plotted.exact`, for lengths, which matplotlib rounds by adding them to their start."""
    if given is not None and given.array.dtype.kind in "biuf" and not given.unit:
        given = given.flat(len(drawn))
        ends = given.array.shape == drawn.shape and given.map(lambda size: floats(size) + starts)
        if ends and agrees(ends, drawn + starts):
            return given
    if given is not None and given.array.dtype.kind == "m" and given.array.size in (1, len(drawn)):
        return given.flat(len(drawn))
    return plotted.exact(drawn, given)


def histogram(plotted: Plotted) -> Iterator[Series]:
    assert plotted.call is not None
    arguments = plotted.arguments
    tops, edges = (np.asarray(each) for each in plotted.call.result)
    tops = np.atleast_2d(tops)
    stacked = bool(arguments.get("stacked")) or arguments.get("histtype") == "barstacked"
    heights = np.diff(tops, axis=0, prepend=0) if stacked else tops
    counted = not arguments.get("density") and arguments.get("weights") is None
    across = int(arguments.get("orientation") == "horizontal")
    samples = _samples(arguments.get("x"), len(tops))
    for index, artists in enumerate(_artists_by_dataset(plotted, len(tops))):
        shown = [artist for artist in artists if artist in plotted.artists]
        if not shown:
            continue
        if isinstance(shown[0], Rectangle) and not _bars_match(shown, heights[index], across):
            yield from bars(replace(plotted, call=None), plotted.groups.container(shown[0]))
            continue
        sample = samples[index] if samples else None
        limits = Values(edges, sample.name, sample.unit) if sample else Values(edges)
        if plotted.view.axis(across).get_units() is not None:
            # The samples were converted, so the edges are in the unit of the axis.
            limits = replace(limits, unit=None)
        values = Values(heights[index].astype(np.int64) if counted else heights[index])
        role = "density" if arguments.get("density") else "count"
        start = floats(tops[index] - heights[index])
        yield _bins(plotted, shown[0], limits, column(role, values, 1 - across), start, across)
        if sample:
            columns = [column("xy"[across], sample.flat(), across)]
            weights = _samples(arguments.get("weights"), len(tops))
            columns += [column("weight", weights[index].flat())] if weights else []
            yield plotted.series(Shape.OTHER, columns, shown[0], aside="samples")


def _artists_by_dataset(plotted: Plotted, count: int) -> list[list[Any]]:
    assert plotted.call is not None
    found: list[list[Any]] = [[] for _ in range(count)]
    for path, handle in plotted.call.returns[-1]:
        found[path[0] if count > 1 else 0].append(handle.target())  # type: ignore[index]
    return found


def _bars_match(shown: list[Any], heights: Array, across: int) -> bool:
    drawn = [bar.get_width() if across else bar.get_height() for bar in shown]
    return len(drawn) == len(heights) and np.allclose(drawn, heights, atol=0, equal_nan=True)


def _samples(given: Any, count: int) -> list[Values]:
    whole = None if given is None else frozen_values(given)
    if count == 1:
        return [whole] if whole else []
    if isinstance(given, list | tuple):
        parts = [frozen_values(part) for part in given]
        return [part for part in parts if part] if all(parts) else []
    return [replace(whole, array=part) for part in whole.array.T] if whole else []


def stairs(plotted: Plotted) -> Iterator[Series]:
    heights, edges, baseline = plotted.subject.get_data()
    across = int(plotted.subject.orientation == "horizontal")
    values = plotted.exact(heights, plotted.given("values"), 1 - across)
    limits = plotted.exact(edges, plotted.given("edges"), across)
    start = np.zeros(len(heights)) + (0 if baseline is None else baseline)
    name = "yx"[across]
    series = _bins(
        plotted, plotted.subject, limits, column(name, values, 1 - across), start, across
    )
    series.at = oriented(across, edges[1:], heights)
    if start.any():
        series.columns.append(column(f"{name}_base", start, 1 - across))
    yield series


def _bins(
    plotted: Plotted, artist: Any, edges: Values, heights: Column, start: Array, across: int
) -> Series:
    name = "xy"[across]
    columns = [
        column(f"{name}_low", edges.map(lambda array: array[:-1]), across),
        column(f"{name}_high", edges.map(lambda array: array[1:]), across),
        heights,
    ]
    places = edges.array
    if places.dtype.kind not in "biuf":
        places = plotted.view.axis(across).convert_units(places)
    at = oriented(across, places[1:], start + floats(heights.values.array))
    base = oriented(across, places[:-1], start)
    return plotted.series(Shape.BINS, columns, artist, at=at, base=base, across=across)
