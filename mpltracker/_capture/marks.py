"""Turns primitives and their motions into the marks of the format."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import Collection
from matplotlib.lines import Line2D
from matplotlib.text import Text

from .._document.arrays import Array, Json
from .blocks import holds_throughout
from .encode import colors, fine_pixels, numbers, pixels
from .primitives import Motion, Primitive, Unit
from .views import DIMENSIONS, AxesView


@dataclass
class Term:
    """How one coordinate follows one Axes. A ``pan`` of None means that it is plain data."""

    view: AxesView
    zoom: Array
    pan: Array | None
    #: Set where the coordinate marks the limits of ``view`` inside this other Axes.
    within: AxesView | None = None


#: Terms by the primitive's position, the name of its points, and the dimension.
Motions = dict[tuple[int, str, int], list[Term]]


def unit_outputs(unit: Unit, motions: Motions, order: int) -> Iterator[Json]:
    if unit.motion is Motion.PINNED:
        motions = _pinned(unit)
    elif unit.motion is Motion.FIXED:
        motions = {}
    marks = [
        {**_mark(unit, index, motions), "order": order + index}
        for index in range(len(unit.primitives))
    ]
    if unit.receiver:
        unit.receiver(marks)
        return
    yield from filter(_paints, marks)
    axes = unit.view and unit.view.number
    yield from ({"type": "notice", "message": message, "axes": axes} for message in unit.notices)


def _paints(mark: Json) -> bool:
    paints = (mark.get(name) is not None for name in ("fill", "stroke", "hatch"))
    return mark["type"] in ("text", "image") or any(paints)


def _pinned(unit: Unit) -> Motions:
    assert unit.view is not None
    motions: Motions = {}
    anchor = unit.anchor
    if isinstance(unit.artist, Text) and getattr(unit.artist, "arrow_patch", None) is None:
        # A text and its box move as one, and keep their size.
        first = unit.primitives[0].points
        places = next(first[name] for name in ("at", "outlines", "corners") if name in first)
        anchor = np.nanmedian(places, axis=0)
    for index, primitive in enumerate(unit.primitives):
        for name, points in primitive.points.items():
            if name == _rigid_part(primitive):
                continue
            for d in (0, 1):
                term = Term(unit.view, points[:, d], None)
                if anchor is not None and name != "clipPath":
                    term = Term(unit.view, np.full(len(points), anchor[d]), np.ones(len(points)))
                motions[index, name, d] = [term]
    return motions


def _rigid_part(primitive: Primitive) -> str | None:
    """Return the name of the points that stay as they are while the others move."""
    points = primitive.points
    if "at" in points and not points["at"].any():
        # A lone shape, such as a band, is drawn as a marker at the origin.
        return "at"
    is_marker = "at" in points and "outlines" in points and points["outlines"].min() < 0
    return "outlines" if is_marker or "span" in points else None


def _mark(unit: Unit, index: int, motions: Motions) -> Json:
    primitive = unit.primitives[index]
    mark = {"confined": unit.motion is Motion.PINNED or None, **primitive.fields, **unit.fields}
    mark["axes"] = unit.view and unit.view.number
    for name, points in primitive.points.items():
        if unit.motion is Motion.PLOTTED and (name == "at" or "at" not in primitive.points):
            mark[name] = _plotted_points(unit.artist)
            continue
        keep = (
            _rectilinear_edges(mark, points)
            if mark["type"] == "mesh" and name == "corners"
            else None
        )
        mark[name] = {}
        for d, dimension in enumerate(DIMENSIONS):
            terms = motions.get((index, name, d), [])
            chosen = keep[d] if keep else slice(None)
            # The points are counted by their longest coordinate, so one must keep its length.
            repeats = not keep and (d == 1 or bool((points[1:, 1] != points[0, 1]).any()))
            sources = [s[chosen, d] for s in _sources(unit, primitive) if len(s) == len(points)]
            mark[name][dimension] = _coordinates(
                points[chosen, d],
                terms,
                chosen,
                sources,
                unit.view,
                d,
                repeats=repeats,
                exact=mark["type"] == "text",
            )
        codes, starts = primitive.paths.get(name, (None, None))
        if codes is not None:
            mark[name]["codes"] = numbers(np.asarray(codes, np.uint8), repeats=False)
        if starts is not None:
            mark[name]["starts"] = numbers(starts.astype(np.uint32), repeats=False)
    return _with_short_style(mark)


def _plotted_points(line: Any) -> Json:
    x, y = np.asarray(line.get_xydata(), float).T
    is_level = holds_throughout(lambda part: (part == y[0]).all(), y)
    # The points are counted by their longest coordinate, so one must keep its length.
    return {"x": {"data": numbers(x, repeats=not is_level)}, "y": {"data": numbers(y)}}


def _with_short_style(mark: Json) -> Json:
    if "fill" in mark:
        mark["fill"] = colors(mark["fill"])
    if mark.get("stroke"):
        mark["stroke"] = {**mark["stroke"], "width": pixels(mark["stroke"]["width"])}
    if mark.get("scale") is not None:
        mark["scale"] = pixels(mark["scale"])
    if "glyphs" in mark:
        numbered = [np.insert(rows, 0, run, axis=1) for run, rows in enumerate(mark["glyphs"])]
        mark["glyphs"] = np.concatenate(numbered)
    return mark


def _rectilinear_edges(mark: Json, points: Array) -> tuple[slice, slice] | None:
    grid = points.reshape(mark["rows"] + 1, mark["columns"] + 1, 2)
    if (grid[..., 0] != grid[:1, :, 0]).any() or (grid[..., 1] != grid[:, :1, 1]).any():
        return None
    mark["rectilinear"] = True
    return slice(0, grid.shape[1]), slice(None, None, grid.shape[1])


def _sources(unit: Unit, primitive: Primitive) -> list[Array]:
    """Return arrays that may be a primitive's data, to be stored exactly and only once."""
    sources = list(primitive.sources)
    if isinstance(unit.artist, Line2D):
        sources.append(np.asarray(unit.artist.get_xydata()))
    elif isinstance(unit.artist, Collection):
        sources.append(np.ma.filled(unit.artist.get_offsets(), np.nan))  # type: ignore[no-untyped-call]
    return sources


