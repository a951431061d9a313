"""Gives the straight axes of mpl_toolkits.axisartist the ticks of other views."""

import functools
from collections.abc import Iterator

import numpy as np
from mpl_toolkits.axisartist.axis_artist import AxisArtist, GridlinesCollection
from mpl_toolkits.axisartist.axislines import GridHelperRectlinear

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.private import floating_value
from .axis import characters_of, rules_of
from .drawing import Drawing
from .patterns import drawn_by, fixed_paths, style_of, text_style
from .primitives import Motion, Pattern, Step, Unit
from .renderer import CapturingRenderer
from .views import AxesView


def add_axisartist_ticks(drawing: Drawing) -> None:
    units: list[Unit] = []
    for unit in drawing.units:
        units.append(unit)
        order = sum(len(each.primitives) for each in units) if _is_straight(unit) else None
        if order is not None and unit.view:
            units += _take(unit, unit.view, order, drawing.renderer)
    drawing.units[:] = units


def _is_straight(unit: Unit) -> bool:
    if not isinstance(unit.artist, AxisArtist | GridlinesCollection) or unit.view is None:
        return False
    helper = getattr(unit.view.axes, "get_grid_helper", lambda: None)()
    is_plain = (
        isinstance(unit.artist, GridlinesCollection)
        or "Rectilinear" in type(unit.artist.get_helper()).__name__
    )
    return unit.view.kind == "flat" and type(helper) is GridHelperRectlinear and is_plain


def _take(unit: Unit, view: AxesView, order: int, renderer: CapturingRenderer) -> Iterator[Unit]:
    artist: AxisArtist | GridlinesCollection = unit.artist
    is_grid = isinstance(artist, GridlinesCollection)
    dimensions = (0, 1) if is_grid else (artist.get_helper().nth_coord,)
    for dimension in dimensions:
        view.ticking[dimension] = view.ticking[dimension] or rules_of(view, dimension)
    tickers = {d: ticking["major"] for d in dimensions if (ticking := view.ticking[d])}
    if len(tickers) < len(dimensions):
        return
    for dimension, major in tickers.items():
        patterns = list(
            _grid(unit, view, dimension) if is_grid else _ticks(artist, view, major, renderer)
        )
        for mark in patterns:
            mark["axes"], mark["order"] = view.number, order
        major["marks"] = [*major["marks"], *patterns]
    unit.fields["when"] = "home"
    for part in () if is_grid else (artist.line, artist.label):
        steps: list[Step] = [functools.partial(part.draw, renderer)]
        is_floating = floating_value(artist.get_helper()) is not None
        if is_floating:
            draw = _draw_label if part is artist.label else _draw_line
            steps = [functools.partial(draw, artist, renderer)]
        yield Unit(part, view, Motion.EXACT, steps, {"when": "moved"}, renderer.collect(steps))


def _draw_line(artist: AxisArtist, renderer: CapturingRenderer) -> None:
    """A floating axis finds the place of its line as it draws."""
    artist.line.set_path(artist.get_helper().get_line(artist.axes))
    artist.line.draw(renderer)


def _draw_label(artist: AxisArtist, renderer: CapturingRenderer) -> None:
    """A floating axis places its label as it draws."""
    place, _ = artist.get_helper().get_axislabel_pos_angle(artist.axes)
    artist.label.set_position((np.nan, np.nan) if place is None else place)
    artist.label.draw(renderer)


def _grid(unit: Unit, view: AxesView, dimension: int) -> Iterator[Pattern]:
    if style := style_of(unit.artist, unit.primitives):
        ends = view.box[:, 1 - dimension].tolist()
        outlines = _points(dimension, {"offset": 0}, {"offset": ends})
        yield {**style, "outlines": {**outlines}, "at": _points(dimension, {"data": 0}, {})}


def _points(
    dimension: int, along: resolved.Coordinates, across: resolved.Coordinates
) -> resolved.Points:
    return {"y": along, "x": across} if dimension else {"x": along, "y": across}


def _ticks(
    artist: AxisArtist, view: AxesView, major: resolved.Ticker, renderer: CapturingRenderer
) -> Iterator[Pattern]:
    helper, labels = artist.get_helper(), artist.major_ticklabels
    dimension, value = helper.nth_coord, floating_value(helper)
    base = 0 if value is None else view.to_pixels([value], 1 - dimension)[0]

    def at(pixel: Array) -> resolved.Points:
        offset = float(pixel[1 - dimension] - base)
        return _points(dimension, {"data": 0}, {"data": value, "offset": offset})

    for tick in drawn_by(artist.major_ticks, renderer)[:1]:
        for mark in fixed_paths(artist, [tick]):
            yield {**mark, "at": at(tick.points["at"][0])}
    renderer.anchors = []
    drawn_by(labels, renderer)
    anchors, renderer.anchors = renderer.anchors, None
    if anchors:
        style = text_style(labels, characters_of(major["formatter"]), renderer)
        style["layout"]["anchored"] = True
        place, angle = anchors[0]
        # The caller gives the mark its true order.
        yield {**style, "angle": angle or None, "at": at(place), "axes": view.number, "order": 0}
