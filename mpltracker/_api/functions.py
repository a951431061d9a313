"""The functions of the package. Without ``load``, they act on the current tracker.

A ``load`` is a path, URL, open file, JSON text, parsed document or tracker.
"""

import contextlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.animation import Animation
from matplotlib.figure import Figure

from .._document.files import FileName, write_atomically
from .._document.reader import Recording
from .._document.sources import Source
from .._hosts import apps, html, ipython
from .._matplotlib.private import current_figure
from .._record import blocks, patches
from .data import Series
from .tracker import FigureTracker, MPLTracker, NotebookTracker, own_trackers, top_level

Load = Source | MPLTracker | None

_default = MPLTracker()
_notebook = NotebookTracker()
#: The current tracker inside each open ``track()`` block, and under None, outside them all.
_current: dict[object, MPLTracker] = {None: _default}


def _innermost_block() -> object:
    return next(reversed(blocks.current_blocks()), None)


def _current_tracker() -> MPLTracker:
    # Another thread may end the block at any moment.
    return _current.get(_innermost_block(), _current[None])


def _switch_on(tracker: MPLTracker) -> MPLTracker:
    if shell := ipython.running_shell():
        ipython.add_display_hook(shell)
    apps.add_marimo_hooks()
    return tracker.start()


def _tracker(load: Load) -> MPLTracker:
    return gct() if load is None else load if isinstance(load, MPLTracker) else MPLTracker(load)


def start() -> MPLTracker:
    """Start or resume recording, and return the tracker."""
    for tracker in own_trackers.values():
        tracker.start()
    return _switch_on(_current_tracker())


def stop() -> None:
    """Stop recording. What was recorded can still be saved."""
    for tracker in (_current_tracker(), _default, _notebook, *own_trackers.values()):
        tracker.stop()


def intercept(on: bool = True) -> None:
    """Start or stop recording."""
    if on:
        start()
    else:
        stop()


@contextlib.contextmanager
def track() -> Iterator[MPLTracker]:
    """Record a block with a tracker of its own.

    The tracker gets the figures of this thread or task, and of those that the block starts.
    """
    tracker = MPLTracker()
    with blocks.inside(tracker):
        _current[tracker] = tracker
        try:
            yield _switch_on(tracker)
        finally:
            tracker.stop()
            del _current[tracker]


def figure(*args: Any, **kwargs: Any) -> Figure:
    """Like ``plt.figure``, with a tracker of its own that is already recording."""
    with patches.recording():
        made = plt.figure(*args, **kwargs)
    _switch_on(own_trackers.get(made) or FigureTracker(made))
    return made


def axes(*args: Any, **kwargs: Any) -> Any:
    """Like ``add_subplot``, or ``add_axes`` for a rectangle, on a new `figure`."""
    made = figure()
    is_rectangle = len(args) == 1 and isinstance(args[0], list | tuple) and len(args[0]) == 4
    return (made.add_axes if is_rectangle else made.add_subplot)(*args, **kwargs)


def gct(obj: Any = None) -> MPLTracker:
    """Return the tracker of a figure or of a part of one; by default, of the current figure."""
    found = current_figure() if obj is None else top_level(obj)
    return own_trackers.get(found, _current_tracker())  # type: ignore[arg-type]


def close(obj: Any) -> None:
    """Close a figure, or the figure of one of its parts, and end its own tracker."""
    found = top_level(obj)
    if found in own_trackers:
        own_trackers.pop(found).stop()
    plt.close(found)


def add(obj: Any, func: Any, *args: Any, **kwargs: Any) -> Any:
    """Make and record one call, even while stopped. An ``obj`` of None means pyplot."""
    return gct(None if obj is plt else obj).add(obj, func, *args, **kwargs)


def list_commands() -> list[str]:
    """Return the calls so far as lines of Python."""
    return gct().list_commands()


