"""Reads each place through its axis: as a category, a date, or the number that the ticks show."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from matplotlib.projections.geo import GeoAxes
from matplotlib.projections.polar import PolarAxes

from ..columns import UNREAD_PLACE, is_plain, mark_unknown
from ..series import Column, Series
from .axis_reader import DEGREES, Ruler
from .categories import CategoryReader
from .dates import as_dates
from .numbers import Scaling

_DAY = 86_400_000


def read_positions(series: list[Series]) -> None:
    on_axis: dict[Any, dict[Series, list[Column]]] = defaultdict(lambda: defaultdict(list))
    labels = {}
    for each in series:
        for column in each.columns:
            axis = column.ruler or _own_axis(each, column)
            if axis is None:
                continue
            on_axis[axis][each].append(column)
            if column.ruler is None:
                labels[axis] = each.plotted.view.labels[column.dimension or 0]
                if axis.isDefault_label and axis.get_label_text():
                    # A converter wrote the axis' unit there, which is no name for the data.
                    column.label = ""
    for axis, columns in on_axis.items():
        ruler = Ruler(axis, labels.get(axis) or axis.get_label_text())
        categories = CategoryReader(ruler, list(columns))
        for each, own in columns.items():
            left = own if each.is_part and not ruler.is_categorical else categories.read(each, own)
            for column in filter(is_plain, left):
                _read(each, column, ruler)


def _own_axis(series: Series, column: Column) -> Any:
    axes, hint = series.axes, series.hint
    is_plain_axes = axes.name == "rectilinear" or isinstance(axes, PolarAxes | GeoAxes)
    if (
        column.dimension is None
        or not is_plain_axes
        or (hint and hint.unrelated == column.dimension)
    ):
        return None
    return series.plotted.view.axis(column.dimension)


def _read(series: Series, column: Column, ruler: Ruler) -> None:
    if ruler.calendar and not column.is_length:
        column.values = as_dates(column.values, ruler.axis, ruler.calendar)
    elif ruler.calendar:
        column.values = replace(column.values, unit="d" if ruler.calendar["step"] == _DAY else None)
    elif ruler.unit is not None:
        column.values = replace(column.values, unit=ruler.unit or None)
    elif ruler.scaling and ruler.scaling.base and column.is_length:
        mark_unknown(column, "A length along an axis whose coordinates are logarithms.")
    elif ruler.scaling or ruler.is_angle:
        scale(column, ruler.scaling or DEGREES)
    elif ruler.label or ruler.is_categorical or column.values.name or series.hint:
        # With no name at all, a plain x claims nothing.
        mark_unknown(column, UNREAD_PLACE)


def scale(column: Column, scaling: Scaling) -> None:
    values = column.values
    if scaling.changes_values:
        column.plotted = values.array
    array = scaling.apply(values.array, is_length=column.is_length)
    column.values = replace(values, array=array, unit=scaling.unit)
