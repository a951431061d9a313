"""Names each series after the group that a library drew it for."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..._record.log.metadata import Variable
from ..._record.log.values import Values
from ..columns import group_column, is_constant, one_line
from ..figure_data import Rule, axes_rule
from ..series import Series, SeriesColumn


def name_by_groups(series: Series) -> Series:
    if all(own.channel is None for own in series.columns):
        return series
    # In a strip plot, a category's only point has a hue, but that is not the hue of a group.
    per_row = [each.channel for each in series.library.every(Variable) if each.is_per_row]
    groups = [
        c for c in series.columns if c.channel not in (None, "panel", *per_row) and is_constant(c)
    ]
    text = ", ".join(dict.fromkeys(str(c.values.array[0]) for c in groups))
    if text and series.label != text:
        series = replace(series, label=f"{text} {series.label}" if series.label else text)
    return series.without(*(c for c in series.columns if _is_needless(c, series, groups)))


def add_shared_names(series: list[Series]) -> Iterator[Series]:
    """A table gives each series a distinct name, so those that share a key need a column for it."""
    labelled = [each for each in series if each.label]
    counts = Counter((each.label, each.shape) for each in labelled)
    plain = [each for each in labelled if not each.find("group")]
    if any(each.is_named_by_style and counts[each.label, each.shape] > 1 for each in plain):
        for each in plain:
            name = group_column(Values(np.array([one_line(str(each.label))])), None)
            yield each.with_columns([name, *each.columns])


def _is_needless(own: SeriesColumn, series: Series, groups: list[SeriesColumn]) -> bool:
    """Whether a variable's column would only repeat the series' name, or an earlier column."""
    if not own.label:
        return own in groups
    return own.channel is not None and own is not next(
        c for c in series.columns if c.label == own.label
    )


RULES = (
    Rule("the groups", lambda data: data.updated(map(name_by_groups, data.series))),
    axes_rule("the groups", add_shared_names),
)
