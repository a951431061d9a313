"""Applies a legend in one panel to the series that look the same in the panels without one.

People reuse a plain black line for anything, and every panel's cycle starts with the same colours.
So one match is weak evidence, and a whole set of distinctive styles is strong evidence.
"""

from collections.abc import Iterator
from dataclasses import replace

from ..describe.color_words import is_neutral
from ..describe.legends import has_chosen_color, looks_like, style_of_rows
from ..extract.legend_keys import serves
from ..figure_data import FigureData, LegendKey, Rule
from ..series import Series


def carry_keys(data: FigureData) -> FigureData:
    keys = [key for own in data.keys.values() for key in own if key.style and key.text]
    changed: list[Series] = []
    for series in data.whole_series_by_axes if keys else ():
        if not any(serves(legend, series[0].axes) for legend in data.keys):
            changed += _named([each for each in series if _is_nameless(each)], keys, data)
    return data.updated(changed)


def _is_nameless(series: Series) -> bool:
    is_grouped = any(c.role == "group" and c.channel != "panel" for c in series.columns)
    return not series.label and not is_grouped and series.auxiliary in (None, "guide")


def _named(series: list[Series], keys: list[LegendKey], data: FigureData) -> Iterator[Series]:
    matches = {}
    for each in series:
        style = style_of_rows(each)
        same = [key for key in keys if looks_like(key, style)]
        if len({key.text for key in same}) == 1:
            matches[each] = same[0]
    texts = [key.text for key in matches.values()]
    legends = {key.legend for key in matches.values()}
    is_set = len(set(texts)) > 1
    is_whole_set = is_set and sorted(texts) == sorted({k.text for k in keys if k.legend in legends})
    is_distinctive = any(map(_is_colored, matches.values()))
    for each, key in matches.items():
        is_chosen, is_alike = has_chosen_color(each), _has_same_axes(each, key, data)
        if is_distinctive:
            is_named = is_whole_set or (is_chosen and (is_set or is_alike))
        else:
            is_named = is_whole_set and is_alike
        if is_named:
            reason = f"It looks like the key “{key.text}” in another panel's legend."
            yield replace(each, label=key.text).because(reason)


def _is_colored(key: LegendKey) -> bool:
    return key.style is not None and not is_neutral(int(key.style.channels["color"][0]))


def _has_same_axes(series: Series, key: LegendKey, data: FigureData) -> bool:
    """Whether no label says that the key's panel and the series' show different quantities."""
    return all(
        len({data.axis_label(each, dimension) for each in (view, series.view)} - {None}) < 2
        for view in data.views
        if view.axes is key.legend.axes
        for dimension in (0, 1)
    )


RULES = (Rule("the legends", carry_keys),)
