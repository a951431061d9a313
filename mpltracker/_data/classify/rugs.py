"""Finds rugs: rows of small marks whose distance from the axis is only a choice of drawing."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..._document.arrays import Array
from ..arrays import floats
from ..columns import as_unexplained, is_plain
from ..figure_data import axes_rule
from ..series import Series, SeriesColumn, Shape
from ..styles import marker_name
from .strokes import stroke_ends

RUG_OFFSET = "Where the marks of a rug are drawn, which is a choice of layout."
#: The marker that stands across each axis, by the dimension that a rug's offset lies in.
_TICKS = ("horizontal ticks", "vertical ticks")
#: A rug that is jittered by more than this share of the data's range could be data.
_THICKEST = 0.1
#: So could marks that lie further below zero than this share of the data's height.
_FURTHEST = 0.25
_FEWEST_STROKES = 5


def flag_rug_offsets(series: list[Series]) -> Iterator[Series]:
    drawn = [each for each in series if each.at and not each.auxiliary]
    points = [each for each in drawn if each.shape is Shape.POINTS and each.size > 2]
    others = [each for each in drawn if each.shape not in (Shape.POINTS, Shape.GRID)]
    for each in points if others else ():
        for dimension in (1, 0):
            offset = each.find("xy"[dimension])
            if (
                offset
                and is_plain(offset)
                and _is_rug(each, others, dimension, is_alone=len(points) == 1)
            ):
                yield _flagged(each, offset)
                break


def flag_stroked_rugs(series: list[Series]) -> Iterator[Series]:
    """A rug is also drawn as many short upright strokes, in one call or in a loop."""
    alike = defaultdict(list)
    for each in series:
        ends = None if each.auxiliary else stroke_ends(each)
        if ends and not ends.across and not (np.ptp(ends.starts) or np.ptp(ends.ends)):
            alike[ends.starts[0], ends.ends[0]].append(each)
    for strokes in alike.values():
        if sum(each.size // 2 for each in strokes) < _FEWEST_STROKES:
            continue
        own = set(strokes)
        others = [s for s in series if s.at and not s.auxiliary and s not in own]
        if others and _hugs_edge(_places(strokes[:1], 1), _places(others, 1)):
            for each in strokes:
                if (offset := each.find("y")) and is_plain(offset):
                    yield _flagged(each, offset)


def _hugs_edge(own: Array, data: Array) -> bool:
    reach = _THICKEST * np.ptp(data) if data.size else 0
    if np.ptp(own) > reach or not reach:
        return False
    return bool(own.max() <= data.min() + reach or own.min() >= data.max() - reach)


def _flagged(series: Series, offset: SeriesColumn) -> Series:
    flagged = series.replacing(offset, as_unexplained(offset, RUG_OFFSET))
    return flagged.because("Its marks lie in a row beside the data, so they are a rug.")


def _is_rug(marks: Series, others: list[Series], dimension: int, *, is_alone: bool) -> bool:
    own, data = _places([marks], dimension), _places(others, dimension)
    if not own.size or not data.size or np.ptp(own) > _THICKEST * np.ptp(data):
        return False
    is_below, is_above = own.max() <= data.min(), own.min() >= data.max()
    if marker_name(marks.artist) == _TICKS[dimension]:
        return bool(is_below or is_above or (own == 0).all())
    # Other markers may be data, such as the zeros of a yes-or-no outcome, which has its ones too.
    lowest = -_FURTHEST * data.max()
    is_under_density = dimension == 1 and data.min() >= 0 and lowest <= own.max() < 0
    is_on_axis = dimension == 1 and is_alone and is_below and not own.any()
    return bool(is_under_density or is_on_axis)


def _places(series: list[Series], dimension: int) -> Array:
    ends = [places for each in series for places in (each.at, each.base) if places]
    found = np.concatenate([floats(places[dimension]).reshape(-1) for places in ends])
    return np.asarray(found[np.isfinite(found)])


RULES = (axes_rule("rugs", flag_rug_offsets), axes_rule("rugs", flag_stroked_rugs))
