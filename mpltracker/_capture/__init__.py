"""Asks matplotlib what a figure's calls made of it.

The figure is drawn into a renderer that keeps the primitives. Drawing each artist again under
slightly different limits then shows how every coordinate follows the view.
"""

import contextlib
import warnings
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from .._document.arrays import Json
from .._series import series_outputs
from .encode import color
from .extent import drawn_extent
from .frames import axes_outputs
from .groups import Groups
from .legends import legend_outputs
from .motion import marks_of
from .renderer import CapturingRenderer
from .walk import Walk


def capture(figure: Figure) -> list[tuple[Artist, Json]]:
    """Return the figure's outputs, each with the artist that it comes from."""
    renderer = CapturingRenderer(figure)
    with _undisturbed(figure):
        groups = Groups(figure)
        walk = Walk(renderer, groups)
        walk.run(figure)
        frames = list(walk.frames.values())
        extent = drawn_extent(walk.units, figure)
        legends = list(legend_outputs(walk.units, groups, renderer))
        series = list(series_outputs(frames, groups))
        marks = list(marks_of(walk.units, frames, renderer))
        axes = list(axes_outputs(frames))
    description = {
        "type": "figure",
        "width": figure.bbox.width,
        "height": figure.bbox.height,
        "dpi": figure.dpi,
        "extent": extent,
        "background": color(figure.get_facecolor()) if figure.get_frameon() else None,
        "title": figure.get_suptitle() or None,
        "glyphs": renderer.glyphs.outlines,
        "fonts": renderer.glyphs.fonts or None,
    }
    return [(figure, description), *axes, *marks, *legends, *series]


@contextlib.contextmanager
def _undisturbed(figure: Figure) -> Iterator[None]:
    """Let the figure be drawn without its owner noticing."""
    # Layout engines move on at every draw, so ours must not count as one.
    places = [
        (axes, axes.get_position(original=True), axes.get_in_layout())
        for axes in (figure.axes if figure.get_layout_engine() else [])
    ]
    callback, figure.stale_callback = figure.stale_callback, None
    with (
        warnings.catch_warnings(),
        np.errstate(all="ignore"),
        figure.canvas.callbacks.blocked(signal="draw_event"),
    ):
        warnings.simplefilter("ignore")
        try:
            yield
        finally:
            for axes, position, _ in places:
                axes.set_position(position)
            for axes, _, in_layout in places:
                axes.set_in_layout(in_layout)
            figure.stale = True
            figure.stale_callback = callback
