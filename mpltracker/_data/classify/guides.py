"""Keeps guide lines and the proxy artists of a legend out of the table."""

import math
from dataclasses import replace

import numpy as np

from ..._record.log.metadata import LibraryCall
from ..arrays import floats
from ..figure_data import axes_rule
from ..series import Series, Shape
from ..styles import has_marker
from .strokes import stroke_ends

#: More short strokes than this are data, such as the spans of a timeline.
_MOST_SHORT_GUIDES = 4


def drop_proxies(series: list[Series]) -> list[Series]:
    """Leave out the empty artists that people draw only to give a legend its keys."""
    blanks = [each for each in series if _is_blank(each)]
    return [replace(each, is_part=True) for each in blanks if len(blanks) < len(series)]


def set_guides_aside(series: list[Series]) -> list[Series]:
    if all(each.size <= 2 for each in series):
        return []
    lines = [each for each in series if _is_unnamed_straight_line(each)]
    straight = set(lines)
    data = [
        each for each in series if each not in straight and not each.auxiliary and each.size > 2
    ]
    are_few = sum(each.size // 2 for each in lines) <= _MOST_SHORT_GUIDES
    guides = [each for each in lines if data and (are_few or _spans_data(each, data))]
    return [replace(each, auxiliary="guide") for each in guides]


def _is_blank(series: Series) -> bool:
    if series.size > 2 or series.shape not in (Shape.LINE, Shape.POINTS, Shape.BARS):
        return False
    if series.at is None:
        return False
    return not any(all(map(math.isfinite, point)) for point in series.tips().tolist())


def _is_unnamed_straight_line(series: Series) -> bool:
    """A guide is level, upright, or the diagonal on which x equals y."""
    if series.label or series.library.last(LibraryCall) or series.at is None:
        return False
    if series.shape is Shape.LINE and series.size == 2 and not has_marker(series.artist):
        return stroke_ends(series) is not None or np.array_equal(series.at[0], series.at[1])
    ends = stroke_ends(series)
    return (
        ends is not None
        and not np.ptp(ends.starts)
        and not np.ptp(ends.ends)
        and not series.find("value")
    )


def _spans_data(line: Series, data: list[Series]) -> bool:
    """Whether a line runs across all of the data, as a grid line does."""
    ends = stroke_ends(line)
    if ends is None:
        return True
    along, reach = 1 - ends.across, sorted((ends.starts[0], ends.ends[0]))
    places = [floats(each.at[along]) for each in data if each.at]
    return bool(places) and all(
        reach[0] <= np.nanmin(p) and np.nanmax(p) <= reach[1] for p in places
    )


RULES = (axes_rule("guides", drop_proxies), axes_rule("guides", set_guides_aside))
