"""Gives a series, or each of its rows, what some of a legend's keys say.

``where`` holds the number of each row's key, or one number for all the rows. -1 means no key.
"""

from dataclasses import replace

import numpy as np

from ..._capture.encode import packed
from ..._document.arrays import Array
from ..._record.log.values import Values
from ..arrays import floats
from ..columns import as_values, group_column, one_line, picked
from ..figure_data import LegendKey
from ..series import Series, SeriesColumn

#: The channel of a library's variable, by the channels of the keys that show it.
_VARIABLES = {
    "color": "color",
    "marker": "style",
    "dashes": "style",
    "size": "size",
    "width": "size",
}


def explained_by_keys(
    series: Series, keys: list[LegendKey], where: Array, channels: list[str]
) -> Series:
    """``channels`` are the parts of a style in which the keys differ, such as the colour."""
    texts, title = [key.text for key in keys], keys[0].title
    variables = {_VARIABLES.get(channel) for channel in channels}
    known = next((c for c in series.columns if c.channel and c.channel in variables), None)
    colors = series.find("color") if "color" in channels else None
    if known is not None and series.library.name:
        return series.replacing(known, _relabelled(known, texts, where, title))
    if colors and _is_sample_of(colors, keys):
        return series.replacing(colors, replace(colors, label=title or colors.label))
    if "size" in channels and "color" not in channels:
        return _with_explained_sizes(series, keys, where)
    if colors and colors.mappable and (where < 0).any():
        # The keys pick out a few colours of a continuous scale.
        return series
    has_other_name = series.label and series.label not in texts and not series.is_named_by_style
    if has_other_name and not np.ptp(where) and not title:
        return series
    return with_row_names(series, texts, where, title, channels)


def with_row_names(
    series: Series, texts: list[str], where: Array, title: str, channels: list[str]
) -> Series:
    if series.artist is None:
        return _with_wedge_names(series, texts, where, title)
    is_whole = not np.ptp(where)
    if is_whole and not channels:
        series = replace(series, label=texts[where[0]])
    elif is_whole and (series.is_named_by_style or not series.label):
        label = ", ".join(filter(None, [series.label, texts[where[0]]]))
        series = replace(series, label=label, is_named_by_style=True)
    elif not is_whole and series.label in texts:
        series = replace(series, label=None)
    if (is_whole and not title) or any(c.channel and c.label == title for c in series.columns):
        return series
    colors = [c for c in series.columns if c.role == "color" and c.unknown and "color" in channels]
    groups = [
        c
        for c in series.columns
        if c.role == "group" and c.label in ("", title) and not c.channel and not is_whole
    ]
    values = picked(Values(as_values(texts), title or None), where[:1] if is_whole else where)
    names = replace(group_column(values, None), role="color" if colors and not title else "group")
    series = series.without(*colors, *groups)
    return series.with_columns([names, *series.columns]) if is_whole else series.adding(names)


def _with_wedge_names(series: Series, texts: list[str], where: Array, title: str) -> Series:
    if series.find("label") or len(where) != series.size:
        return series
    names = Values(np.array([one_line(text) for text in texts]), title or None)
    return series.with_columns([SeriesColumn("label", picked(names, where)), *series.columns])


def _relabelled(column: SeriesColumn, texts: list[str], where: Array, title: str) -> SeriesColumn:
    """Follow a legend whose words were changed after the library made it."""
    column, array = replace(column, label=title or column.label), column.values.array
    values = np.broadcast_to(array, np.broadcast_shapes(where.shape, array.shape))
    if (where < 0).any() or as_values(texts).dtype.kind != "U" or values.dtype.kind in "mM":
        return column
    where = np.broadcast_to(where, values.shape)
    _, first = np.unique(where, return_index=True)
    is_one_to_one = len(first) == len(np.unique(values))
    if not is_one_to_one or all(str(values[row]) == texts[where[row]] for row in first):
        return column
    rows = where[:1] if array.size == 1 else where
    return replace(column, values=picked(Values(as_values(texts)), rows))


def _is_sample_of(colors: SeriesColumn, keys: list[LegendKey]) -> bool:
    """Whether the keys show numbers on the colormap, as ``legend_elements`` makes them."""
    numbers = as_values([key.text for key in keys])
    if colors.mappable is None or numbers.dtype.kind == "U":
        return False
    shown = [key.style.channels["color"][0] for key in keys if key.style]
    return np.array_equal(packed(colors.mappable.to_rgba(numbers)), shown)


def _with_explained_sizes(series: Series, keys: list[LegendKey], where: Array) -> Series:
    """A few keys cannot name the sizes between them, and an area is never turned into a number."""
    areas, title = series.find("size") or series.find("marker_area"), keys[0].title
    texts = [key.text for key in keys]
    numbers = as_values(texts)
    shown = floats([key.style.channels["size"][0] for key in keys if key.style])
    if areas and numbers.dtype.kind != "U" and np.allclose(numbers, shown**2, rtol=1e-3):
        return series.replacing(
            areas, replace(areas, role="size", unknown=None, label=title or None)
        )
    return with_row_names(series, texts, where, title, ["size"]) if (where >= 0).all() else series
