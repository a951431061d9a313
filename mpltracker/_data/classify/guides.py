"""Keeps guide lines and the stand-ins for a legend out of the table."""

import numpy as np

from ..columns import by_axes
from ..series import Series, Shape, floats
from ..styles import has_marker
from .parts import stroke_ends

#: More short strokes than this are data, such as the spans of a timeline.
_MOST_SHORT_GUIDES = 4


def set_guides_aside(series: list[Series]) -> None:
    for own in by_axes(series):
        blanks = [each for each in own if _is_blank(each)]
        for each in blanks if len(blanks) < len(own) else ():
            each.is_part = True
        rules = [each for each in own if not each.is_part and _is_rule(each)]
        data = [s for s in own if s not in rules and not s.is_part and not s.aside and s.size > 2]
        if not rules or not data:
            continue
        few = sum(each.size // 2 for each in rules) <= _MOST_SHORT_GUIDES
        for each in rules:
            if few or _spans_data(each, data):
                each.aside = "guide"


def _is_blank(series: Series) -> bool:
    """Whether it is a stand-in with no point that can be drawn."""
    if series.size > 2 or series.shape not in (Shape.LINE, Shape.POINTS, Shape.BARS):
        return False
    return series.at is not None and not np.isfinite(series.tips()).all(axis=1).any()


def _is_rule(series: Series) -> bool:
    """Whether it is unnamed straight lines: level, upright, or where x equals y."""
    if series.label or (series.hint and series.hint.run) or series.at is None:
        return False
    if series.shape is Shape.LINE and series.size == 2 and not has_marker(series.artist):
        return stroke_ends(series) is not None or np.array_equal(*series.at)
    ends = stroke_ends(series)
    return (
        ends is not None
        and not np.ptp(ends[2])
        and not np.ptp(ends[3])
        and not series.find("value")
    )


def _spans_data(rule: Series, data: list[Series]) -> bool:
    """Whether it runs across all of the data, as a grid line does."""
    ends = stroke_ends(rule)
    if ends is None:
        return True
    along, reach = 1 - ends[0], sorted((ends[2][0], ends[3][0]))
    places = [floats(each.at[along]) for each in data if each.at]
    return bool(places) and all(
        reach[0] <= np.nanmin(p) and np.nanmax(p) <= reach[1] for p in places
    )
