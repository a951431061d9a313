"""Lets a figure be drawn without its owner noticing."""

import contextlib
import logging
import warnings
from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure, SubFigure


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
