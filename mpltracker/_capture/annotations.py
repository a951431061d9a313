"""Annotations that come, go or shift with the view, in ways that drawing again cannot show."""

import contextlib
import functools
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.patches import Rectangle
from matplotlib.text import Annotation

from .._document.arrays import Array
from .._matplotlib.private import labelled_bar
from .primitives import Motion, Unit

_Annotation = Annotation | AnnotationBbox


def annotation_context(unit: Unit) -> Callable[[], contextlib.AbstractContextManager[None]] | None:
    """Note when an annotation is shown, and return a context in which it draws in any view."""
    artist = unit.artist
    if not isinstance(artist, _Annotation) or unit.view is None or artist.axes is None:
        return None
    if (bar := labelled_bar(artist)) is not None:
        box = bar.get_window_extent()
        if not all(artist.axes.bbox.padded(1e-6).contains(*corner) for corner in box.get_points()):
            return None
        unit.fields["centredIn"] = bar.get_bbox().get_points().reshape(-1).tolist()
        return functools.partial(_centred_in, bar, artist)
    if not isinstance(artist.xycoords, str) or artist.xycoords != "data":
        return None
    place = unitless_position(artist, artist.xy)
    if not np.isfinite(place).all():
        return None
    if isinstance(artist, AnnotationBbox) and _keeps_its_distance(artist):
        # The box's image is resampled for each place, so two drawings cannot be compared.
        unit.motion, unit.fields["confined"] = Motion.PINNED, None
        unit.anchor = artist.axes.transData.transform(place.reshape(-1))
    if artist.get_annotation_clip() is False:
        return None
    x, y = place.reshape(-1).tolist()
    unit.fields["when"] = {"x": x, "y": y}
    return functools.partial(_unclipped, artist)


def unitless_position(artist: Artist, position: Sequence[float]) -> Array:
    """Return a position in data as numbers, also where it is a date or a category."""
    return np.array([artist.convert_xunits(position[0]), artist.convert_yunits(position[1])], float)


def _keeps_its_distance(box: AnnotationBbox) -> bool:
    is_on_point = (
        isinstance(box.boxcoords, str)
        and box.boxcoords == "data"
        and np.array_equal(box.xybox, box.xy)
    )
    return is_on_point or str(box.boxcoords).startswith("offset")


@contextlib.contextmanager
def _centred_in(bar: Rectangle, annotation: _Annotation) -> Iterator[None]:
    before, annotation.xycoords = annotation.xycoords, bar
    try:
        yield
    finally:
        annotation.xycoords = before


@contextlib.contextmanager
def _unclipped(annotation: _Annotation) -> Iterator[None]:
    before = annotation.get_annotation_clip()
    annotation.set_annotation_clip(False)
    try:
        yield
    finally:
        annotation.set_annotation_clip(before)
