"""Lets a figure be drawn without its owner noticing."""

import contextlib
import logging
import warnings
from collections.abc import Iterator
from typing import Any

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
def undisturbed(figure: Figure, *, keeps_layout: bool = False) -> Iterator[list[Any]]:
    """Yield the list of the warnings that are held back."""
    with contextlib.ExitStack() as undo:
        undo.callback(setattr, figure, "stale_callback", figure.stale_callback)
        undo.callback(setattr, figure, "stale", True)
        figure.stale_callback = None
        undo.enter_context(quiet_log())
        held_back = undo.enter_context(warnings.catch_warnings(record=True))
        warnings.simplefilter("always")
        undo.enter_context(np.errstate(all="ignore"))
        undo.enter_context(figure.canvas.callbacks.blocked(signal="draw_event"))
        if not keeps_layout:
            undo.enter_context(layout_restorer(figure))
        yield held_back


def layout_restorer(figure: Figure) -> contextlib.ExitStack:
    """Layout engines move on at every draw, so ours must not count as one."""
    undo = contextlib.ExitStack()
    if figure.get_layout_engine():
        undo.callback(vars(figure.subplotpars).update, dict(vars(figure.subplotpars)))
        for part in figure.findobj(SubFigure) if figure.subfigs else ():
            undo.callback(part.bbox_relative.set_points, part.bbox_relative.get_points().copy())
        for axes in figure.axes:
            undo.callback(axes.set_in_layout, axes.get_in_layout())
            undo.callback(axes.set_position, axes.get_position(original=True))
    return undo
