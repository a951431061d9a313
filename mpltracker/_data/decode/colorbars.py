"""Reads values that are shown as colours through the colorbar that serves them."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._capture.colors import same_colors
from ..._capture.encode import packed
from ..._capture.views import AxesView
from ..._matplotlib.private import colorbar_of
from ..._record.log.values import Values
from ..columns import as_values, group_column, is_plain, picked
from ..series import Column, Series, floats
from .axis_reader import Ruler
from .dates import as_dates
from .positions import scale

#: The names of more cells than this would outweigh their image.
_MOST_NAMED_CELLS = 2**18


def read_colorbars(series: list[Series], views: list[AxesView]) -> None:
    bars = list(filter(None, (colorbar_of(view.axes) for view in views)))
    for each in series:
        for column in [column for column in each.columns if column.mappable is not None]:
            if bar := _serving(column.mappable, bars):
                _read(each, column, bar)


def _serving(artist: Any, bars: list[Any]) -> Any:
    own = getattr(artist, "colorbar", None)
    if own is not None:
        return own
    alike = [bar for bar in bars if same_colors(bar.mappable, artist)]
    return alike[0] if len({_title(bar) for bar in alike}) == 1 else None


def _title(bar: Any) -> str:
    return str(bar.ax.get_ylabel() or bar.ax.get_xlabel() or bar.ax.get_title())


def _read(series: Series, column: Column, bar: Any) -> None:
    column.label = _title(bar) or column.label
    if not is_plain(column):
        return
    ruler = Ruler(bar.ax.yaxis if bar.orientation == "vertical" else bar.ax.xaxis, column.label)
    is_relabelled = ruler.scaling is None or (
        ruler.has_fixed_ticks and ruler.scaling.changes_values
    )
    names = _names(column, ruler) if is_relabelled and not ruler.calendar else None
    if names is not None:
        series.columns.append(group_column(names, None))
    elif ruler.calendar:
        column.values = as_dates(column.values, ruler.axis, ruler.calendar)
    elif ruler.scaling:
        scale(column, ruler.scaling)
    elif as_values(list(ruler.ticks.values())).dtype.kind != "U":
        column.unknown = "The number behind each colour. The colorbar shows other numbers for them."


def _names(column: Column, ruler: Ruler) -> Values | None:
    """Name each value after the one tick that has its colour, if all have one."""
    values = floats(column.values.array)
    if values.size > _MOST_NAMED_CELLS:
        return None
    colors = packed(column.mappable.to_rgba(np.array(list(ruler.ticks)))).tolist()
    distinct, where = np.unique(np.nan_to_num(values, nan=np.inf), return_inverse=True)
    shown = packed(column.mappable.to_rgba(distinct)).tolist()
    ticks = [colors.index(color) if colors.count(color) == 1 else -1 for color in shown]
    rows = np.where(np.isfinite(values), np.array(ticks)[where].reshape(values.shape), -1)
    if (rows[np.isfinite(values)] < 0).any():
        return None
    name = f"{column.label or column.values.name or column.role} label"
    return picked(Values(as_values(list(ruler.ticks.values())), name), rows)
