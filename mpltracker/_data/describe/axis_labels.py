"""Finds the label that serves an axis without one of its own."""

from dataclasses import replace

import numpy as np

from ..._capture.views import AxesView
from ..._matplotlib.private import is_colorbar
from ..columns import LONGEST_NAME
from ..figure_data import FigureData, Rule

#: A text this close to the figure's edge, as a share of its size, can be a label for all panels.
_MARGIN = 0.12


def share_labels(data: FigureData) -> FigureData:
    panels = [
        view
        for view in data.views
        if view.axes.name == "rectilinear" and not view.is_sky and not is_colorbar(view.axes)
    ]
    found = {}
    for dimension in (0, 1):
        labelled = [view for view in panels if view.labels[dimension]]
        for view in panels:
            if not view.labels[dimension] and view.axes.has_data():
                found[view, dimension] = (
                    _neighbours_label(view, dimension, labelled)
                    or _overlays_label(view, dimension, labelled)
                    or _margin_text(view, dimension)
                )
    return replace(data, shared_labels=found)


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
        and len(text.get_text()) <= LONGEST_NAME
        and not any(
            axes.get_xlabel() if dimension == 0 else axes.get_ylabel() for axes in figure.axes
        )
    ]
    return found[0] if len(found) == 1 and len(figure.axes) > 1 else None


RULES = (Rule("shared labels", share_labels),)
