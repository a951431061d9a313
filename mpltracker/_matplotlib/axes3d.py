"""The private names of mplot3d. The browser tests of turning fail when one moves."""

import contextlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from mpl_toolkits.mplot3d import Axes3D

from .._document.arrays import Json


def camera(axes: Any) -> Json:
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


def shown_parts(axes: Any) -> tuple[bool, bool]:
    """Return whether the three axes are drawn, and their grid."""
    return bool(axes._axis3don), bool(axes._draw_grid)


def sharing_view(axes: Any) -> list[Any]:
    grouper = axes._shared_axes.get("view")
    return list(grouper.get_siblings(axes)) if grouper else [axes]


def shown_ticks(axis: Any) -> list[Any]:
    return list(axis._update_ticks())


def axis_layout(axis: Any) -> Json:
    ticks = axis._axinfo["tick"]
    return {
        "tickReach": [ticks["inward_factor"], ticks["outward_factor"]],
        "tickSide": getattr(axis, "_tick_position", "default"),
        "titleSide": getattr(axis, "_label_position", "default"),
    }


def face_order(collection: Any) -> Json:
    """Return what sorts the faces of a Poly3DCollection, and any height that stands for it."""
    name = getattr(collection._zsortfunc, "__name__", "").removeprefix("a")
    return {"sort": name if name in ("min", "max") else "average", "z": collection._sort_zpos}


def least_opacity(collection: Any) -> float | None:
    """Before matplotlib 3.11, the farthest point always faded to the same share."""
    return getattr(collection, "_depthshade_minalpha", None)


def text_direction(text: Any) -> Any:
    return np.asarray(text._dir_vec, float)


@contextlib.contextmanager
def projecting(axes: Any, matrix: Any) -> Iterator[None]:
    """Draw with another projection matrix."""
    usual, axes.M = axes.M, matrix
    try:
        yield
    finally:
        axes.M = usual
