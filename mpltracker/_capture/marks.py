"""Turns primitives and their motions into the marks of the format."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import cast

import numpy as np
from matplotlib.collections import Collection
from matplotlib.lines import Line2D
from matplotlib.text import Text

from .._document.arrays import Array
from .._document.generated import resolved
from .blocks import holds_throughout
from .encode import colors, fine_pixels, numbers, pixels
from .primitives import Motion, Pattern, Primitive, PrimitiveFields, Unit
from .views import AxesView

#: In pixels.
_SAME_PLACE = 1e-6


@dataclass
class Term:
    """How one coordinate follows one Axes. A ``pan`` of None means that it is plain data."""

    view: AxesView
    zoom: Array
    pan: Array | None
    #: Set where the coordinate marks the limits of ``view`` inside this other Axes.
    within: AxesView | None = None
    #: Set where all the points move with one known value on the axis.
    anchor: float | None = None


#: Terms by the primitive's position, the name of its points, and the dimension.
Motions = dict[tuple[int, str, int], list[Term]]


def unit_outputs(
    unit: Unit, motions: Motions, order: int
) -> Iterator[resolved.Mark | resolved.NoticeOutput]:
    if unit.motion is Motion.PINNED:
        motions = _pinned(unit)
    elif unit.motion is Motion.FIXED:
        motions = {}
    marks = [_mark(unit, index, motions, order + index) for index in range(len(unit.primitives))]
    if unit.receiver:
        unit.receiver(patterns_among(marks))
        return
    yield from filter(_paints, marks)
    axes = unit.view.number if unit.view else None
    for message in unit.notices:
        yield {"type": "notice", "message": message, "axes": axes}


def marks_like(marks: list[Pattern], unit: Unit, later: int) -> list[Pattern]:
    """Copy the marks of a line's model, with the line's own points and a ``later`` order."""
    assert isinstance(unit.artist, Line2D)
    points, copies = _plotted_points(unit.artist), [mark.copy() for mark in marks]
    for mark in copies:
        mark["group"], mark["order"] = unit.fields["group"], mark["order"] + later
        if mark["type"] == "text" or "at" in mark:
            mark["at"] = points
        else:
            mark["outlines"] = {**points}
    return copies


def placed_motions(unit: Unit) -> Motions:
    """Return the motions that a unit's `Placement` gives."""
    view, placement = unit.view, unit.placement
    assert view is not None and placement is not None
    motions: Motions = {}
    for d in (d for d in (0, 1) if placement.in_data[d]):
        anchor = float(placement.anchor[d]) if placement.anchor else None
        pixel = None if anchor is None else view.to_pixels([anchor], d)
        for index, primitive in enumerate(unit.primitives):
            points = primitive.points
            is_at = "at" in points and (placement.has_markers or "outlines" not in points)
            name = "at" if is_at else "outlines" if "outlines" in points else "corners"
            zoom = points[name][:, d] if pixel is None else pixel
            motions[index, name, d] = [Term(view, zoom, None, anchor=anchor)]
    return motions


def patterns_among(outputs: Iterable[resolved.Output]) -> list[Pattern]:
    return [each for each in outputs if each["type"] == "paths" or each["type"] == "text"]


def _paints(mark: resolved.Mark) -> bool:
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


def _mark(unit: Unit, index: int, motions: Motions, order: int) -> resolved.Mark:
    primitive = unit.primitives[index]
    edges = _rectilinear_edges(primitive)
    mark = {
        "confined": unit.motion is Motion.PINNED or None,
        **primitive.fields,
        **_short_style(primitive.fields),
        **unit.fields,
        "axes": unit.view.number if unit.view else None,
        "rectilinear": True if edges else None,
        **{name: _points(unit, index, name, motions, edges) for name in primitive.points},
        "order": order,
    }
    # Only the renderer knows which kind of mark has which fields. The tests check the schema.
    return cast(resolved.Mark, mark)


