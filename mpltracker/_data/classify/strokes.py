"""Joins error bars that were drawn as plain lines, and the stems of lollipops, to their points."""

from typing import NamedTuple

import numpy as np

from ..._document.arrays import Array
from ..arrays import floats
from ..figure_data import axes_rule
from ..series import Series, Shape
from ..styles import has_marker, marker_of
from .intervals import error_columns, owners_among, rounded, with_interval


class Strokes(NamedTuple):
    """Upright or level strokes."""

    #: The axis on which the strokes stand side by side.
    across: int
    places: Array
    starts: Array
    ends: Array


def join_strokes(series: list[Series]) -> list[Series]:
    exported = [each for each in series if not each.auxiliary]
    free = {each: found for each in exported if (found := stroke_ends(each))}
    changed: list[Series] = []
    for owner in [each for each in owners_among(exported) if free and each not in free]:
        for across in [owner.across] if owner.shape is Shape.BARS else (0, 1):
            strokes = {each: found for each, found in free.items() if found.across == across}
            has_enough = 1 < owner.size <= sum(len(each.places) for each in strokes.values())
            if has_enough and (joined := _joined(owner, across, strokes)):
                widened, parts = joined
                owner, *absorbed = widened.absorbing(*parts)
                changed += [owner, *absorbed]
                free = {each: found for each, found in free.items() if each not in parts}
    return changed


def stroke_ends(series: Series) -> Strokes | None:
    is_stroke = series.shape is Shape.LINE and series.size == 2 and not error_columns(series)
    if not (is_stroke or series.shape is Shape.STROKES) or series.at is None:
        return None
    if is_stroke and has_marker(series.artist) and marker_of(series.artist) not in ("_", "|"):
        return None
    x, y = floats(series.at[0]), floats(series.at[1])
    for across, places, values in ((0, x, y), (1, y, x)):
        # A loop may draw thousands of single strokes, and two numbers compare faster than arrays.
        is_straight = places[0] == places[1] if is_stroke else (places[::2] == places[1::2]).all()
        if is_straight:
            return Strokes(across, places[::2], values[::2], values[1::2])
    return None


def _joined(
    owner: Series, across: int, strokes: dict[Series, Strokes]
) -> tuple[Series, list[Series]] | None:
    """Return the owner with any interval that the strokes give it, and the strokes' series."""
    tips, along = owner.tips(), 1 - across
    row_at = {place: row for row, place in enumerate(rounded(tips[:, [across]]))}
    taken, parts = np.full((owner.size, 2), np.nan), []
    for part, (_, places, starts, ends) in strokes.items():
        rows = np.array([row_at.get(place, -1) for place in rounded(places[:, None])])
        values = tips[rows, along]
        spans = (np.minimum(starts, ends) <= values) & (values <= np.maximum(starts, ends))
        if (rows >= 0).all() and spans.all() and np.isnan(taken[rows]).all():
            taken[rows] = np.column_stack([starts, ends])
            parts.append(part)
    values = tips[:, along]
    # A line that happens to cross a curve is not an error bar, so every row must have its own.
    if len(row_at) < owner.size or np.isnan(taken).any() or owner.find(f"{'xy'[along]}_low"):
        return None
    on_end = (taken == values[:, None]).all(axis=0)
    spread = np.ptp(taken, axis=0)
    # Lines that drop from the points to an axis, or to a fit, start at the points.
    touches = (taken == values[:, None]).sum(axis=1) == 1
    if not on_end.any() and spread.any() and touches.mean() < 0.5:
        owner = with_interval(owner, along, slice(None), taken.min(axis=1), taken.max(axis=1))
        return owner.because(
            "A stroke runs through each of its points, as an error bar does."
        ), parts
    are_stems = on_end.any() and not spread[~on_end].any() and owner.shape is not Shape.LINE
    reason = "The strokes that lead to its points are only stems."
    return (owner.because(reason), parts) if are_stems else None


RULES = (axes_rule("error bars and bands", join_strokes),)
