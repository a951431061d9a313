"""Applies a legend in one panel to the series that look the same in the panels without one."""

from collections.abc import Iterator
from dataclasses import replace

from ..describe.legends import has_chosen_color, looks_like, style_of_rows
from ..extract.legend_keys import serves
from ..figure_data import FigureData, LegendKey, Rule, by_axes
from ..series import Series


def carry_keys(data: FigureData) -> FigureData:
    keys = [key for own in data.keys.values() for key in own if key.style and key.text]
    changed: list[Series] = []
    for series in by_axes(data.whole_series) if keys else ():
        if not any(serves(legend, series[0].axes) for legend in data.keys):
            changed += _named([s for s in series if _is_nameless(s)], keys)
    return data.updated(changed)


def _is_nameless(series: Series) -> bool:
    is_grouped = any(c.role == "group" and c.channel != "panel" for c in series.columns)
    return not series.label and not is_grouped and series.auxiliary in (None, "guide")


def _named(series: list[Series], keys: list[LegendKey]) -> Iterator[Series]:
    matches = {}
    for each in series:
        style = style_of_rows(each)
        same = [key for key in keys if looks_like(key, style)]
        if len({key.text for key in same}) == 1:
            matches[each] = same[0]
    # Every panel's cycle starts with the same colours, so those count only as a whole set.
    texts = [key.text for key in matches.values()]
    legends = {key.legend for key in matches.values()}
    whole = [key.text for key in keys if key.legend in legends]
    is_whole_set = len(set(texts)) > 1 and sorted(texts) == sorted(set(whole))
    for each, key in matches.items():
        if is_whole_set or has_chosen_color(each):
            reason = f"It looks like the key “{key.text}” in another panel's legend."
            yield replace(each, label=key.text).because(reason)


RULES = (Rule("the legends", carry_keys),)
