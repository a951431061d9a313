"""Finds data that a broken axis or a magnified inset shows a second time."""

import itertools
from dataclasses import replace

import numpy as np

from ..._capture.views import AxesView
from ..figure_data import FigureData, Rule, by_axes
from ..series import Series


def set_repeats_aside(data: FigureData) -> FigureData:
    def count_labels(view: AxesView) -> int:
        return sum(bool(data.axis_label(view, dimension)) for dimension in (0, 1))

    repeated: set[Series] = set()
    panels = by_axes(each for each in data.whole_series if not each.auxiliary)
    for first, second in itertools.combinations(panels, 2):
        one, other = first[0].view, second[0].view
        if not _may_repeat(one, other):
            continue
        # The copy with more labels is the one to keep.
        if count_labels(other) > count_labels(one) and other.parent is not one:
            first, second = second, first
        kept = [each for each in first if each not in repeated]
        repeated.update(each for each in second if any(_same_values(each, k) for k in kept))
    return data.updated(replace(each, auxiliary="repeated") for each in repeated)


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


RULES = (Rule("repeated data", set_repeats_aside),)
