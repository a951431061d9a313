"""Reads each place through its axis: as a category, a date, or the number that the ticks show."""

from collections import defaultdict
from dataclasses import replace

from matplotlib.axis import Axis
from matplotlib.projections.geo import GeoAxes
from matplotlib.projections.polar import PolarAxes

from ..._record.log.metadata import UnrelatedAxis
from ..columns import UNEXPLAINED_LENGTH, UNEXPLAINED_PLACE, as_unexplained, is_plain
from ..figure_data import FigureData, Rule
from ..series import Series, SeriesColumn, Shape
from .axis_reader import DEGREES, AxisReader
from .categories import WITH_WIDTH, CategoryReader
from .dates import as_dates, as_model_dates
from .numbers import Scaling, read_number

_DAY = 86_400_000


def ignore_unit_labels(series: Series) -> Series:
    """A converter writes the axis' unit as its label, which is not a name for the data."""

    def has_unit_label(column: SeriesColumn) -> bool:
        axis = None if column.axis else _flat_axis(series, column)
        return axis is not None and axis.isDefault_label and bool(axis.get_label_text())

    return series.with_columns(
        replace(c, label="") if has_unit_label(c) else c for c in series.columns
    )


def read_positions(data: FigureData) -> FigureData:
    # For each axis, the columns along it, by the order of their series.
    on_axis: dict[Axis, dict[float, list[SeriesColumn]]] = defaultdict(lambda: defaultdict(list))
    labels = {}
    for each in data.series:
        for column in () if each.is_decoded else each.columns:
            if axis := column.axis or _flat_axis(each, column):
                on_axis[axis][each.order].append(column)
                if column.axis is None:
                    labels[axis] = data.axis_label(each.view, column.dimension or 0)
    latest = {each.order: each for each in data.series}
    for axis, columns in on_axis.items():
        reader = AxisReader(axis, labels.get(axis) or axis.get_label_text())
        categories = CategoryReader(reader, [latest[order] for order in columns])
        for order, own in columns.items():
            series = latest[order]
            # Bars may stand beside their places, and a library may have categories of its own.
            if not reader.is_plain or series.shape in WITH_WIDTH or series.library.name:
                latest[order] = _read_series(series, own, reader, categories)
    return data.updated(latest.values())


def _read_series(
    series: Series, columns: list[SeriesColumn], reader: AxisReader, categories: CategoryReader
) -> Series:
    # An arrow's tail and head must be read alike, and only the tail would get a category.
    if (reader.is_categorical or not series.is_part) and series.noun != "arrows":
        series, columns = categories.read(series, columns)
    for column in filter(is_plain, columns):
        read = _read_column(series, column, reader)
        series = series.replacing(column, read)
        if read.plotted is not column.plotted:
            series = series.because("Its values are those that the ticks show, not those plotted.")
    return series


def _flat_axis(series: Series, column: SeriesColumn) -> Axis | None:
    axes, dimension = series.axes, column.dimension
    is_plain_axes = axes.name == "rectilinear" or isinstance(axes, PolarAxes | GeoAxes)
    if dimension is None or not is_plain_axes or series.library.says(UnrelatedAxis(dimension)):
        return None
    return (axes.xaxis, axes.yaxis)[dimension]


def _read_column(series: Series, column: SeriesColumn, reader: AxisReader) -> SeriesColumn:
    values, calendar = column.values, reader.calendar
    if calendar and not column.is_length:
        return replace(column, values=as_dates(values, reader.axis, calendar))
    if calendar:
        return replace(
            column, values=replace(values, unit="d" if calendar["step"] == _DAY else None)
        )
    if reader.model_calendar and column.is_length:
        return replace(column, values=replace(values, unit="d"))
    if reader.model_calendar:
        dates = as_model_dates(values, *reader.model_calendar)
        detail = f"dates in the calendar {reader.model_calendar[0]}"
        return replace(column, values=dates, plotted=values.array, detail=detail)
    if reader.unit is not None:
        return replace(column, values=replace(values, unit=reader.unit or None))
    if reader.scaling and reader.scaling.base and column.is_length:
        return as_unexplained(column, "A length along an axis whose coordinates are logarithms.")
    if reader.scaling or reader.is_angle:
        return scaled(column, reader.scaling or DEGREES)
    has_name = reader.label or reader.is_categorical or values.name or series.library.name
    # Beside ticks that are words, a plain x or y claims nothing. Beside other numbers, it misleads.
    if not has_name and not any(map(read_number, reader.ticks.values())):
        return column
    is_bar_length = series.shape is Shape.BARS and column.role == "yx"[series.across]
    if is_bar_length:
        drawn = as_unexplained(column, UNEXPLAINED_LENGTH)
        return replace(drawn, role=f"{column.role}_length")
    return as_unexplained(column, UNEXPLAINED_LENGTH if column.is_length else UNEXPLAINED_PLACE)


def scaled(column: SeriesColumn, scaling: Scaling) -> SeriesColumn:
    values = column.values
    array = scaling.apply(values.array, is_length=column.is_length)
    if array is values.array and scaling.unit == values.unit and not scaling.changes_values:
        return column
    return replace(
        column,
        values=replace(values, array=array, unit=scaling.unit),
        plotted=values.array if scaling.changes_values else column.plotted,
    )


RULES = (
    Rule("the axes", lambda data: data.updated(map(ignore_unit_labels, data.series))),
    Rule("the axes", read_positions),
)