def _points(
    unit: Unit, index: int, name: str, motions: Motions, edges: tuple[slice, slice] | None
) -> resolved.Outlines:
    """Describe one of a primitive's sets of points. Of a mesh, only the ``edges`` may be needed."""
    primitive = unit.primitives[index]
    is_placing = name == "at" or "at" not in primitive.points
    if unit.motion is Motion.PLOTTED and isinstance(unit.artist, Line2D) and is_placing:
        return {**_plotted_points(unit.artist)}
    points, keep = primitive.points[name], edges if name == "corners" else None

    own = [each for each in _sources(unit, primitive) if len(each) == len(points)]

    def coordinates(d: int) -> resolved.Coordinates:
        chosen = keep[d] if keep else slice(None)
        # The points are counted by their longest coordinate, so one must keep its length.
        repeats = not keep and (d == 1 or not _is_level(points[:, 1]))
        sources = [each[chosen, d] for each in own]
        terms, is_text = motions.get((index, name, d), []), primitive.fields["type"] == "text"
        return _coordinates(
            points[chosen, d], terms, chosen, sources, unit.view, d, repeats=repeats, exact=is_text
        )

    described: resolved.Outlines = {"x": coordinates(0), "y": coordinates(1)}
    codes, starts = primitive.paths.get(name, (None, None))
    if codes is not None:
        described["codes"] = numbers(np.asarray(codes, np.uint8), repeats=False)
    if starts is not None:
        described["starts"] = numbers(starts.astype(np.uint32), repeats=False)
    return described


def _plotted_points(line: Line2D) -> resolved.Points:
    x, y = np.asarray(line.get_xydata(), float).T
    # The points are counted by their longest coordinate, so one must keep its length.
    return {"x": {"data": numbers(x, repeats=not _is_level(y))}, "y": {"data": numbers(y)}}


def _is_level(y: Array) -> bool:
    return len(y) < 2 or bool(y[-1] == y[0] and (len(y) == 2 or (y == y[0]).all()))


def _short_style(
    fields: PrimitiveFields,
) -> dict[str, resolved.Colors | resolved.Numbers | resolved.Stroke | None]:
    """Return the short forms of the fields that have one."""
    short: dict[str, resolved.Colors | resolved.Numbers | resolved.Stroke | None] = {}
    if "fill" in fields:
        short["fill"] = colors(fields["fill"])
    if stroke := fields.get("stroke"):
        short["stroke"] = {**stroke, "width": pixels(stroke["width"])}
    if (scale := fields.get("scale")) is not None:
        short["scale"] = pixels(scale)
    if "glyphs" in fields:
        numbered = [np.insert(rows, 0, run, axis=1) for run, rows in enumerate(fields["glyphs"])]
        short["glyphs"] = np.concatenate(numbered)
    return short


def _rectilinear_edges(primitive: Primitive) -> tuple[slice, slice] | None:
    """If a mesh has straight rows and columns, return the corners that hold its x and its y."""
    fields = primitive.fields
    if fields["type"] != "mesh":
        return None
    grid = primitive.points["corners"].reshape(fields["rows"] + 1, fields["columns"] + 1, 2)
    if (grid[..., 0] != grid[:1, :, 0]).any() or (grid[..., 1] != grid[:, :1, 1]).any():
        return None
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
) -> resolved.Coordinates:
    # Agg places each glyph to a 64th of a pixel, where even slight rounding can show.
    lengths = fine_pixels if exact else pixels
    if terms and (anchor := terms[0].anchor) is not None:
        offsets = home - terms[0].zoom
        if not (np.abs(offsets) > _SAME_PLACE).any():
            return {"data": numbers([anchor] * len(home), repeats=repeats)}
        return {"data": numbers(anchor), "offset": lengths(offsets, repeats=repeats)}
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
    follows: list[resolved.MotionTerm] = [
        {
            "axes": term.view.number,
            "zoom": numbers(term.zoom[chosen]),
            "pan": 1 if term.pan is None else numbers(term.pan[chosen]),
            "within": term.within.number if term.within else None,
        }
        for term in terms
    ]
    return {
        "offset": (numbers if terms else lengths)(home, repeats=repeats),
        "follows": follows or None,
    }


def _as_data(places: Array, sources: list[Array], view: AxesView, dimension: int) -> Array | None:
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
