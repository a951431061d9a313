"""Names series after their groups, and points after the text beside them."""

from collections import Counter
from typing import Any

import numpy as np
from matplotlib.text import Annotation

from ..._document.arrays import Array
from ..._record.log.values import Values
from ..columns import by_axes, group_column, is_constant, one_line, picked
from ..decode.numbers import read_number
from ..series import Column, Series, Shape, column, floats
from ..styles import has_marker

_MOST_NAMED_POINTS = 5000


def name_by_groups(series: list[Series]) -> None:
    for each in series:
        groups = [c for c in each.columns if c.channel not in (None, "panel") and is_constant(c)]
        # In a strip plot, a category's only point has a hue, which is not that of a group.
        groups = [c for c in groups if not (each.hint and c.channel in each.hint.has_rows)]
        text = ", ".join(dict.fromkeys(str(c.values.array[0]) for c in groups))
        if text and each.label != text:
            each.label = f"{text} {each.label}" if each.label else text
        each.columns = [c for c in each.columns if not _is_needless(c, each, groups)]
    for own in by_axes([each for each in series if each.label and not each.is_part]):
        _add_shared_names(own)


def _add_shared_names(series: list[Series]) -> None:
    """Series get names that differ, so those that one key stands for need a column to say so."""
    counts = Counter((each.label, each.shape) for each in series)
    plain = [each for each in series if not each.find("group")]
    if any(each.is_keyed and counts[each.label, each.shape] > 1 for each in plain):
        for each in plain:
            each.columns.insert(
                0, group_column(Values(np.array([one_line(str(each.label))])), None)
            )


def _is_needless(own: Column, series: Series, groups: list[Column]) -> bool:
    """Whether a variable's column would only repeat the series' name, or an earlier column."""
    if not own.label:
        return own in groups
    return own.channel is not None and own is not next(
        c for c in series.columns if c.label == own.label
    )


def name_points(series: list[Series]) -> None:
    for own in by_axes(series):
        marked = [s for s in own if s.at and _has_markers(s) and s.size <= _MOST_NAMED_POINTS]
        texts, places = _placed_texts(own[0].axes) if marked else ([], np.empty(0))
        if not texts:
            continue
        points = np.concatenate([each.tips() for each in marked])
        where = _texts_at(points, places)
        ends = np.cumsum([each.size for each in marked])[:-1]
        for each, rows in zip(marked, np.split(where, ends), strict=True):
            if (rows >= 0).any() and not _repeat_values(each, texts, rows):
                each.columns.append(column("label", picked(Values(np.array(texts)), rows)))


def _has_markers(series: Series) -> bool:
    is_marked_line = series.shape is Shape.LINE and has_marker(series.artist)
    return series.shape is Shape.POINTS or is_marked_line


def _placed_texts(axes: Any) -> tuple[list[str], Array]:
    """Return the texts that are placed in data, and the points that they are about."""
    found = []
    for text in axes.texts:
        if isinstance(text, Annotation):
            place = text.xy if isinstance(text.xycoords, str) and text.xycoords == "data" else None
        else:
            place = text.get_position() if text.get_transform() == axes.transData else None
        if place is not None and text.get_visible() and text.get_text().strip():
            x, y = axes.convert_xunits(place[0]), axes.convert_yunits(place[1])
            found.append((one_line(text.get_text()), (np.ravel(x)[0], np.ravel(y)[0])))
    return [text for text, _ in found], floats([place for _, place in found])


def _texts_at(points: Array, places: Array) -> Array:
    """Return the text of each point, or -1."""
    if len(points) == len(places) > 1:
        # One text for each point, all nudged in the same way.
        for change in (places - points, places / points):
            is_even = np.isclose(change, change[0], rtol=1e-6, atol=0).all(axis=0)
            if (is_even | (places == points).all(axis=0)).all():
                return np.arange(len(points))
    texts: dict[Any, list[int]] = {}
    for number, place in enumerate(map(tuple, places.tolist())):
        texts.setdefault(place, []).append(number)
    spots = list(map(tuple, points.tolist()))
    # Where points or texts coincide, nobody can tell which belongs to which.
    _, where, counts = np.unique(points, axis=0, return_inverse=True, return_counts=True)
    return np.array(
        [
            texts[spot][0] if len(texts.get(spot, ())) == 1 == counts[index] else -1
            for spot, index in zip(spots, where.reshape(-1), strict=True)
        ]
    )


def _repeat_values(series: Series, texts: list[str], rows: Array) -> bool:
    """Whether the texts only spell out one of the coordinates."""
    numbers = [read_number(texts[row]) for row in rows[rows >= 0]]
    return any(
        all(
            n is not None and abs(n.value - value) <= n.slack
            for n, value in zip(numbers, values, strict=True)
        )
        for values in series.tips()[rows >= 0].T
    )
