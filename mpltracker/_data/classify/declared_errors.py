"""Joins what a library has said to be errors to the nearest series of the same call."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..._record.log.metadata import LibraryCall, Purpose
from ..arrays import floats
from ..figure_data import axes_rule
from ..series import Series, Shape
from .intervals import error_columns, with_band, with_interval


def join_declared_errors(series: list[Series]) -> Iterator[Series]:
    owners: dict[LibraryCall, Series] = {}
    waiting: dict[LibraryCall, list[Series]] = defaultdict(list)
    for each in series:
        call = each.library.last(LibraryCall)
        if call is None:
            continue
        if each.library.says(Purpose.ERROR):
            waiting[call].append(each)
        else:
            owners[call] = each
        # Errors that are drawn before their owner wait for it.
        for part in waiting.pop(call, ()) if call in owners else ():
            if owner := _with_errors(owners[call], part):
                owners[call], absorbed = owner.absorbing(part)
                yield from (owners[call], absorbed)


def _with_errors(owner: Series, part: Series) -> Series | None:
    """Return None if the errors do not fit the owner's rows."""
    errors = error_columns(part)
    if (errors or part.shape is Shape.BAND) and part.size != owner.size:
        return None
    if part.shape is Shape.BAND:
        return with_band(owner, part, None)
    if errors:
        return owner.adding(*(c for c in errors if np.isfinite(floats(c.values.array)).any()))
    if part.shape is not Shape.LINE or not np.isfinite(points := part.tips()).all(axis=1).any():
        return owner
    across = owner.library.categorical_dimension or 0
    places, values = points[:, across], points[:, 1 - across]
    middle = np.median(places[np.isfinite(places)])
    row = int(np.nanargmin(np.abs(owner.tips()[:, across] - middle)))
    return with_interval(owner, 1 - across, [row], np.nanmin(values), np.nanmax(values))


RULES = (axes_rule("error bars and bands", join_declared_errors),)
