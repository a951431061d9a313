"""Gives the straight axes of mpl_toolkits.axisartist the ticks of other views."""

import functools
from collections.abc import Iterator
from typing import Any

import numpy as np
from mpl_toolkits.axisartist.axis_artist import AxisArtist, GridlinesCollection
from mpl_toolkits.axisartist.axislines import GridHelperRectlinear

from .._document.arrays import Json
from .._matplotlib.private import floating_value
from .axis import characters_of, rules_of
from .drawing import Drawing
from .patterns import drawn_by, fixed_marks, style_of, text_pattern
from .primitives import Motion, Unit
from .renderer import CapturingRenderer
from .views import DIMENSIONS, AxesView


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
    artist: Any = unit.artist
    is_grid = isinstance(artist, GridlinesCollection)
    dimensions = (0, 1) if is_grid else (artist.get_helper().nth_coord,)
    for dimension in dimensions:
        view.ticking[dimension] = view.ticking[dimension] or rules_of(view, dimension)
    if not all(view.ticking[dimension] for dimension in dimensions):
        return
    for dimension in dimensions:
        major = view.ticking[dimension]["major"]  # type: ignore[index]
        patterns = (
            _grid(unit, view, dimension) if is_grid else _ticks(artist, view, major, renderer)
        )
        major["marks"] += [{**mark, "axes": view.number, "order": order} for mark in patterns]
    unit.fields["when"] = "home"
    for part in () if is_grid else (artist.line, artist.label):
        steps: list[Any] = [functools.partial(part.draw, renderer)]
        is_floating = floating_value(artist.get_helper()) is not None
        if is_floating:
            draw = _draw_label if part is artist.label else _draw_line
            steps = [functools.partial(draw, artist, renderer)]
        yield Unit(part, view, Motion.PROBED, steps, {"when": "moved"}, renderer.collect(steps))


def _draw_line(artist: AxisArtist, renderer: CapturingRenderer) -> None:
    """A floating axis finds the place of its line as it draws."""
    artist.line.set_path(artist.get_helper().get_line(artist.axes))
    artist.line.draw(renderer)


def _draw_label(artist: Any, renderer: CapturingRenderer) -> None:
    """A floating axis places its label as it draws."""
    place, _ = artist.get_helper().get_axislabel_pos_angle(artist.axes)
    artist.label.set_position((np.nan, np.nan) if place is None else place)
    artist.label.draw(renderer)


def _grid(unit: Unit, view: AxesView, dimension: int) -> Iterator[Json]:
    if style := style_of(unit.artist, unit.primitives):
        own, other = DIMENSIONS[dimension], DIMENSIONS[1 - dimension]
        outlines = {own: {"offset": 0}, other: {"offset": view.box[:, 1 - dimension].tolist()}}
        yield {**style, "outlines": outlines, "at": {own: {"data": 0}, other: {}}}


def _ticks(artist: Any, view: AxesView, major: Json, renderer: CapturingRenderer) -> Iterator[Json]:
    helper, labels = artist.get_helper(), artist.major_ticklabels
    dimension, value = helper.nth_coord, floating_value(helper)
    base = 0 if value is None else view.to_pixels([value], 1 - dimension)[0]

    def at(pixel: Any) -> Json:
        across = {"data": value, "offset": float(pixel[1 - dimension] - base)}
        return {DIMENSIONS[dimension]: {"data": 0}, DIMENSIONS[1 - dimension]: across}

    for tick in drawn_by(artist.major_ticks, renderer)[:1]:
        yield from (
            {**mark, "at": at(tick.points["at"][0])} for mark in fixed_marks(artist, [tick])
        )
    renderer.anchors = []
    drawn_by(labels, renderer)
    anchors, renderer.anchors = renderer.anchors, None
    if anchors:
        pattern = text_pattern(labels, characters_of(major["formatter"]), renderer)
        pattern["layout"] |= {"anchored": True}
        yield {**pattern, "angle": anchors[0][1] or None, "at": at(anchors[0][0])}
