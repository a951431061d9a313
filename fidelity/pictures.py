"""matplotlib's own pictures of a figure, as it is and after a gesture."""

from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

_SMALLEST_ZOOMED = 120
#: The spines and inward ticks are left out of the comparison after a zoom.
_MARGIN = 12


def save_picture(figure: Figure, name: str) -> None:
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba()))
    page = Image.new("RGBA", picture.size, "white")
    Image.alpha_composite(page, picture).save(name, compress_level=1)


def zoom_to_middle(figure: Figure) -> dict[str, list[float]] | None:
    """Show the middle half of the largest flat Axes. Return that box, and the Axes' inside."""
    flat = [
        a for a in figure.axes if a.name == "rectilinear" and a.get_navigate() and a.get_visible()
    ]
    box = max((axes.bbox.frozen() for axes in flat), key=lambda b: np.prod(b.size), default=None)
    if box is None or min(box.size) < _SMALLEST_ZOOMED:
        return None
    if min(box.min) < -1 or max(np.subtract(box.max, figure.bbox.max)) > 1:
        return None
    _hold_layout(figure, flat)
    middle = np.round(box.expanded(0.5, 0.5).get_points())
    twins = [axes for axes in flat if np.allclose(axes.bbox.extents, box.extents, atol=1)]
    twins += [
        each
        for axes in twins
        for each in getattr(axes, "parasites", ())
        if not each.get_viewlim_mode()
    ]
    limits = [axes.transData.inverted().transform(middle).T for axes in twins]
    for axes, (x, y) in zip(twins, limits, strict=True):
        axes.set(xlim=x, ylim=y)
    inside = np.round(box.padded(-_MARGIN).get_points())
    return {"drag": _from_top(middle, figure), "area": _from_top(inside, figure)}


def turn(figure: Figure) -> list[float] | None:
    """Turn the first 3D Axes by three steps right and one down. Return a place on it."""
    axes: Any = next((each for each in figure.axes if each.name == "3d"), None)
    if axes is None:
        return None
    _hold_layout(figure, [axes])
    axes.view_init(
        axes.elev - 15, axes.azim + 45, axes.roll, "xyz"[axes._vertical_axis], share=True
    )
    return _from_top(axes.bbox.padded(-3).get_points(), figure)[:2]


def _hold_layout(figure: Figure, flat: list[Any]) -> None:
    """The viewer keeps panels and legends where they are."""
    figure.set_layout_engine("none")
    for legend in [axes.get_legend() for axes in flat if axes.get_legend()]:
        anchor = legend.get_bbox_to_anchor()
        if anchor.width and anchor.height:
            legend.set_loc(tuple((legend.get_window_extent().min - anchor.min) / anchor.size))


def _from_top(corners: Any, figure: Figure) -> list[float]:
    (left, bottom), (right, top) = corners.tolist()
    return [left, figure.bbox.height - top, right, figure.bbox.height - bottom]
