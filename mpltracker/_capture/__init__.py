"""Asks matplotlib what a figure's calls made of it.

The figure is drawn into a renderer that keeps the primitives. Drawing each artist again under
slightly different limits then shows how every coordinate follows the view.
"""

import contextlib
import logging
import warnings
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure, SubFigure

from .._document.arrays import Json
from .._meaning import interpret
from .._series import read_series
from .._series.output import series_output
from .._writer.legends import legend_keys, legend_outputs
from .encode import color
from .extent import drawn_extent
from .groups import Groups
from .motion import marks_of
from .renderer import CapturingRenderer
from .views import AxesView, axes_outputs
from .walk import Walk

UNRUN_CALLBACK = "The figure had a draw_event callback. Any change that it would make is missing."


def capture(figure: Figure, *, with_data: bool = True) -> list[tuple[Artist, Json]]:
    """Return the figure's outputs, each with the artist that it comes from."""
    renderer = CapturingRenderer(figure)
    with undisturbed(figure):
        groups = Groups(figure)
        walk = Walk(renderer, groups)
        walk.run(figure)
        views = list(walk.views.values())
        extent = drawn_extent(walk.units, figure)
        data = list(_data_outputs(walk, views, groups, renderer)) if with_data else []
        marks = list(marks_of(walk.units, views, renderer))
        axes = list(axes_outputs(views))
    description = {
        "type": "figure",
        "width": figure.bbox.width,
        "height": figure.bbox.height,
        "dpi": figure.dpi,
        "extent": extent,
        "background": color(figure.get_facecolor()) if figure.get_frameon() else None,
        "title": figure.get_suptitle() or None,
        "isRead": True,
        "glyphs": renderer.glyphs.outlines(),
        "fonts": renderer.glyphs.fonts or None,
    }
    has_callback = figure.canvas.callbacks.callbacks.get("draw_event")
    notices = [(figure, {"type": "notice", "message": UNRUN_CALLBACK})] if has_callback else []
    return [(figure, description), *axes, *marks, *data, *notices]


def _data_outputs(
    walk: Walk, views: list[AxesView], groups: Groups, renderer: CapturingRenderer
) -> Iterator[tuple[Artist, Json]]:
    keys = legend_keys(walk.units, groups)
    series, problems = read_series(views, groups)
    warned = interpret(series, views, [key for own in keys.values() for key in own])
    yield from legend_outputs(keys, series, groups, renderer)
    for order, each in enumerate(series):
        yield each.plotted.artists[0], series_output(each, order)
    for artist, message in [*problems, *((series[0].axes, text) for text in warned if series)]:
        yield artist, {"type": "notice", "about": "export", "message": message}


@contextlib.contextmanager
def quiet_log() -> Iterator[None]:
    """A font that this machine lacks would be logged for every text."""
    log = logging.getLogger("matplotlib")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        yield
    finally:
        log.setLevel(level)


@contextlib.contextmanager
def undisturbed(figure: Figure) -> Iterator[None]:
    """Let the figure be drawn without its owner noticing."""
    with contextlib.ExitStack() as undo:
        undo.callback(setattr, figure, "stale_callback", figure.stale_callback)
        undo.callback(setattr, figure, "stale", True)
        figure.stale_callback = None
        undo.enter_context(quiet_log())
        undo.enter_context(warnings.catch_warnings())
        warnings.simplefilter("ignore")
        undo.enter_context(np.errstate(all="ignore"))
        undo.enter_context(figure.canvas.callbacks.blocked(signal="draw_event"))
        if figure.get_layout_engine():
            # Layout engines move on at every draw, so ours must not count as one.
            undo.callback(vars(figure.subplotpars).update, dict(vars(figure.subplotpars)))
            for part in figure.findobj(SubFigure) if figure.subfigs else ():
                undo.callback(part.bbox_relative.set_points, part.bbox_relative.get_points().copy())
            for axes in figure.axes:
                undo.callback(axes.set_in_layout, axes.get_in_layout())
                undo.callback(axes.set_position, axes.get_position(original=True))
        yield
