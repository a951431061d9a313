"""Turns the parts of a recorded mark into matplotlib's paths, colours and fonts."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, Normalize, to_hex, to_rgba_array
from matplotlib.font_manager import FontProperties
from matplotlib.image import interpolations_names
from matplotlib.path import Path

from .._capture.glyphs import FACE_FIELDS
from .._document.arrays import Array
from .._document.errors import InputError
from .._document.generated import resolved

NO_STROKE: resolved.Stroke = {"color": np.empty((0, 4)), "width": 0, "cap": "butt", "join": "round"}


def colors_of(value: resolved.Colors | None) -> Array:
    if value is None:
        return np.empty((0, 4))
    return to_rgba_array(value) if isinstance(value, str) else np.reshape(value, (-1, 4)) / 255


def first_color(value: resolved.Colors | None) -> str:
    rows = colors_of(value)
    return to_hex(tuple(rows[0]), keep_alpha=rows[0][3] < 1) if len(rows) else "none"


def numbers_of(given: resolved.Numbers | None, default: float) -> Array:
    return np.ravel(default if given is None else given)


def in_points(pixels: resolved.Numbers, dpi: float) -> Array:
    """Undo the rounding of recorded lengths, which were nearly always round in points."""
    return np.asarray(np.round(np.ravel(pixels).astype(float) * 72 / dpi, 3))


def dashes_of(stroke: resolved.Stroke, dpi: float) -> list[tuple[float, list[float] | None]]:
    return [
        (in_points(each["offset"], dpi)[0], in_points(each["pattern"], dpi).tolist() or None)
        for each in stroke.get("dashes") or [{"offset": 0, "pattern": []}]
    ]


def terms_of(points: resolved.Points) -> tuple[Array, Array]:
    """Return the part of some points that is data, and the part that is pixels."""
    sides = points["x"], points["y"]
    terms = [[numbers_of(side.get("data"), 0), numbers_of(side.get("offset"), 0)] for side in sides]
    count = max(len(term) for pair in terms for term in pair)
    data, offsets = (np.column_stack([np.resize(pair[k], count) for pair in terms]) for k in (0, 1))
    return data.astype(float), offsets


def pixels_of(points: resolved.Points, scales: Axes | None, unit: float = 1) -> Array:
    """``scales`` places the data, and ``unit`` is the size of a recorded pixel now."""
    data, offsets = terms_of(points)
    in_data = ["data" in points["x"], "data" in points["y"]]
    placed = scales.transData.transform(data) if scales and any(in_data) else 0
    return np.asarray(np.where(in_data, placed, 0) + offsets * unit)


def paths_of(outlines: resolved.Outlines, vertices: Array) -> list[Path]:
    starts = numbers_of(outlines.get("starts"), 0).astype(int)[1:]
    codes = np.split(numbers_of(outlines["codes"], 0), starts) if "codes" in outlines else None
    try:
        return [Path(part, codes and codes[n]) for n, part in enumerate(np.split(vertices, starts))]
    except ValueError as error:
        raise InputError("the recording is damaged: a path does not fit its codes") from error


def grid_of(mark: resolved.MeshMark, corners: Array) -> Array:
    rows, columns = mark["rows"], mark["columns"]
    if mark.get("rectilinear"):
        corners = np.dstack(np.meshgrid(corners[: columns + 1, 0], corners[: rows + 1, 1]))
    return corners.reshape(rows + 1, columns + 1, 2)


def font_of(mark: resolved.TextMark, dpi: float) -> FontProperties:
    face, font = mark.get("face") or {}, FontProperties(size=in_points(mark["size"], dpi)[0])
    for name in FACE_FIELDS:
        if name in face:
            getattr(font, f"set_{name}")(face[name])
    return font


def interpolation_of(mark: resolved.ImageMark) -> str:
    """Before matplotlib 3.10, "auto" was called "antialiased"."""
    name = mark["interpolation"]
    return "antialiased" if name == "auto" and name not in interpolations_names else name


def colormap_of(colormap: resolved.Colormap) -> dict[str, object]:
    """Return the properties ``cmap`` and ``norm`` of an image."""
    # matplotlib cuts colours down to bytes. The margin keeps each at its recorded byte.
    *palette, under, over, bad = np.minimum(colors_of(colormap["palette"]) + 1e-4, 1)
    return {
        "cmap": ListedColormap(palette).with_extremes(under=under, over=over, bad=bad),
        "norm": Normalize(colormap["range"][0], colormap["range"][1]),
    }
