"""The public functions that show a live figure in an application."""

from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt
from matplotlib.animation import Animation
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from .._hosts import apps, ipython
from .._matplotlib.private import current_figure
from .tracker import top_level

if TYPE_CHECKING:
    from .._hosts.widget import FigureWidget

Shown = Artist | Animation | None


def _shown(figure: Shown) -> Figure | Animation:
    if figure is None and current_figure() is None:
        raise ValueError("There is no current figure. Pass one.")
    return (
        figure
        if isinstance(figure, Animation)
        else top_level(plt.gcf() if figure is None else figure)
    )


def widget(figure: Shown = None) -> "FigureWidget":
    """Make an interactive widget for Jupyter, marimo, Panel or Shiny. This needs anywidget.

    Parameters
    ----------
    figure : Figure, Axes or Animation, optional
        What to show. By default, the current figure.

    Returns
    -------
    anywidget.AnyWidget
        Its ``limits`` and ``selection`` follow what the reader does.

    Examples
    --------
    >>> shown = mpltracker.widget(figure)  # doctest: +SKIP
    >>> shown.limits  # doctest: +SKIP
    [{'x': [0.0, 5.0], 'y': [2.0, 3.0]}]
    """
    shown = _shown(figure)
    result = apps.widget_for(shown)
    if ipython.is_inline():
        # The cell would show it a second time.
        plt.close(top_level(shown))
    return result


def streamlit(figure: Shown = None, *, key: str | None = None) -> dict[str, Any]:
    """Show an interactive figure in a Streamlit app.

    Parameters
    ----------
    figure : Figure, Axes or Animation, optional
        What to show. By default, the current figure.
    key : str, optional
        The name by which Streamlit knows the figure from one run to the next. By default, the
        line that shows it names it.

    Returns
    -------
    dict
        The ``limits`` and the ``selection`` that the reader has chosen.

    Examples
    --------
    >>> view = mpltracker.streamlit(figure)  # doctest: +SKIP
    """
    return apps.show_in_streamlit(_shown(figure), key)
