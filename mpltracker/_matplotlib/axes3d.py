"""The private names of mplot3d. The browser tests of turning fail when one moves."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypedDict

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection
from mpl_toolkits.mplot3d import Axes3D, art3d, axis3d

from .._document.arrays import Array
from .._document.generated import resolved


class Camera(TypedDict):
    vertical: Literal[0, 1, 2]
    aspect: resolved.Triple
    distance: float
    focal: float | None


class AxisLayout(TypedDict):
    tickReach: Sequence[float]
    tickSide: resolved.Side
    titleSide: resolved.Side


def camera(axes: Axes3D) -> Camera:
    vertical, focal = axes._vertical_axis, float(axes._focal_length)
    return {
        "vertical": vertical,
        "aspect": np.roll(axes._box_aspect, vertical - 2).astype(float).tolist(),
        "distance": float(axes._dist),
        "focal": focal if np.isfinite(focal) else None,
    }


def applies_scales() -> bool:
    """Before matplotlib 3.11, a log scale changed only the ticks."""
    return hasattr(Axes3D, "_get_scaled_limits")


def shown_parts(axes: Axes3D) -> tuple[bool, bool]:
    """Return whether the three axes are drawn, and their grid."""
    return bool(axes._axis3don), bool(axes._draw_grid)


def sharing_view(axes: Axes3D) -> list[Axes3D]:
    grouper = axes._shared_axes.get("view")
    return list(grouper.get_siblings(axes)) if grouper else [axes]


def shown_ticks(axis: axis3d.Axis) -> list[Any]:
    return list(axis._update_ticks())


def axis_layout(axis: axis3d.Axis) -> AxisLayout:
    ticks = axis._axinfo["tick"]
    return {
        "tickReach": [ticks["inward_factor"], ticks["outward_factor"]],
        "tickSide": getattr(axis, "_tick_position", "default"),
        "titleSide": getattr(axis, "_label_position", "default"),
    }


def face_order(
    collection: art3d.Poly3DCollection,
) -> tuple[Literal["average", "min", "max"], float | None]:
    """Return the depth that sorts a collection's faces, and any height that stands for them all."""
    name = getattr(collection._zsortfunc, "__name__", "").removeprefix("a")
    return "min" if name == "min" else "max" if name == "max" else "average", collection._sort_zpos


def tells_depths(artist: Artist) -> bool:
    """Whether `vertex_depths` works: for plain polygons that matplotlib keeps as one array."""
    state = vars(artist)
    if type(artist) is not art3d.Poly3DCollection or artist.get_path_effects():
        return False
    return np.size(state.get("_faces", ())) > 0 and state["_codes3d"] is None


def vertex_depths(polygons: art3d.Poly3DCollection) -> Array:
    """Project polygons from the last to the first, and return the depth of each vertex."""
    usual, found = polygons._zsortfunc, []

    def in_order(depths: Array, axis: int) -> Array:
        found.append(np.ma.filled(depths, np.nan)[::-1])
        return np.ma.arange(len(depths))

    polygons._zsortfunc = in_order
    try:
        polygons.do_3d_projection()
    finally:
        polygons._zsortfunc = usual
    # A closed path repeats its first vertex.
    return np.hstack([found[0], found[0][:, : int(polygons._closed)]]).reshape(-1)


def least_opacity(collection: Collection) -> float | None:
    """Before matplotlib 3.11, the farthest point always faded to the same share."""
    return getattr(collection, "_depthshade_minalpha", None)


def text_direction(text: art3d.Text3D) -> Array:
    return np.asarray(text._dir_vec, float)


@contextlib.contextmanager
def projecting(axes: Axes3D, matrix: Array) -> Iterator[None]:
    """Draw with another projection matrix."""
    usual, axes.M = axes.M, matrix
    try:
        yield
    finally:
        axes.M = usual
