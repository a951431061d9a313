"""Reads what panels say together: their names, shared labels, and data that is shown twice."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np
from matplotlib.figure import SubFigure
from matplotlib.offsetbox import AnchoredText

from ..._capture.views import AxesView
from ..._matplotlib.private import is_colorbar
from ..columns import by_axes, one_line
from ..series import Series

_LONGEST_NAME = 60
#: A text this close to the figure's edge, as a share of its size, can be a label for all panels.
_MARGIN = 0.12


def share_labels(views: list[AxesView]) -> None:
    """Give an axis without a label the one that serves it."""
    panels = [
        f
        for f in views
        if f.axes.name == "rectilinear" and not f.is_sky and not is_colorbar(f.axes)
    ]
    for dimension in (0, 1):
        labelled = [view for view in panels if view.labels[dimension]]
        for view in panels:
            if not view.labels[dimension] and view.axes.has_data():
                view.labels[dimension] = (
                    _neighbours_label(view, dimension, labelled)
                    or _overlays_label(view, dimension, labelled)
                    or _margin_text(view, dimension)
                )


def _neighbours_label(view: AxesView, dimension: int, labelled: list[AxesView]) -> str | None:
    """The panel at the foot of a column labels it, and so does the one at the head of a row."""
    axis, other = view.axis(dimension), 1 - dimension
    found = []
    for each in labelled:
        in_line = np.allclose(each.box[:, dimension], view.box[:, dimension], atol=2)
        is_outside = each.box[1, other] <= view.box[0, other] + 2
        # A panel with tick labels of its own may well measure something else.
        is_bare = not any(label.get_text() for label in axis.get_ticklabels())
        same_limits = np.array_equal(each.limits[:, dimension], view.limits[:, dimension])
        if in_line and is_outside and same_limits and (is_bare or dimension == 0):
            found.append(each)
    nearest = max(found, key=lambda each: each.box[1, other], default=None)
    return nearest.labels[dimension] if nearest else None


def _overlays_label(view: AxesView, dimension: int, labelled: list[AxesView]) -> str | None:
    """An empty Axes over the panels is a common way to label them all."""
    for each in labelled:
        covers = (each.box[0] <= view.box[0] + 2).all() and (each.box[1] >= view.box[1] - 2).all()
        is_larger = (np.ptp(each.box, axis=0) > np.ptp(view.box, axis=0) + 2).any()
        if covers and is_larger and not each.axes.has_data():
            return each.labels[dimension]
    return None


def _margin_text(view: AxesView, dimension: int) -> str | None:
    figure = view.axes.figure
    found = [
        text.get_text()
        for text in figure.texts
        if text.get_visible()
        and text.get_transform() == figure.transSubfigure
        and abs(text.get_position()[dimension] - 0.5) < 0.06
        and text.get_position()[1 - dimension] < _MARGIN
        and text.get_rotation() == 90 * dimension
        # Anything longer is a caption.
        and len(text.get_text()) <= _LONGEST_NAME
        and not any(
            axes.get_xlabel() if dimension == 0 else axes.get_ylabel() for axes in figure.axes
        )
    ]
    return found[0] if len(found) == 1 and len(figure.axes) > 1 else None


def set_repeats_aside(series: list[Series]) -> None:
    """A broken axis or a magnified inset shows the same data again."""
    panels = by_axes([each for each in series if not each.aside])
    for first, second in itertools.combinations(panels, 2):
        one, other = first[0].plotted.view, second[0].plotted.view
        if not _may_repeat(one, other):
            continue
        # The copy with more labels is the one to keep.
        if sum(map(bool, other.labels)) > sum(map(bool, one.labels)) and other.parent is not one:
            first, second = second, first
        for each in second:
            if any(_same_values(each, kept) for kept in first if not kept.aside):
                each.aside = "repeated"


def _may_repeat(one: AxesView, other: AxesView) -> bool:
    if one.kind != "flat" or other.kind != "flat":
        return False
    (left, bottom), (right, top) = other.box.tolist()
    (x0, y0), (x1, y1) = one.box.tolist()
    if other.parent is one or (x0 < left and right < x1 and y0 < bottom and top < y1):
        return True
    ranges = [np.sort(view.limits, axis=0) for view in (one, other)]
    is_same = (ranges[0] == ranges[1]).all(axis=0)
    is_apart = (ranges[0][1] <= ranges[1][0]) | (ranges[1][1] <= ranges[0][0])
    return bool((is_same & is_apart[::-1]).any())


def _same_values(one: Series, other: Series) -> bool:
    if len(one.columns) != len(other.columns) or one.size != other.size:
        return False
    pairs = [
        (a.values.array, b.values.array) for a, b in zip(one.columns, other.columns, strict=True)
    ]
    return all(a.dtype == b.dtype and a.tobytes() == b.tobytes() for a, b in pairs)


def name_panels(series: list[Series]) -> None:
    """Name the panels that have no title by their facet values, or by the text in them."""
    names = {}
    for own in by_axes(series):
        facets = [c for c in own[0].columns if c.channel == "panel"]
        name = " | ".join(f"{c.label} = {c.values.array[0]}" for c in facets)
        names[own[0].plotted.view] = name or _inner_text(own[0].axes)
    given = list(filter(None, names.values()))
    # A lone text is a remark, and one that several panels have names none of them.
    if len(set(given)) == len(given) > 1:
        for view, name in names.items():
            view.name = name or None


def _inner_text(axes: Any) -> str:
    texts = [text for text in axes.texts if _is_pinned(text, axes)]
    texts += [box.txt for box in axes.artists if isinstance(box, AnchoredText)]
    words = [one_line(text.get_text()) for text in texts if text.get_visible()]
    if isinstance(axes.figure, SubFigure) and len(axes.figure.axes) == 1:
        words.insert(0, one_line(axes.figure.get_suptitle()))
    name = " ".join(filter(None, words))
    return name if len(name) <= _LONGEST_NAME else ""


def _is_pinned(text: Any, axes: Any) -> bool:
    place = getattr(text, "xycoords", None)
    if place is None:
        return bool(text.get_transform() == axes.transAxes)
    return text.arrow_patch is None and (place is axes.transAxes or str(place) == "axes fraction")
