"""Reads values that are shown as colours through the colorbar that serves them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar

from ..._capture.colors import same_colors
from ..._capture.encode import packed
from ..._matplotlib.private import colorbar_of
from ..._record.log.values import Values
from ..arrays import floats
from ..columns import as_values, group_column, is_plain, picked
from ..figure_data import FigureData, Rule
from ..series import Series, SeriesColumn
from .axis_reader import AxisReader
from .dates import as_dates
from .positions import scaled

#: The names of more cells than this would outweigh their image.
_MOST_NAMED_CELLS = 2**18


def read_colorbars(data: FigureData) -> FigureData:
    bars = list(filter(None, (colorbar_of(view.axes) for view in data.views)))

    def read(series: Series) -> Series:
        for column in series.columns:
            if column.mappable is not None and (bar := _serving(column.mappable, bars)):
                series = _read(series, column, bar)
        return series

    return data.updated(map(read, data.whole_series))


def _serving(artist: ScalarMappable, bars: list[Colorbar]) -> Colorbar | None:
    own: Colorbar | None = getattr(artist, "colorbar", None)
    if own is not None:
        return own
    alike = [bar for bar in bars if same_colors(bar.mappable, artist)]
    return alike[0] if len({_title(bar) for bar in alike}) == 1 else None


def _title(bar: Colorbar) -> str:
    return str(bar.ax.get_ylabel() or bar.ax.get_xlabel() or bar.ax.get_title())


def _read(series: Series, drawn: SeriesColumn, bar: Colorbar) -> Series:
    column = replace(drawn, label=_title(bar) or drawn.label)
    if not is_plain(column):
        return series.replacing(drawn, column)
    reader = AxisReader(
        bar.ax.yaxis if bar.orientation == "vertical" else bar.ax.xaxis, column.label
    )
    is_relabelled = reader.scaling is None or (
        reader.has_fixed_ticks and reader.scaling.changes_values
    )
    names = _names(column, reader) if is_relabelled and not reader.calendar else None
    if names is not None:
        series = series.adding(group_column(names, None))
    elif reader.calendar:
        column = replace(column, values=as_dates(column.values, reader.axis, reader.calendar))
    elif reader.scaling:
        column = scaled(column, reader.scaling)
    elif as_values(list(reader.ticks.values())).dtype.kind != "U":
        reason = "The number behind each colour. The colorbar shows other numbers for them."
        column = replace(column, unknown=reason)
    return series.replacing(drawn, column)


def _names(column: SeriesColumn, reader: AxisReader) -> Values | None:
    """Name each value after the one tick that has its colour, if all have one."""
    values = floats(column.values.array)
    if values.size > _MOST_NAMED_CELLS or column.mappable is None:
        return None
    colors = packed(column.mappable.to_rgba(np.array(list(reader.ticks)))).tolist()
    distinct, where = np.unique(np.nan_to_num(values, nan=np.inf), return_inverse=True)
    shown = packed(column.mappable.to_rgba(distinct)).tolist()
    ticks = [colors.index(color) if colors.count(color) == 1 else -1 for color in shown]
    rows = np.where(np.isfinite(values), np.array(ticks)[where].reshape(values.shape), -1)
    if (rows[np.isfinite(values)] < 0).any():
        return None
    name = f"{column.label or column.values.name or column.role} label"
    return picked(Values(as_values(list(reader.ticks.values())), name), rows)


RULES = (Rule("the colorbars", read_colorbars),)
