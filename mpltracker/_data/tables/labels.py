"""Gives an axis without a label that of the panels which plainly share it."""

from dataclasses import replace

import numpy as np

from ..._capture.views import AxesView
from ..figure_data import FigureData, Rule
from ..series import Series

#: Two ranges are alike if their overlap is at least this share of what they span together.
_LEAST_OVERLAP = 0.5


def borrow_labels(data: FigureData) -> FigureData:
    views = [v for v in data.panels if v.kind == "flat" and not v.is_sky and v.axes.axison]
    if not any(data.axis_label(view, dimension) for view in views for dimension in (0, 1)):
        return data
    found = {
        (view, dimension): label
        for dimension in (0, 1)
        for view in views
        if not data.axis_label(view, dimension) and (label := _label(data, view, dimension, views))
    }

    def relabelled(series: Series) -> Series:
        for column in series.columns:
            label = found.get((series.view, column.dimension or 0))
            is_bare = column.label is None and not column.values.name and not column.unknown
            if label and is_bare and column.dimension is not None:
                borrowed = replace(column, label=label, is_label_borrowed=True)
                reason = f"Its axis has no label, and shares “{label}” with the panels beside it."
                series = series.replacing(column, borrowed).because(reason)
        return series

    return data.updated(map(relabelled, data.whole_series)) if found else data


def _label(data: FigureData, view: AxesView, dimension: int, views: list[AxesView]) -> str | None:
    def label_of(each: AxesView) -> str | None:
        return data.axis_label(each, dimension)

    others = [each for each in views if data.panels[each] != data.panels[view]]
    # An x label stands at the foot of its column, and a y label at the head of its row.
    in_line = [each for each in others if _is_aligned(each, view, dimension)]
    outer = [each for each in in_line if each.box[0, 1 - dimension] < view.box[0, 1 - dimension]]
    alike = [each for each in outer if label_of(each) and _overlap(each, view, dimension)]
    if alike and len({label_of(each) for each in in_line} - {None}) == 1:
        return label_of(alike[0])
    # One label on the middle panel of a side serves the whole side.
    side = [each for each in others if _is_aligned(each, view, 1 - dimension)]
    side = sorted([view, *side], key=lambda each: each.box[0, dimension])
    labelled = list(filter(label_of, side))
    if len(side) % 2 and len(side) > 2 and labelled == [side[len(side) // 2]]:
        return label_of(labelled[0])
    # So does the figure's only label, for panels of the same size and limits.
    labelled = list(filter(label_of, others))
    is_only = len(set(map(label_of, labelled))) == 1
    same = any(_is_copy(each, view, dimension) for each in labelled)
    return label_of(labelled[0]) if is_only and same else None


def _is_aligned(one: AxesView, other: AxesView, dimension: int) -> bool:
    return bool(abs(one.box - other.box)[:, dimension].max() <= 2)


def _overlap(one: AxesView, other: AxesView, dimension: int) -> bool:
    if one.scales[dimension].description != other.scales[dimension].description:
        return False
    forward = one.scales[dimension].forward
    ends = np.sort([forward(each.limits[:, dimension]) for each in (one, other)])
    return bool(ends[:, 1].min() - ends[:, 0].max() >= _LEAST_OVERLAP * np.ptp(ends))


def _is_copy(one: AxesView, other: AxesView, dimension: int) -> bool:
    same_size = np.allclose(np.ptp(one.box, axis=0), np.ptp(other.box, axis=0), atol=2)
    return same_size and np.array_equal(one.limits[:, dimension], other.limits[:, dimension])


RULES = (Rule("shared labels", borrow_labels),)
