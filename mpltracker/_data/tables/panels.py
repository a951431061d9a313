"""Finds a figure's panels, puts them in reading order, and names them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.offsetbox import AnchoredText
from matplotlib.text import Text

from ..._capture.views import AxesView
from ..arrange.panels import is_pinned
from ..columns import LONGEST_NAME, one_line
from ..figure_data import FigureData, Panel
from ..labels import plain_text

_MOST_LOOSE_TEXTS = 2
_RESULT = re.compile(r"[=≈±<>]")


@dataclass(frozen=True)
class _Place:
    #: Twin Axes are one panel.
    views: list[AxesView]
    words: str


def find_panels(data: FigureData) -> dict[AxesView, Panel]:
    places = _in_reading_order(_twins([each.view for each in data.whole_series]))
    titles = [_title(place.views) for place in places]
    texts = _telling_texts(data, places) if len(places) > 1 else [""] * len(places)
    names = [title or text for title, text in zip(titles, texts, strict=True)]
    counts, found = Counter(names), {}
    for number, (place, name) in enumerate(zip(places, names, strict=True), 1):
        where = f" ({place.words})" if place.words else ""
        full = name if name and counts[name] == 1 else f"{name or f'panel {number}'}{where}"
        found.update(dict.fromkeys(place.views, Panel(number, full, is_named=bool(name))))
    return found


def _twins(views: Sequence[AxesView]) -> list[list[AxesView]]:
    found: list[list[AxesView]] = []
    for view in dict.fromkeys(views):
        same = next((each for each in found if abs(each[0].box - view.box).max() <= 1), None)
        if same is None:
            found.append([view])
        else:
            same.append(view)
    return found


def _in_reading_order(panels: list[list[AxesView]]) -> list[_Place]:
    def host(panel: list[AxesView]) -> list[AxesView] | None:
        return next((other for other in panels if _is_inset(panel[0], other[0])), None)

    hosts = [host(panel) for panel in panels]
    rows = _rows([panel for panel, own in zip(panels, hosts, strict=True) if own is None])
    places = []
    for row_number, row in enumerate(rows):
        for column_number, panel in enumerate(row):
            words = _position(row_number, len(rows), column_number, len(row))
            places.append(_Place(panel, words))
            insets = [each for each in panels if _is_inset(each[0], panel[0])]
            insets = [e for e in insets if not any(e is place.views for place in places)]
            for number, inset in enumerate(each for own in _rows(insets) for each in own):
                name = f"inset {number + 1}" if len(insets) > 1 else "inset"
                places.append(_Place(inset, ", ".join(filter(None, [words, name]))))
    return places


def _is_inset(view: AxesView, other: AxesView) -> bool:
    (x0, y0), (x1, y1) = view.box.tolist()
    (left, bottom), (right, top) = other.box.tolist()
    is_smaller = (x1 - x0) * (y1 - y0) < 0.7 * (right - left) * (top - bottom)
    return bool(is_smaller and left < (x0 + x1) / 2 < right and bottom < (y0 + y1) / 2 < top)


def _rows(panels: list[list[AxesView]]) -> list[list[list[AxesView]]]:
    """A panel starts a new row if its top is below the middle of a panel in the row so far."""
    rows: list[list[list[AxesView]]] = []
    for panel in sorted(panels, key=lambda each: -each[0].box[1, 1]):
        if rows and all(panel[0].box[1, 1] > each[0].box[:, 1].mean() for each in rows[-1]):
            rows[-1].append(panel)
        else:
            rows.append([panel])
    return [sorted(row, key=lambda each: each[0].box[0, 0]) for row in rows]


def _position(row: int, rows: int, column: int, columns: int) -> str:
    if rows > 3 or columns > 3:
        parts = [f"row {row + 1}"] * (rows > 1) + [f"column {column + 1}"] * (columns > 1)
        return ", ".join(parts)
    heights = ([""], ["top", "bottom"], ["top", "middle", "bottom"])[rows - 1]
    sides = ([""], ["left", "right"], ["left", "centre", "right"])[columns - 1]
    return f"{heights[row]} {sides[column]}".strip()


def _title(views: list[AxesView]) -> str:
    for axes in (view.axes for view in views if hasattr(view.axes, "get_title")):
        parts = axes.get_title("left"), axes.get_title("center"), axes.get_title("right")
        if title := one_line(" ".join(parts)):
            return title
    return ""


def _telling_texts(data: FigureData, places: list[_Place]) -> list[str]:
    """Name the panels by their facet values, or by the texts in which they differ."""
    facets = {
        each.view: " | ".join(f"{c.label} = {c.values.array[0]}" for c in own)
        for each in data.whole_series
        if (own := [c for c in each.columns if c.channel == "panel"])
    }
    texts = [[text for view in place.views for text in _texts(view.axes)] for place in places]
    everywhere = set.intersection(*map(set, texts))
    names = [
        facets.get(place.views[0]) or _joined([text for text in own if text not in everywhere])
        for place, own in zip(places, texts, strict=True)
    ]
    # A text in only one panel is a remark.
    return names if sum(map(bool, names)) > 1 else [""] * len(places)


def _texts(axes: Axes) -> list[str]:
    pinned: list[Text] = [text for text in axes.texts if is_pinned(text, axes)]
    # A text or two inside the panel often serve as a title, though they are placed in data.
    few = axes.texts if len(axes.texts) <= _MOST_LOOSE_TEXTS else ()
    loose = [text for text in few if text.get_visible() and not getattr(text, "arrow_patch", None)]
    loose = [text for text in loose if axes.bbox.contains(*Text.get_window_extent(text).p0)]
    own = pinned or loose
    words = [text.get_text() for text in own if text.get_visible()]
    words += [box.txt.get_text() for box in axes.artists if isinstance(box, AnchoredText)]
    if isinstance(axes.figure, SubFigure) and len(axes.figure.axes) == 1:
        words.insert(0, axes.figure.get_suptitle())
    return list(filter(None, map(one_line, words)))


def _joined(texts: list[str]) -> str:
    """Prefer names to results such as "r = 0.9", and take as many texts as a name can hold."""
    names = [text for text in texts if not _RESULT.search(plain_text(text))]
    has_word = any(len(plain_text(text).strip("().")) > 1 for text in names)
    joined = ""
    for text in names if has_word else names + [text for text in texts if text not in names]:
        if len(plain_text(joined)) + len(plain_text(text)) <= LONGEST_NAME:
            joined = f"{joined} {text}".strip()
    return joined
