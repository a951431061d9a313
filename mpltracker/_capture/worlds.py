"""Describes world coordinates that are curved on the screen: the sky, and maps."""

from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.projections.geo import GeoAxes

from .._document.arrays import Array
from .._document.generated import resolved
from . import maps, sky
from .drawing import Drawing
from .primitives import Motion
from .sampling import System, sampled
from .views import AxesView

#: In pixels of the first view. Images of the sky are zoomed further than maps are.
_FINE, _COARSE = 0.001, 0.02


def world_outputs(drawing: Drawing) -> Iterator[tuple[Artist, resolved.Output]]:
    for view in drawing.views:
        try:
            outputs: list[resolved.Output] = list(_worlds(view, drawing))
        except Exception as error:
            message = f"The world coordinates of an Axes do not follow the view: {error!r}."
            outputs = [{"type": "notice", "message": message}]
        yield from ((view.axes, output) for output in outputs)


def _worlds(view: AxesView, drawing: Drawing) -> Iterator[resolved.WorldOutput]:
    axes, renderer = view.axes, drawing.renderer
    if view.is_sky:
        systems = list(sky.systems(axes, renderer))
        is_redrawn = sky.is_redrawn
    elif maps.is_map(axes):
        systems = [maps.system(axes, renderer)]
        is_redrawn = maps.is_redrawn
    elif isinstance(axes, GeoAxes):
        yield _world(view, maps.plain_system(axes))
        return
    else:
        return
    worlds = [_world(view, system) for system in systems]
    if worlds and systems[0].graticule:
        for unit in [each for each in drawing.units if each.view is view]:
            if is_redrawn(unit.artist, axes):
                unit.motion, unit.fields["redrawn"] = Motion.FIXED, True
    yield from worlds


def _world(view: AxesView, system: System) -> resolved.WorldOutput:
    to_world, coordinates, graticule = system
    kinds = [each["kind"] for each in coordinates]
    is_sphere = sorted(kinds) == ["latitude", "longitude"]
    middle = to_world(view.box.mean(axis=0, keepdims=True))[0]

    def smooth(pixels: Array) -> Array:
        """Return values that have no jump at 0° and no knot at a pole."""
        values = np.array(to_world(pixels), float)
        values[~np.isfinite(values).all(axis=1)] = np.nan
        if not is_sphere:
            unwrapped = (values - middle + 180) % 360 - 180 + middle
            return np.where(np.array(kinds) == "longitude", unwrapped, values)
        lon, lat = (np.radians(values[:, kinds.index(kind)]) for kind in ("longitude", "latitude"))
        return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])

    is_flat = view.kind == "flat"
    tolerance = _FINE if is_flat else _COARSE
    grid = sampled(smooth, view.box, tolerance, reaches_far=is_flat, is_sphere=is_sphere)
    return {
        "type": "world",
        "axes": view.number,
        "grid": grid,
        "coordinates": coordinates,
        "graticule": graticule,
    }
