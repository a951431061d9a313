"""Turns a scatter matrix, whose panels plot a few variables in pairs, back into one table."""

from collections import defaultdict
from dataclasses import replace

from ..figure_data import FigureData, Rule
from ..series import Series, SeriesColumn, Shape
from .meaning import same_values, words_for

_FEWEST_VARIABLES = 3


def join_scatter_matrix(data: FigureData) -> FigureData:
    alike = defaultdict(list)
    for each in data.whole_series:
        if each.shape is Shape.POINTS and not each.auxiliary and each.size > 2:
            alike[each.label, each.style, each.size].append(each)
    for series in alike.values():
        series.sort(key=lambda each: data.panels[each.view].number)
        if len(series) >= _FEWEST_VARIABLES and (columns := _variables(series, data)):
            first, *others = series
            shown = tuple(each.artist for each in others)
            whole = replace(first, columns=tuple(columns), parts=(*first.parts, *shown))
            whole = whole.noting("Each panel of points plots two of these columns.")
            data = data.updated([whole, *(replace(s, auxiliary="repeated") for s in others)])
    return data


def _variables(series: list[Series], data: FigureData) -> list[SeriesColumn]:
    """Return each variable once, if the panels show every pair of them and agree on the values."""
    found: dict[str, SeriesColumn] = {}
    pairs = set()
    for each in series:
        names = [words_for(column, each, data) for column in each.columns]
        for name, column in zip(names, each.columns, strict=True):
            if not name or not same_values(found.setdefault(name, column), column):
                return []
        pairs.add(frozenset(n for n, c in zip(names, each.columns, strict=True) if c.role in "xy"))
    count = len(frozenset().union(*pairs))
    if count < _FEWEST_VARIABLES or sum(len(pair) == 2 for pair in pairs) < count * (count - 1) / 2:
        return []
    return [
        replace(column, role="variable", dimension=None, label=name, is_label_borrowed=False)
        if column.role in "xy"
        else column
        for name, column in found.items()
    ]


RULES = (Rule("the scatter matrix", join_scatter_matrix),)
