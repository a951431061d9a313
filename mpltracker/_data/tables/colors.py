"""Tells a reader which colour or contour goes with which value, where no colorbar does."""

import itertools
from dataclasses import replace

import numpy as np
from matplotlib.contour import ContourSet

from ..._capture.encode import packed
from ..._record.log.values import without_noise
from ..arrays import floats
from ..describe.color_words import color_name, distinct_color_names
from ..figure_data import FigureData, Rule, series_rule
from ..series import Series, SeriesColumn

#: Up to this many distinct values are classes, and not a continuous scale.
_MOST_CLASSES = 20
_MOST_ROWS = 100_000
_MOST_LEVELS = 30


def explain_colors(series: Series) -> Series:
    return series.with_columns(_explained(column) for column in series.columns)


def _explained(column: SeriesColumn) -> SeriesColumn:
    array, artist = column.values.array, column.mappable
    if column.role == "color" and column.unknown and array.dtype.kind == "U":
        codes, where = np.unique(np.ma.getdata(array), return_inverse=True)
        names = [f"{color_name(int(code[1:], 16))} ({code})" for code in codes.tolist()]
        return replace(column, values=replace(column.values, array=np.array(names)[where]))
    if artist is None or column.label or column.detail or array.dtype.kind not in "biuf":
        return column
    if isinstance(artist, ContourSet):
        return replace(column, detail="the values that the contours are drawn from")
    values = floats(array) if array.size <= _MOST_ROWS and column.role == "color" else floats([])
    classes = np.unique(values[np.isfinite(values)])
    if getattr(artist, "colorbar", None) is None and 0 < len(classes) <= _MOST_CLASSES:
        names = distinct_color_names(packed(artist.to_rgba(classes)).tolist())
        pairs = (f"{value:g} is {name}" for value, name in zip(classes, names, strict=True))
        return replace(column, detail=f"shown as colours: {', '.join(pairs)}")
    steps = map(color_name, packed(artist.get_cmap()(np.linspace(0, 1, 5))).tolist())
    scale = ", ".join(name for name, _ in itertools.groupby(steps))
    return replace(column, detail=f"shown as colours, from low to high: {scale}")


def note_levels(data: FigureData) -> FigureData:
    are_several = len(set(data.panels.values())) > 1
    return data.updated(
        _with_levels(each, f" in {data.panels[each.view].name}" if are_several else "")
        for each in data.whole_series
    )


def _with_levels(series: Series, where: str) -> Series:
    artist = series.artist
    if not isinstance(artist, ContourSet) or series.auxiliary:
        return series
    values = without_noise(floats(list(artist.levels)))
    if len(values) > _MOST_LEVELS:
        return series
    levels = ", ".join(f"{level:.12g}" for level in values)
    return series.noting(f"The {series.style}{where} are at the values {levels}.")


RULES = (series_rule("the colours", explain_colors), Rule("the contours", note_levels))