def _coordinates(
    home: Array,
    terms: list[Term],
    chosen: slice,
    sources: list[Array],
    view: AxesView | None,
    dimension: int,
    *,
    repeats: bool,
    exact: bool,
) -> Json:
    # Agg places each glyph to a 64th of a pixel, where even slight rounding can show.
    lengths = fine_pixels if exact else pixels
    if len(terms) == 1 and terms[0].view is view and view is not None:
        anchors, pan = terms[0].zoom[chosen], terms[0].pan
        if pan is None or not (np.abs(pan - 1) > 0).any():
            data = _as_data(anchors, sources, view, dimension)
            if data is not None and pan is None:
                return {"data": numbers(data, repeats=repeats)}
            if data is not None:
                if np.ptp(anchors) < 1e-6:
                    data = data[:1]
                return {"data": numbers(data), "offset": lengths(home - anchors, repeats=repeats)}
    follows = [
        {
            "axes": term.view.number,
            "zoom": numbers(term.zoom[chosen]),
            "pan": 1 if term.pan is None else numbers(term.pan[chosen]),
            "within": term.within and term.within.number,
        }
        for term in terms
    ]
    return {
        "offset": (numbers if terms else lengths)(home, repeats=repeats),
        "follows": follows or None,
    }


def _as_data(places: Array, sources: list[Array], view: AxesView, dimension: int) -> Any:
    """Return data values that land on the given pixels, or None if there are none."""

    def lands(values: Array, wanted: Array) -> bool:
        landed = view.to_pixels(values, dimension)
        near = np.abs(landed - wanted) <= 1e-3 + 1e-9 * np.abs(wanted)
        return bool(near.all() or np.where(np.isfinite(wanted), near, ~np.isfinite(landed)).all())

    for values in sources:
        if holds_throughout(lands, values, places):
            return np.asarray(values, float)
    values = np.where(np.isfinite(places), view.to_data(places, dimension), np.nan)
    return values if holds_throughout(lands, values, places) else None
