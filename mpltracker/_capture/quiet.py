"""Lets a figure be drawn without its owner noticing. Other threads still warn and log as usual."""

import contextlib
import logging
import threading
import warnings
from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure, SubFigure

from .._matplotlib.private import FONT_SEARCH, drawing_lock
from .._matplotlib.ticks import descendants


class _HeldWarnings:
    """Takes the place of a pattern in ``warnings.filters``, and matches in one thread only.

    ``warnings.catch_warnings`` would change the filters of every thread.
    """

    def __init__(self) -> None:
        self.thread: int | None = threading.get_ident()
        self.messages: list[str] = []

    def match(self, message: str) -> bool:
        is_own = threading.get_ident() == self.thread
        if is_own:
            self.messages.append(message)
        return is_own


@contextlib.contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Yield the list of this thread's warnings, which are not shown."""
    held, filters = _HeldWarnings(), vars(warnings)["filters"]
    entry = ("ignore", held, Warning, None, 0)
    filters.insert(0, entry)
    try:
        yield held.messages
    finally:
        # Another thread may have copied the list, or emptied it.
        held.thread = None
        with contextlib.suppress(ValueError):
            filters.remove(entry)


@contextlib.contextmanager
def quiet_log(*, reports_fonts: bool = True) -> Iterator[None]:
    """Hold back this thread's messages: a font that is missing would be logged for every text."""
    thread = threading.get_ident()

    def passes(record: logging.LogRecord) -> bool:
        # The search for a font is cached, so matplotlib would never repeat its messages.
        is_font = reports_fonts and record.funcName == FONT_SEARCH
        is_kept = is_font or record.levelno >= logging.ERROR
        return is_kept or threading.get_ident() != thread

    with contextlib.ExitStack() as undo:
        for name, log in list(logging.root.manager.loggerDict.items()):
            if name.startswith("matplotlib") and isinstance(log, logging.Logger):
                log.addFilter(passes)
                undo.callback(log.removeFilter, passes)
        yield


@contextlib.contextmanager
def undisturbed(figure: Figure, *, keeps_layout: bool = False) -> Iterator[list[str]]:
    """Yield the list of the warnings that are held back."""
    with contextlib.ExitStack() as undo:
        undo.enter_context(drawing_lock())
        undo.callback(setattr, figure, "stale_callback", figure.stale_callback)
        undo.callback(setattr, figure, "stale", True)
        figure.stale_callback = None
        undo.enter_context(quiet_log())
        held_back = undo.enter_context(held_warnings())
        undo.enter_context(np.errstate(all="ignore"))
        undo.enter_context(figure.canvas.callbacks.blocked(signal="draw_event"))
        if not keeps_layout:
            undo.enter_context(layout_restorer(figure))
        yield held_back


def layout_restorer(figure: Figure) -> contextlib.ExitStack:
    """A layout engine moves the Axes a little at every draw. Return a way to undo that for ours."""
    undo = contextlib.ExitStack()
    if figure.get_layout_engine():
        undo.callback(vars(figure.subplotpars).update, dict(vars(figure.subplotpars)))
        for part in descendants(figure) if figure.subfigs else ():
            if isinstance(part, SubFigure):
                undo.callback(part.bbox_relative.set_points, part.bbox_relative.get_points().copy())
        for axes in figure.axes:
            undo.callback(axes.set_in_layout, axes.get_in_layout())
            undo.callback(axes.set_position, axes.get_position(original=True))
    return undo
