"""The functions of the package, which act on the current tracker."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from . import _html, _ipython
from ._document.reader import Source, read_text
from ._files import FileName, write_atomically
from ._tracker import MPLTracker, NotebookTracker

_default = MPLTracker()
_notebook = NotebookTracker()
_current = _default


def _switch_on(tracker: MPLTracker) -> MPLTracker:
    global _current
    _current = tracker
    if shell := _ipython.running_shell():
        _ipython.add_display_hook(shell)
    return tracker.start()


def start() -> MPLTracker:
    """Start or resume recording, and return the tracker."""
    return _switch_on(_current)


def stop() -> None:
    """Stop recording. What was recorded can still be saved."""
    for tracker in (_current, _default, _notebook):
        tracker.stop()


@contextlib.contextmanager
def track() -> Iterator[MPLTracker]:
    """Record a block with a tracker of its own."""
    global _current
    outer = _current
    tracker = _switch_on(MPLTracker())
    try:
        yield tracker
    finally:
        tracker.stop()
        _current = outer


def save(
    filename: FileName | None = None,
    stop_intercept: bool = True,
    *,
    figure: Figure | None = None,
    outputs: bool = True,
) -> str | None:
    """Write the recording to a file, or return its JSON text when given no name.

    ``figure`` limits it to one figure. ``outputs=False`` stores the calls alone.
    Recording then stops, unless ``stop_intercept`` is false or ``%load_ext`` started it.
    """
    return _current.save(filename, stop_intercept, figure=figure, outputs=outputs)


def write_html(load: Source | MPLTracker | None, filename: FileName) -> None:
    """Write one interactive page that needs no network.

    ``load`` is a path, URL, open file, JSON text, parsed document or tracker; None means the
    current tracker.
    """
    if load is None or isinstance(load, MPLTracker):
        text = str((load or _current).save(stop_intercept=False))
    else:
        text = read_text(load)
    write_atomically(filename, _html.page(text, Path(filename).stem))


def load_ipython_extension(shell: Any) -> None:
    _ipython.add_display_hook(shell)
    _switch_on(_notebook)


def unload_ipython_extension(shell: Any) -> None:
    global _current
    stop()
    _current = _default
    _ipython.remove_display_hook(shell)
