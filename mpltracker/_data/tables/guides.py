"""Gives rows to the reference lines and shapes that state a result, and notes the others."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..figure_data import FigureData, Rule
from ..series import Series, SeriesColumn

#: A panel with more unnamed marks than this has them as data.
_MOST_NOTED = 6


def place_guides(data: FigureData) -> FigureData:
    for series in data.whole_series_by_axes:
        guides = [each for each in series if each.auxiliary == "guide"]
        unnamed = [each for each in guides if not each.label and not _is_axis(each)]
        named = [each for each in guides if each.label]
        are_many = sum(map(_count, unnamed)) > _MOST_NOTED
        data = data.updated(
            replace(each, auxiliary=None).because(reason)
            for own, reason in (
                (named, "It has a name, so it states a result."),
                (unnamed if are_many else [], "There are too many such marks to be mere guides."),
            )
            for each in own
        )
        data = data if are_many else _with_notes(data, unnamed)
    return data


def _count(guide: Series) -> int:
    return guide.size if guide.is_extra and guide.noun != "polygons" else max(guide.size // 2, 1)


def _is_axis(guide: Series) -> bool:
    """A line through zero only repeats a tick."""
    [first, *others] = guide.columns
    return not others and first.values.array.dtype.kind in "iuf" and not first.values.array.any()


def _with_notes(data: FigureData, guides: list[Series]) -> FigureData:
    exported = [each for each in data.whole_series if not each.auxiliary]
    if not guides or not exported:
        return data
    panel = data.panels[guides[0].view]
    owner = next((each for each in exported if data.panels[each.view] == panel), exported[0])
    where = f" in {panel.name}" if len(set(data.panels.values())) > 1 else ""
    by_style = defaultdict(list)
    for each in guides:
        by_style[each.style].append(
            ", ".join(_spelled(c) for c in each.columns if not np.ma.is_masked(c.values.array))
        )
    for style, places in by_style.items():
        owner = owner.noting(f"Also drawn{where}: {style} at {'; '.join(places)}.")
    notes = (note for each in guides for note in each.notes)
    return data.updated([owner.with_notes(notes)])


def _spelled(column: SeriesColumn) -> str:
    array = np.ma.getdata(column.values.array).reshape(-1)
    values = array[:1] if (array == array[0]).all() else array
    texts = [str(value).removesuffix(".0") for value in values]
    unit = f" {column.values.unit}" if column.values.unit else ""
    listed = texts[0] if len(texts) == 1 else f"[{', '.join(texts)}]"
    return f"{column.role} = {listed}{unit}"


RULES = (Rule("reference lines", place_guides),)
