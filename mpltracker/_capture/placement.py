"""Reads from its transform how one of matplotlib's own artists follows a zoom.

Each function returns None where it cannot be sure. Such an artist is drawn again to find out.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from matplotlib import collections, contour, patches, transforms
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Tick, XTick, YTick
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.spines import Spine
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Transform

from .._matplotlib.private import transform_parts
from .annotations import unitless_position
from .primitives import Placement

_FIXED = Placement((False, False))
_BLENDED = (transforms.BlendedGenericTransform, transforms.BlendedAffine2D)
_COMPOSITE = (transforms.CompositeGenericTransform, transforms.CompositeAffine2D)


class _Coordinates(NamedTuple):
    in_data: tuple[bool, bool]
    #: Whether a fixed distance is added, as it is to a tick's label.
    is_shifted: bool = False


def placement_of(artist: Artist, axes: Axes) -> Placement | None:
    # A subclass may draw in any way, so only the exact class counts.
    find = _BY_CLASS.get(type(artist))
    return find(artist, axes) if find and not artist.get_path_effects() else None


def _coordinates(transform: Transform, axes: Axes) -> _Coordinates | None:
    if transform is axes.transData:
        return _Coordinates((True, True))
    if transform is axes.transAxes or type(transform) is transforms.IdentityTransform:
        return _Coordinates((False, False))
    parts = transform_parts(transform) or []
    if type(transform) in _BLENDED:
        x, y = (_coordinates(part, axes) for part in parts)
        if x and y:
            return _Coordinates((x.in_data[0], y.in_data[1]), x.is_shifted or y.is_shifted)
    elif type(transform) in _COMPOSITE and type(parts[1]) is transforms.ScaledTranslation:
        first, shift = _coordinates(parts[0], axes), transform_parts(parts[1]) or []
        if first and shift[1] is axes.figure.dpi_scale_trans:
            return _Coordinates(first.in_data, is_shifted=True)
    return None


def _shape(transform: Transform, axes: Axes, *, has_markers: bool = False) -> Placement | None:
    """Place something that has each of its points in the coordinates of ``transform``."""
    found = _coordinates(transform, axes)
    if found is None or (found.is_shifted and any(found.in_data)):
        return None
    return Placement(found.in_data, has_markers=has_markers)


def _line(line: Line2D, axes: Axes) -> Placement | None:
    is_marked_throughout = line.get_markevery() is None
    return _shape(line.get_transform(), axes, has_markers=True) if is_marked_throughout else None


def _patch(patch: patches.Patch, axes: Axes) -> Placement | None:
    return _shape(patch.get_data_transform(), axes)


def _image(image: AxesImage, axes: Axes) -> Placement | None:
    return _shape(image.get_transform(), axes)


def _shapes(collection: collections.Collection, axes: Axes) -> Placement | None:
    is_unmoved = type(collection.get_offset_transform()) is transforms.IdentityTransform
    if not is_unmoved or len(collection.get_transforms()) or np.any(collection.get_offsets()):
        return None
    return _shape(collection.get_transform(), axes)


def _scatter(points: collections.PathCollection, axes: Axes) -> Placement | None:
    if type(points.get_transform()) is not transforms.IdentityTransform:
        return None
    return _shape(points.get_offset_transform(), axes, has_markers=True)


def _spine(spine: Spine, axes: Axes) -> Placement | None:
    """Without bounds, a spine runs from one end of the view to the other."""
    across = {"left": 0, "right": 0, "bottom": 1, "top": 1}.get(spine.spine_type)
    found = _coordinates(spine.get_data_transform(), axes)
    is_known = found is not None and across is not None and spine.get_bounds() is None
    return _FIXED if is_known and found and found.in_data == (across == 1, across == 0) else None


def _text(text: Text, axes: Axes) -> Placement | None:
    found = _coordinates(text.get_transform(), axes)
    if found is None or _changes_shape(text):
        return None
    x, y = text.get_unitless_position()
    return Placement(found.in_data, (x, y))


def _changes_shape(text: Text) -> bool:
    return text.get_wrap() or text.get_transform_rotates_text()


def _annotation(note: Annotation, axes: Axes) -> Placement | None:
    point, place = note.xycoords, note.anncoords
    is_plain = isinstance(point, str) and isinstance(place, str) and note.arrow_patch is None
    if not is_plain or _changes_shape(note) or point != "data":
        return None
    if str(place).startswith("offset "):
        x, y = unitless_position(note, note.xy).reshape(-1).tolist()
    elif place == "data":
        x, y = note.get_unitless_position()
    else:
        return None
    return Placement((True, True), (x, y))


def _tick(tick: Tick, axes: Axes) -> Placement | None:
    dimension, place = int(type(tick) is YTick), float(tick.get_loc())
    along = (dimension == 0, dimension == 1)
    for part in (tick.gridline, tick.tick1line, tick.tick2line, tick.label1, tick.label2):
        if not part.get_visible():
            continue
        found = placement_of(part, axes) if "draw" not in vars(part) else None
        is_elsewhere = found and found.anchor and found.anchor[dimension] != place
        if found is None or found.in_data != along or is_elsewhere:
            return None
    return Placement(along, (place, place), has_markers=True)


_PATCHES = (
    patches.Circle,
    patches.Ellipse,
    patches.FancyArrow,
    patches.PathPatch,
    patches.Polygon,
    patches.Rectangle,
    patches.StepPatch,
    patches.Wedge,
)
_COLLECTIONS = (
    collections.EventCollection,
    collections.LineCollection,
    collections.PatchCollection,
    collections.PolyCollection,
    collections.PolyQuadMesh,
    collections.QuadMesh,
    contour.QuadContourSet,
    # matplotlib 3.10 gave bands a class of their own.
    getattr(collections, "FillBetweenPolyCollection", collections.PolyCollection),
)
_BY_CLASS: dict[type, Callable[[Any, Axes], Placement | None]] = {
    Annotation: _annotation,
    AxesImage: _image,
    Line2D: _line,
    Spine: _spine,
    Text: _text,
    XTick: _tick,
    YTick: _tick,
    collections.PathCollection: _scatter,
    **dict.fromkeys(_PATCHES, _patch),
    **dict.fromkeys(_COLLECTIONS, _shapes),
}
