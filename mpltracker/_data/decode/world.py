"""Reads Axes whose ticks show other coordinates than those that are drawn in: sky and ternary."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._capture.sky import shown_coordinates, world_values
from ..._document.arrays import Array
from ..._record.log.values import Values, without_noise
from ..arrays import floats
from ..columns import as_unexplained
from ..figure_data import series_rule
from ..series import Series, SeriesColumn, Shape, column

if TYPE_CHECKING:
    from astropy.visualization.wcsaxes import CoordinateHelper, WCSAxes

#: The coordinates of a larger image would make its recording several times as large.
_MOST_CELLS = 2**17
_NAMES = {
    "pos.eq.ra": "RA",
    "pos.eq.dec": "Dec",
    "pos.galactic.lon": "GLON",
    "pos.galactic.lat": "GLAT",
}


def read_world_coordinates(series: Series) -> Series:
    x, y = series.find("x"), series.find("y")
    if x and y and series.view.is_sky:
        return _read_sky(series, x, y)
    return _read_ternary(series, x, y) if x and y and series.axes.name == "ternary" else series


def _points(x: SeriesColumn, y: SeriesColumn) -> tuple[Array, tuple[int, ...]]:
    grids = np.broadcast_arrays(floats(x.values.array), floats(y.values.array))
    return np.column_stack([grid.reshape(-1) for grid in grids]), grids[0].shape


def _read_sky(series: Series, x: SeriesColumn, y: SeriesColumn) -> Series:
    axes: WCSAxes = series.axes
    coordinates = shown_coordinates(axes.coords)
    own = series.transform or (series.artist or series.members[0]).get_transform()
    in_pixels = (series.transform is None and series.cells is None) or own == axes.transData
    if series.shape is Shape.GRID and in_pixels and series.at is None:
        series = replace(series, wcs=_header(axes.wcs))
        if series.size > _MOST_CELLS:
            return series
    given, shape = _points(x, y)
    pixels = given if in_pixels else (own - axes.transData).transform(given)
    world = world_values(coordinates, pixels)
    is_pair = len(coordinates) == 2
    is_given = is_pair and not in_pixels and _is_same_place(world, given)
    added = []
    for number, coordinate in enumerate(coordinates):
        if is_given:
            values = Values((x, y)[number].values.array, unit=str(coordinate.coord_unit) or None)
        else:
            values = _as_labelled(coordinate, world[:, number].reshape(shape))
        dimension = (x, y)[number].dimension if is_pair else None
        added.append(column("world", values, dimension, label=_label(coordinate)))
    reason = "A coordinate in another system than the one that the axes show."
    columns = []
    for each in series.columns:
        if not (is_given and each in (x, y)):
            columns.append(
                each if in_pixels or each.dimension is None else as_unexplained(each, reason)
            )
        if each is y:
            columns += added
    return series.with_columns(columns)


def _as_labelled(coordinate: "CoordinateHelper", values: Array) -> Values:
    """Angles keep their own unit, since their labels may be sexagesimal."""
    own = coordinate.coord_unit
    unit = coordinate.get_format_unit() if coordinate.coord_type == "scalar" else own
    shown = values if unit == own else without_noise(own.to(unit, values))
    return Values(shown, unit=str(unit) or None)


def _label(coordinate: "CoordinateHelper") -> str:
    """astropy's own label is a name, and then a unit as math."""
    name, label = str(coordinate.default_label), str(coordinate.get_axislabel() or "")
    label = name if not label or label.startswith(f"{name} [") else label
    return _NAMES.get(label, label)


def _is_same_place(world: Array, given: Array) -> bool:
    return np.allclose((world - given + 180) % 360, 180, rtol=0, atol=1e-9, equal_nan=True)


def _header(wcs: object) -> str | None:
    return str(wcs.to_header_string(relax=True)) if hasattr(wcs, "to_header_string") else None


def _read_ternary(series: Series, x: SeriesColumn, y: SeriesColumn) -> Series:
    # These are the names of mpltern's TernaryAxes.
    axes: Any = series.axes
    given, shape = _points(x, y)
    shares = axes.transProjection.inverted().transform(given)
    labels = {"top": axes.get_tlabel(), "left": axes.get_llabel(), "right": axes.get_rlabel()}
    # The round trip through the triangle costs the last few digits.
    exact = np.round(shares / axes.ternary_sum, 14) * axes.ternary_sum
    for each in (x, y):
        series = series.replacing(each, as_unexplained(each, "The place in the triangle."))
    added = [
        column(role, without_noise(values.reshape(shape)), label=label)
        for (role, label), values in zip(labels.items(), exact.T, strict=True)
    ]
    return series.with_columns([*added, *series.columns])


RULES = (series_rule("world coordinates", read_world_coordinates),)