def save(
    filename: FileName | None = None,
    stop_intercept: bool = True,
    *,
    figure: Figure | Animation | None = None,
    outputs: bool = True,
) -> str | None:
    """Write the recording to a file, or return its JSON text when given no name.

    ``figure`` limits it to one figure or animation. ``outputs=False`` stores the calls alone.
    Recording then stops, unless ``stop_intercept`` is false or ``%load_ext`` started it.
    """
    return gct(figure).save(filename, stop_intercept, figure=figure, outputs=outputs)


def write_html(load: Load, filename: FileName) -> None:
    """Write one interactive page that needs no network."""
    if load is None or isinstance(load, MPLTracker):
        text = str(_tracker(load).save(stop_intercept=False))
    else:
        text = Recording(load).text
    write_atomically(filename, html.page([text], Path(filename).stem).encode())


def show(load: Load = None) -> None:
    """Open the figures in windows, or in a notebook show the interactive view."""
    _tracker(load).show()


def get_fig(load: Load = None, *, figure: int | None = None) -> Figure:
    """Rebuild a live figure, and warn of any way in which it may differ."""
    return _tracker(load).get_fig(figure=figure)


def to_script(load: Load = None, filename: FileName | None = None) -> str | None:
    """Return a program that draws the figures without mpltracker, or write it with an .npz file."""
    return _tracker(load).to_script(filename)


def get_series(load: Load = None) -> list[Series]:
    """Return the data of every series in every figure."""
    return _tracker(load).get_series()


def get_data(load: Load = None) -> list[list[Any]]:
    """Return ``[x, y]`` for each series. For grids and other columns, see `get_series`."""
    return _tracker(load).get_data()


def get_data_table(
    load: Load = None, *, figure: int | None = None, series: Iterable[str] | None = None
) -> Any:
    """Return a figure's data as one astropy table. ``series`` picks some by name."""
    return _tracker(load).get_data_table(figure=figure, series=series)


def write_data_table(
    load: Load = None,
    filename: FileName = "table.data",
    format: str | None = None,
    *,
    figure: int | None = None,
    series: Iterable[str] | None = None,
    meta: dict[str, Any] | None = None,
) -> None:
    """Write that table. Without ``format``, the file's extension chooses one.

    ``meta`` adds entries such as keywords, comments and history.
    """
    _tracker(load).write_data_table(filename, format, figure=figure, series=series, meta=meta)


def to_html(load: Load = None, *, script: bool = True) -> str:
    """Return an HTML fragment for any page. A page needs the ``script`` only once."""
    return _tracker(load).to_html(script=script)


def _shown(figure: Any) -> Figure | Animation:
    if figure is None and current_figure() is None:
        raise ValueError("There is no current figure. Pass one.")
    return (
        figure
        if isinstance(figure, Animation)
        else top_level(plt.gcf() if figure is None else figure)
    )


def widget(figure: Any = None) -> Any:
    """Return an anywidget for Jupyter, marimo, Panel or Shiny; by default, of the current figure.

    Its ``limits`` and ``selection`` follow what the reader does.
    """
    shown = _shown(figure)
    result = apps.widget_for(shown)
    if ipython.is_inline():
        # The cell would show it a second time.
        plt.close(top_level(shown))
    return result


def marimo() -> None:
    """Make the figures of a marimo notebook live, as ``%load_ext mpltracker`` does in Jupyter."""
    _current[_innermost_block()] = _switch_on(_notebook)


def streamlit(figure: Any = None, *, key: str | None = None) -> dict[str, Any]:
    """Show a figure in a Streamlit app, and return the reader's ``limits`` and ``selection``."""
    return apps.show_in_streamlit(_shown(figure), key)


def load_ipython_extension(shell: Any) -> None:
    ipython.add_display_hook(shell)
    _current[_innermost_block()] = _switch_on(_notebook)


def unload_ipython_extension(shell: Any) -> None:
    stop()
    _current[_innermost_block()] = _default
    ipython.remove_display_hook(shell)
