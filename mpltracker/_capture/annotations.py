"""Annotations that come, go or shift with the view, in ways that drawing again cannot show."""

import contextlib
import functools
from collections.abc import Iterator
from typing import Any, cast

import numpy as np
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.text import Annotation

from .._matplotlib.private import labelled_bar
from .primitives import Motion, Unit


def annotation_context(unit: Unit) -> Any:
    """Note an annotation's rules in its unit. Return a context that draws it whatever the view."""
    if not isinstance(unit.artist, Annotation | AnnotationBbox) or unit.view is None:
        return None
    artist = cast(Any, unit.artist)
    if (bar := labelled_bar(artist)) is not None:
        box = bar.get_window_extent()
        if not all(artist.axes.bbox.padded(1e-6).contains(*corner) for corner in box.get_points()):
            return None
        unit.fields["centredIn"] = bar.get_bbox().extents.tolist()
        return functools.partial(_centred_in, bar)
    if not isinstance(artist.xycoords, str) or artist.xycoords != "data":
        return None
    place = np.array(
        [artist.convert_xunits(artist.xy[0]), artist.convert_yunits(artist.xy[1])], float
    )
    if not np.isfinite(place).all():
        return None
    if isinstance(unit.artist, AnnotationBbox) and _keeps_its_distance(artist):
        # Its picture is resampled for each place, so no two drawings are alike.
        unit.motion, unit.fields["confined"] = Motion.PINNED, None
        unit.anchor = artist.axes.transData.transform(place.reshape(-1))
    if artist.get_annotation_clip() is False:
        return None
    unit.fields["when"] = dict(zip("xy", place.reshape(-1).tolist(), strict=True))
    return _unclipped


def _keeps_its_distance(box: Any) -> bool:
    is_on_point = (
        isinstance(box.boxcoords, str)
        and box.boxcoords == "data"
        and np.array_equal(box.xybox, box.xy)
    )
    return is_on_point or str(box.boxcoords).startswith("offset")


@contextlib.contextmanager
def _centred_in(bar: Any, annotation: Annotation) -> Iterator[None]:
    before, annotation.xycoords = annotation.xycoords, bar
    try:
        yield
    finally:
        annotation.xycoords = before


@contextlib.contextmanager
def _unclipped(annotation: Annotation) -> Iterator[None]:
    before = annotation.get_annotation_clip()
    annotation.set_annotation_clip(False)
    try:
        yield
    finally:
        annotation.set_annotation_clip(before)
