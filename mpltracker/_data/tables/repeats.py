"""Keeps one copy of data that is drawn twice, such as a line and its markers."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from ..figure_data import FigureData, Rule
from ..series import Series, SeriesColumn, Shape
from .meaning import SELF_EXPLAINED, same_values, words_for

_MAIN_ROLES = ("x", "y", "z", "value", "median", "x_low", "y_low", *SELF_EXPLAINED)
#: Fewer rows than this may be equal in two panels by chance.
_FEWEST_ROWS = 3
_MOST_LISTED = 6


def keep_one_copy(data: FigureData) -> FigureData:
    alike = defaultdict(list)
    for each in data.whole_series:
        if not each.auxiliary:
            alike[_fingerprint(each)].append(each)
    changed, notes = [], []
    looks = Counter((each.view, each.style) for each in data.whole_series for _ in each.represented)
    for candidates in (own for own in alike.values() if len(own) > 1):
        copies: dict[Series, list[Series]] = {}
        for each in sorted(candidates, key=lambda s: _preference(s, data, looks[s.view, s.style])):
            kept = next((other for other in copies if _repeats(each, other, data)), None)
            copies.setdefault(kept or each, []).extend([each] if kept else [])
        for kept, repeats in copies.items():
            changed += [replace(each, auxiliary="repeated") for each in repeats]
            if repeats:
                changed.append(_with_repeats(kept, repeats))
                notes.append((kept, repeats, _note(kept, repeats, data)))
    return _with_notes(data.updated(changed), notes)


def _with_notes(data: FigureData, notes: list[tuple[Series, list[Series], str]]) -> FigureData:
    """A reader looks for a repeat in a table of its own panel, so that gets the note too."""
    series = {each.order: each for each in data.whole_series if not each.auxiliary}
    firsts = {each.view: order for order, each in reversed(series.items())}
    for kept, repeats, text in notes:
        orders = {kept.order, *(firsts[each.view] for each in repeats if each.view in firsts)}
        series.update({order: series[order].noting(text) for order in orders if text})
    return data.updated(series.values())


def _compared(series: Series) -> list[SeriesColumn]:
    """An image and its contours are one grid, though they may place its cells a little apart."""
    is_grid = series.shape is Shape.GRID
    return [c for c in series.columns if not (is_grid and c.dimension is not None)]


def _fingerprint(series: Series) -> Hashable:
    def sample(column: SeriesColumn) -> Hashable:
        flat = np.ma.getdata(column.values.array).flat
        values = flat[:: max(len(flat) // 4, 1)]
        return (values.astype(float) if values.dtype.kind in "iuf" else values).tobytes()

    main = [column for column in _compared(series) if column.role in _MAIN_ROLES]
    main = [c for c in main if not (c.role.endswith("_low") and series.find(c.role[0]))]
    return series.size, frozenset(map(sample, main or _compared(series)))


def _preference(series: Series, data: FigureData, look_alikes: int) -> tuple[object, ...]:
    """Prefer the copy that says the most, is read first, and is the easiest to pick out."""
    worded = sum(bool(words_for(column, series, data)) for column in series.columns)
    is_image = series.plot.function in ("imshow", "matshow")
    place = data.panels[series.view].number
    return (
        -len(_compared(series)),
        not series.label,
        -worded,
        place,
        look_alikes,
        is_image,
        series.order,
    )


def _repeats(series: Series, kept: Series, data: FigureData) -> bool:
    if series.label and kept.label and series.label != kept.label:
        return False
    is_apart = data.panels[series.view] != data.panels[kept.view]
    is_small = series.size < _FEWEST_ROWS
    if is_apart and (is_small or _is_flat(series)):
        return False
    if is_small and series.style == kept.style:
        # A loop that draws a mark for each observation draws equal ones twice.
        return False

    def matches(own: SeriesColumn, other: SeriesColumn) -> bool:
        words = words_for(own, series, data), words_for(other, kept, data)
        is_same_role = own.role == other.role and (not all(words) or words[0] == words[1])
        is_transposed = {own.role, other.role} == {"x", "y"} and words[0] == words[1] != ""
        same_unit = own.values.unit == other.values.unit
        return (is_same_role or is_transposed) and same_unit and same_values(own, other)

    return all(any(matches(own, other) for other in kept.columns) for own in _compared(series))


def _is_flat(series: Series) -> bool:
    values = series.find("value") or series.find("yx"[series.across]) or series.columns[-1]
    array = np.ma.getdata(values.values.array)
    return bool((array == array.flat[0]).all())


def _with_repeats(kept: Series, repeats: list[Series]) -> Series:
    shown = (artist for each in repeats for artist in (each.artist, *each.parts))
    notes = (note for each in repeats for note in each.notes)
    return replace(kept, parts=(*kept.parts, *shown), notes=(*kept.notes, *notes))


def _note(kept: Series, repeats: list[Series], data: FigureData) -> str:
    def where(series: Series) -> str:
        is_apart = any(data.panels[each.view] != data.panels[kept.view] for each in repeats)
        return (
            f"{series.style} in {data.panels[series.view].name}" if is_apart else str(series.style)
        )

    places = [place for place in dict.fromkeys(map(where, repeats)) if place != where(kept)]
    more = f"; and {len(places) - _MOST_LISTED} more" if len(places) > _MOST_LISTED else ""
    listed = "; ".join(places[:_MOST_LISTED]) + more
    text = (
        f"The values of “{kept.label or where(kept)}” are given once, and also drawn as: {listed}."
    )
    return text if places else ""


RULES = (Rule("repeated data", keep_one_copy),)
