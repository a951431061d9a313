"""Decides which shapes and reference lines are data, and which only guide the eye."""

from dataclasses import replace

from ..figure_data import FigureData, Rule
from ..series import Series

#: Up to this many unnamed shapes beside other data only point something out.
_MOST_POINTERS = 2


def classify_extras(extras: FigureData, drawn: FigureData) -> FigureData:
    with_data = {each.view for each in drawn.whole_series if not each.auxiliary}

    def classified(series: Series) -> Series | None:
        if series.stands_for:
            return replace(series, auxiliary="values")
        is_shape = bool(series.members)
        are_few = len(set(series.members)) <= _MOST_POINTERS and not series.label
        is_guide = are_few if is_shape else not series.library.name or not series.is_decoded
        if is_guide and with_data and series.view not in with_data and not series.axes.axison:
            # An unseen Axes over the panels only carries a pointer.
            return None
        has_company = series.view in with_data or any(
            each.view is series.view and each.members and not is_shape for each in extras.series
        )
        return replace(series, auxiliary="guide") if is_guide and has_company else series

    return replace(extras, series=tuple(filter(None, map(classified, extras.series))))


def rule_beside(drawn: FigureData) -> Rule:
    return Rule("shapes and reference lines", lambda extras: classify_extras(extras, drawn))
