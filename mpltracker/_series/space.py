"""Series in 3D Axes, whose artists hold a projection and not the data."""

from collections.abc import Iterator

import numpy as np
from matplotlib.collections import Collection
from mpl_toolkits.mplot3d import proj3d

from .._document.arrays import Json
from .plotted import Plotted, column
from .positions import floats
from .values import Values, live_values

_COORDINATES = {
    "scatter": ("xs", "ys", "zs"),
    "plot_surface": ("X", "Y", "Z"),
    "plot_wireframe": ("X", "Y", "Z"),
    "contour": ("X", "Y", "Z"),
    "contourf": ("X", "Y", "Z"),
}


def in_three_dimensions(plotted: Plotted) -> Iterator[Json]:
    artist, axes = plotted.artists[0], plotted.frame.axes
    function = plotted.function.removesuffix("3D")
    found: list[Values | None] = [None]
    if hasattr(artist, "get_data_3d"):
        found = [live_values(values) for values in artist.get_data_3d()]
    elif function == "plot_trisurf":
        found = plotted.positional()[:3]
    elif function in _COORDINATES and plotted.arguments.get("zdir", "z") == "z":
        found = [plotted.given(name) for name in _COORDINATES[function]]
    given = [values for values in found if values]
    if len(given) != 3:
        yield plotted.unreadable("only its projection is known")
        return
    labels = (axes.get_xlabel(), axes.get_ylabel(), axes.get_zlabel())
    columns = [
        {**column(role, values), "label": label or None}
        for role, values, label in zip("xyz", given, labels, strict=True)
    ]
    places = np.broadcast_arrays(*(floats(values.array) for values in given))
    shades = plotted.given("c") if isinstance(artist, Collection) else None
    if shades and shades.array.dtype.kind in "iuf" and shades.array.shape == places[0].shape:
        columns.append(plotted.color_values("color", shades, artist))
    at = None
    if (
        function not in ("contour", "contourf")
        and axes.get_zscale() == axes.get_xscale() == "linear"
    ):
        x, y, _ = proj3d.proj_transform(*(each.reshape(-1) for each in places), axes.get_proj())
        at = plotted.points(x, y)
    yield plotted.series(columns, at=at)
