"""Series in 3D Axes, whose artists hold a projection and not the data."""

import numpy as np
from matplotlib.collections import Collection
from matplotlib.container import BarContainer
from mpl_toolkits.mplot3d import Axes3D, proj3d

from ..._capture.artists3d import has_usual_camera, scaled
from ..._record.log.to_values import live_values
from ..._record.log.values import Values
from ..arrays import floats
from ..plot_call import PlotCall
from ..series import Extracted, Series, SeriesColumn, Shape, column, new_series
from .grids import along

_COORDINATES = {
    "scatter": ("xs", "ys", "zs"),
    "plot_surface": ("X", "Y", "Z"),
    "plot_wireframe": ("X", "Y", "Z"),
    "contour": ("X", "Y", "Z"),
    "contourf": ("X", "Y", "Z"),
    "bar3d": ("x", "y", "z"),
    "quiver": ("X", "Y", "Z"),
}
_CONTOURS = ("contour", "contourf")
_SURFACES = ("plot_surface", "plot_wireframe")
#: The further columns of some calls, by the arguments that hold them.
_MORE = {
    "bar3d": {"dx": "x_size", "dy": "y_size", "dz": "z_size"},
    "errorbar": {"xerr": "x_error", "yerr": "y_error", "zerr": "z_error"},
    "quiver": {"U": "u", "V": "v", "W": "w"},
}


def in_three_dimensions(plot: PlotCall) -> Extracted:
    axes: Axes3D = plot.view.axes
    artist = plot.artists[0]
    function = plot.function.removesuffix("3D")
    found: list[Values | None] = [None]
    if isinstance(plot.subject, BarContainer) and (bars := _flat_bars(plot)):
        yield bars
        return
    if hasattr(artist, "get_data_3d"):
        found = [live_values(values) for values in artist.get_data_3d()]
    elif function == "plot_trisurf":
        found = [*plot.node_values(), plot.given("Z")][:3]
    elif function in _COORDINATES and plot.arguments.get("zdir", "z") == "z":
        found = [plot.given(name) for name in _COORDINATES[function]]
    given = [values for values in found if values]
    if len(given) != 3:
        yield plot.cannot_export("only its projection is known")
        return
    if function in _CONTOURS and given[1].array.ndim == 1:
        # Here, unlike in a surface, a flat y names the rows of the grid.
        given[1] = along(given[1], 1)
    axis_list = (axes.xaxis, axes.yaxis, axes.zaxis)
    columns = [
        column(role, values, label=axis.get_label_text() or None, axis=axis)
        for role, values, axis in zip("xyz", given, axis_list, strict=True)
    ]
    columns += _further_columns(plot, function)
    shape = np.broadcast_shapes(*(each.values.array.shape for each in columns))
    shades = plot.given("c") if isinstance(artist, Collection) else None
    if shades and shades.array.dtype.kind in "iuf" and shades.array.shape == shape:
        columns.append(column("color", shades, mappable=artist))
    at = None
    is_numeric = all(values.array.dtype.kind in "biuf" for values in given)
    if function in _SURFACES and is_numeric and has_usual_camera(axes):
        yield new_series(plot, Shape.OTHER, columns, is_projected=True)
        return
    if function not in _CONTOURS and is_numeric:
        places = [np.broadcast_to(floats(values.array), shape).reshape(-1) for values in given]
        at = proj3d.proj_transform(*map(scaled, axis_list, places), axes.get_proj())[:2]
    yield new_series(plot, Shape.OTHER, columns, at=at)


def _flat_bars(plot: PlotCall) -> Series | None:
    """Read ``bar``, which stands flat bars in a plane at ``zs`` along the axis ``zdir``."""
    axes: Axes3D = plot.view.axes
    count, direction = len(plot.subject), plot.arguments.get("zdir", "z")
    given = [plot.given("left"), plot.given("height"), plot.given("zs") or Values(np.zeros(1))]
    roles = {"x": "yzx", "y": "xzy", "z": "xyz"}.get(direction)
    if roles is None or not all(given):
        return None
    own = {role: values.flat(count) for role, values in zip(roles, given, strict=True) if values}
    if base := plot.given("bottom"):
        own[f"{roles[1]}_base"] = base.flat(count)
    axis = {"x": axes.xaxis, "y": axes.yaxis, "z": axes.zaxis}
    columns = [
        column(role, own[role], label=axis[role[0]].get_label_text() or None, axis=axis[role[0]])
        for role in sorted(own)
    ]
    return new_series(plot, Shape.OTHER, columns, noun="bars", members=tuple(plot.subject))


def _further_columns(plot: PlotCall, function: str) -> list[SeriesColumn]:
    found = {role: plot.given(name) for name, role in _MORE.get(function, {}).items()}
    columns = []
    for role, values in found.items():
        if values and function == "errorbar" and values.array.ndim == 2:
            sides = zip(("low", "high"), values.array[[0, -1]], strict=True)
            columns += [column(f"{role}_{side}", row) for side, row in sides]
        elif values:
            columns.append(column(role, values))
    return columns
