"""The public functions that draw saved figures again: at another size, as panels, or together."""

import os
import re
from collections.abc import Sequence

from matplotlib.figure import Figure

from .._document.errors import InputError
from .._document.reader import Recording
from .._document.sources import Source as Saved
from .._document.sources import file_name
from .._export.recording.document import write_document
from .._export.recording.plain import sources_of
from .._hosts import inline
from .._rebuild.reuse.arrange import Size, Slot, arranged
from .._rebuild.reuse.overlay import overlaid
from .._rebuild.reuse.source import Source
from . import data
from .lengths import Length, inches, positive
from .mosaic import Labels, cells_of, letters_of
from .tracker import MPLTracker

Reusable = Saved | MPLTracker | Figure


def refit(
    load: Reusable,
    *,
    width: Length,
    height: Length | None = None,
    font_size: float | None = None,
    figure: int | None = None,
) -> Figure:
    """Draw a saved figure again at another size, such as the width of a journal's column.

    The ticks are chosen again, and the layout is redone. A warning names any texts that overlap.

    Parameters
    ----------
    load : path, URL, open file, str, dict, MPLTracker or Figure
        The recording. It is not changed.
    width : float or str
        Inches, or a length in mm, cm, in or pt, such as ``"89mm"``.
    height : float or str, optional
        By default the figure keeps its shape, unless its labels need more height.
    font_size : float, optional
        The size in points of most of the text, which is usually the tick labels. Larger and
        smaller texts keep their proportions to it. By default the text keeps its size.
    figure : int, optional
        The position of the figure in a recording that has several.

    Returns
    -------
    Figure

    Raises
    ------
    InputError
        If the recording cannot be read, or a size is not valid.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5])
    >>> small = mpltracker.refit(tracker, width="89mm", font_size=7)
    >>> round(float(small.get_figwidth()) * 25.4)
    89
    """
    size = size_of(width, height, font_size)
    return _handed_over(*arranged([Slot(_source(load, "The figure", figure))], size))


def compose(
    rows: Sequence[Sequence[Reusable | None]],
    *,
    labels: Labels = None,
    width: Length | None = None,
    font_size: float | None = None,
) -> Figure:
    """Draw saved figures as the panels of one figure, with their edges aligned.

    Parameters
    ----------
    rows : list of lists
        The recordings, row by row. A repeated entry spans its cells, as in ``subplot_mosaic``,
        and None leaves a cell empty.
    labels : bool, str or list of str, optional
        True gives the panels the letters a, b, c in reading order. A pattern such as ``"A"`` or
        ``"(a)"`` gives other letters, and a list gives any texts.
    width : float or str, optional
        Inches, or a length such as ``"183mm"``. By default the panels keep their size.
    font_size : float, optional
        The size in points of most of the text in every panel. By default it is the sources' usual
        size.

    Returns
    -------
    Figure

    Raises
    ------
    InputError
        If a recording cannot be read, or the rows do not form a grid.

    Examples
    --------
    >>> with mpltracker.track() as curve:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5])
    >>> with mpltracker.track() as counts:
    ...     bars = plt.subplots()[1].hist([1, 2, 2, 3])
    >>> both = mpltracker.compose([[curve, counts]], labels=True, width="183mm", font_size=7)
    >>> len(both.axes)
    2
    """
    size, cells = size_of(width, None, font_size), cells_of(rows)
    letters = letters_of(labels, len(cells))
    slots = [
        Slot(_source(load, f"Panel {number}"), down, across, letters[number - 1])
        for number, (load, down, across) in enumerate(cells, 1)
    ]
    return _handed_over(*arranged(slots, size))


def overlay(loads: Sequence[Reusable], *, names: Sequence[str] | None = None) -> Figure:
    """Draw the data of several saved figures on the Axes of the first.

    Each figure gets colours and legend entries of its own, and the limits are widened. Where both
    units of an axis are known, the data are converted to the first figure's unit.

    Parameters
    ----------
    loads : list
        The recordings. Figures with several panels are matched panel by panel.
    names : list of str, optional
        What the legend calls each figure. By default these are the names of the files.

    Returns
    -------
    Figure

    Raises
    ------
    InputError
        If a recording cannot be read, or the axes cannot be compared. The message gives the reason.

    Examples
    --------
    >>> with mpltracker.track() as old:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5])
    >>> with mpltracker.track() as new:
    ...     lines = plt.subplots()[1].plot([2, 3, 4], [3.0, 4.5, 5.0])
    >>> both = mpltracker.overlay([old, new], names=["2025", "2026"])
    >>> [text.get_text() for text in both.axes[0].get_legend().get_texts()]
    ['2025', '2026']
    """
    if not isinstance(loads, list | tuple) or not loads:
        raise InputError('overlay takes a list of figures, such as ["old.mpl", "new.mpl"].')
    if names is not None and (isinstance(names, str) or len(names) != len(loads)):
        raise InputError(f"There are {len(loads)} figures, so names must be {len(loads)} texts.")
    sources = [_source(load, f"Figure {number}") for number, load in enumerate(loads, 1)]
    own = [re.sub(r"\.mpl$", "", source.name) for source in sources]
    if len(set(own)) < len(own):
        own = [f"{name} ({number})" for number, name in enumerate(own, 1)]
    return _handed_over(*overlaid(sources, own if names is None else list(map(str, names))))


def size_of(width: Length | None, height: Length | None, font_size: float | None) -> Size:
    return Size(
        None if width is None else inches(width, "width"),
        None if height is None else inches(height, "height"),
        None if font_size is None else positive(font_size, "font size"),
    )


def _source(load: Reusable, unnamed: str, figure: int | None = None) -> Source:
    if isinstance(load, Figure):
        recording = Recording(write_document([load]))
    elif isinstance(load, MPLTracker):
        recording = Recording(str(load.save(stop_intercept=False)))
    else:
        recording = Recording(load)
    is_text = isinstance(load, str) and load.lstrip()[:1] in "{["
    is_named = isinstance(load, str | os.PathLike) and not is_text
    name = file_name(os.fspath(load)).name if is_named else unnamed  # type: ignore[arg-type]
    sources, problems = sources_of(recording, name)
    data.warn_of([f"{name}: {each}" for each in problems])
    return data.chosen(sources, figure)


def _handed_over(figure: Figure, problems: list[str]) -> Figure:
    data.warn_of(problems)
    # This call tells any tracker that is recording about the new figure.
    figure.set_dpi(figure.dpi)
    inline.set_aside(figure)
    return figure
