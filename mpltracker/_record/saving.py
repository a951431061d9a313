"""Tells listeners when a figure is saved or shown, and lets ``savefig`` write recordings."""

import os
import threading
from collections.abc import Callable
from typing import Any

from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

#: Each is told of every figure that has been saved, with the file that it went to.
printers: list[Callable[[Figure, object], None]] = []
#: Each is told of the figure that is about to be shown. None means all the open ones.
showers: list[Callable[[Figure | None], None]] = []
#: The writers of formats that need the figure as it is, and not as ``savefig`` prepares it.
writers: dict[str, Callable[[Figure, object], None]] = {}

_Function = Callable[..., Any]


class _ThreadState(threading.local):
    is_saving = False


_state = _ThreadState()


def watching(owner: object, name: str, original: _Function) -> _Function | None:
    """Return a wrapper for a function that saves or shows. All that it uses is in its closure."""
    if (owner, name) in ((Figure, "savefig"), (FigureCanvasBase, "print_figure")):
        return _saving(original, _state, _write, printers)
    return _showing(original, showers, is_method=owner is Figure) if name == "show" else None


def _saving(
    original: _Function,
    state: _ThreadState,
    write: Callable[[Figure, object, object], bool],
    listeners: list[Callable[[Figure, object], None]],
) -> _Function:
    def save(subject: Figure | FigureCanvasBase, /, *args: object, **kwargs: object) -> object:
        # savefig calls print_figure, with a transparent background for the time being.
        if state.is_saving:
            return original(subject, *args, **kwargs)
        file = args[0] if args else kwargs.get("fname", kwargs.get("filename"))
        state.is_saving = True
        try:
            is_written = write(subject.figure, file, kwargs.get("format"))
            result = None if is_written else original(subject, *args, **kwargs)
            for listener in listeners:
                listener(subject.figure, file)
        finally:
            state.is_saving = False
        return result

    return save


def _write(figure: Figure, file: object, format: object) -> bool:
    if format is None and isinstance(file, str | os.PathLike):
        format = os.path.splitext(file)[1][1:]
    writer = writers.get(str(format).lower())
    if writer:
        writer(figure, file)
    return writer is not None


def _showing(
    original: _Function, listeners: list[Callable[[Figure | None], None]], *, is_method: bool
) -> _Function:
    def show(*args: Any, **kwargs: object) -> object:
        for listener in listeners:
            listener(args[0] if is_method else None)
        return original(*args, **kwargs)

    return show
