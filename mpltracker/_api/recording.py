"""The public functions that start, stop and save a recording."""

import contextlib
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt
from matplotlib.animation import Animation
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._document.files import FileName
from .._hosts import apps, ipython
from .._matplotlib.private import current_figure
from .._record import blocks, patches
from .tracker import FigureTracker, MPLTracker, NotebookTracker, own_trackers, top_level

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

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


def start() -> MPLTracker:
    """Start or resume recording in the whole process.

    Returns
    -------
    MPLTracker
        The tracker that collects the figures.

    See Also
    --------
    track : Record only one block of code.

    Examples
    --------
    >>> tracker = mpltracker.start()
    >>> lines = plt.plot([1, 4, 9])
    >>> mpltracker.save("squares.mpl")
    """
    for tracker in own_trackers.values():
        tracker.start()
    return _switch_on(_current_tracker())


def stop() -> None:
    """Stop recording. What was recorded can still be saved.

    Examples
    --------
    >>> tracker = mpltracker.start()
    >>> lines = plt.plot([1, 4, 9])
    >>> mpltracker.stop()
    >>> title = plt.title("Not recorded")
    >>> mpltracker.list_commands()
    ['plt.figure()', 'plt.plot([1, 4, 9])']
    """
    for tracker in (_current_tracker(), _default, _notebook, *own_trackers.values()):
        tracker.stop()


def intercept(on: bool = True) -> None:
    """Start or stop recording.

    Parameters
    ----------
    on : bool, default: True
        True calls `start`, and False calls `stop`.

    Examples
    --------
    >>> mpltracker.intercept(True)
    >>> lines = plt.plot([1, 4, 9])
    >>> mpltracker.intercept(False)
    """
    if on:
        start()
    else:
        stop()


@contextlib.contextmanager
def track() -> Iterator[MPLTracker]:
    """Record a block of code with a tracker of its own.

    The tracker gets the figures of this thread or task, and of those that the block starts.
    So a server can use one block for each request.

    Yields
    ------
    MPLTracker
        It stops recording at the end of the block, and keeps its figures.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> tracker.save("star.mpl")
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
    """Make a figure with a tracker of its own, which is already recording.

    Parameters
    ----------
    *args, **kwargs
        These are passed to `matplotlib.pyplot.figure`.

    Returns
    -------
    Figure

    Examples
    --------
    >>> figure = mpltracker.figure(figsize=(4, 3))
    >>> lines = figure.add_subplot().plot([1, 4, 9])
    >>> mpltracker.gct(figure).save("squares.mpl")
    >>> mpltracker.close(figure)
    """
    with patches.recording():
        made = plt.figure(*args, **kwargs)
    _switch_on(own_trackers.get(made) or FigureTracker(made))
    return made


def axes(*args: Any, **kwargs: Any) -> Axes:
    """Make an Axes in a new `figure`, which has a tracker of its own.

    Parameters
    ----------
    *args, **kwargs
        These are passed to ``add_subplot``, or to ``add_axes`` if they are a rectangle.

    Returns
    -------
    Axes

    Examples
    --------
    >>> axes = mpltracker.axes(projection="polar")
    >>> axes.name
    'polar'
    >>> mpltracker.close(axes)
    """
    made = figure()
    is_rectangle = len(args) == 1 and isinstance(args[0], list | tuple) and len(args[0]) == 4
    added: Axes = (made.add_axes if is_rectangle else made.add_subplot)(*args, **kwargs)
    return added


def gct(obj: object = None) -> MPLTracker:
    """Get the current tracker, or that of a figure.

    Parameters
    ----------
    obj : Figure or a part of one, optional
        By default, the current figure.

    Returns
    -------
    MPLTracker
        The figure's own tracker if it has one, and otherwise the current tracker.

    Examples
    --------
    >>> tracker = mpltracker.start()
    >>> mpltracker.gct() is tracker
    True
    """
    found = current_figure() if obj is None else top_level(obj)
    return own_trackers[found] if found in own_trackers else _current_tracker()


def close(obj: object) -> None:
    """Close a figure, and end its own tracker if it has one.

    Parameters
    ----------
    obj : Figure or a part of one

    Examples
    --------
    >>> axes = mpltracker.axes()
    >>> mpltracker.close(axes)
    >>> plt.get_fignums()
    []
    """
    found = top_level(obj)
    if found in own_trackers:
        own_trackers.pop(found).stop()
    plt.close(found)


def add(obj: object, func: str | Callable[..., object], *args: object, **kwargs: object) -> Any:
    """Make one call and record it, even while recording is stopped.

    Parameters
    ----------
    obj : object or None
        The object whose method to call. None means pyplot.
    func : str or callable
        The method, or its name. A class is constructed.
    *args, **kwargs
        These are passed to the call.

    Returns
    -------
    object
        Whatever the call returns.

    Examples
    --------
    >>> lines = mpltracker.add(None, "plot", [1, 4, 9], color="red")
    >>> lines[0].get_color()
    'red'
    """
    return gct(None if obj is plt else obj).add(obj, func, *args, **kwargs)


def list_commands() -> list[str]:
    """List the calls that the current tracker has recorded.

    Returns
    -------
    list of str
        One line of Python for each call. For a whole program, use `to_script`.

    Examples
    --------
    >>> tracker = mpltracker.start()
    >>> lines = plt.plot([1, 4, 9])
    >>> mpltracker.list_commands()
    ['plt.figure()', 'plt.plot([1, 4, 9])']
    """
    return gct().list_commands()


def save(
    filename: FileName | None = None,
    stop_intercept: bool = True,
    *,
    figure: Figure | Animation | None = None,
    outputs: bool = True,
) -> str | None:
    """Write the recording to a file, or return it as text.

    Parameters
    ----------
    filename : str or path, optional
        The file to write, usually with the extension ``.mpl``.
    stop_intercept : bool, default: True
        Whether to stop recording afterwards. Under ``%load_ext``, recording always goes on.
    figure : Figure or Animation, optional
        Save only this one. By default, all the recorded figures are saved.
    outputs : bool, default: True
        False stores the calls alone. The file is smaller, but its picture is less exact.

    Returns
    -------
    str or None
        The JSON text, if no ``filename`` was given.

    Raises
    ------
    InputError
        If no figure has been recorded.

    Examples
    --------
    >>> tracker = mpltracker.start()
    >>> lines = plt.plot([1, 4, 9])
    >>> mpltracker.save("squares.mpl")
    >>> len(mpltracker.get_fig("squares.mpl").axes)
    1
    """
    return gct(figure).save(filename, stop_intercept, figure=figure, outputs=outputs)


def marimo() -> None:
    """Make the figures of a marimo notebook interactive.

    Examples
    --------
    >>> mpltracker.marimo()  # doctest: +SKIP
    """
    _current[_innermost_block()] = _switch_on(_notebook)


def load_ipython_extension(shell: "InteractiveShell") -> None:
    ipython.add_display_hook(shell)
    _current[_innermost_block()] = _switch_on(_notebook)


def unload_ipython_extension(shell: "InteractiveShell") -> None:
    stop()
    _current[_innermost_block()] = _default
    ipython.remove_display_hook(shell)
