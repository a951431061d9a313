"""Names points after the text beside them."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Annotation

from ..._document.arrays import Array
from ..._record.log.values import Values
from ..arrays import floats
from ..columns import one_line, picked
from ..figure_data import axes_rule
from ..series import Series, Shape, column
from ..styles import has_marker
from .numbers import read_number

_MOST_NAMED_POINTS = 5000


def label_points(series: list[Series]) -> Iterator[Series]:
    marked = [s for s in series if s.at and _has_markers(s) and s.size <= _MOST_NAMED_POINTS]
    texts, places = _placed_texts(series[0].axes) if marked else ([], np.empty(0))
    if not texts:
        return
    where = _texts_at(np.concatenate([each.tips() for each in marked]), places)
    ends = np.cumsum([each.size for each in marked])[:-1]
    for each, rows in zip(marked, np.split(where, ends), strict=True):
        if (rows >= 0).any() and not _repeat_values(each, texts, rows):
            yield each.adding(column("label", picked(Values(np.array(texts)), rows)))


def _has_markers(series: Series) -> bool:
    is_marked_line = series.shape is Shape.LINE and has_marker(series.artist)
    return series.shape is Shape.POINTS or is_marked_line


def _placed_texts(axes: Axes) -> tuple[list[str], Array]:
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
    texts: dict[tuple[float, ...], list[int]] = {}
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


RULES = (axes_rule("labelled points", label_points),)
