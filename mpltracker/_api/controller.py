"""The serialisable handle on a figure that matplotlib's proposal MEP 25 describes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from .._document.sources import Source
from .._record import patches
from .tracker import MPLTracker


class _Part:
    """Reads and sets an artist's properties as attributes."""

    _target: Any

    def __init__(self, target: Any) -> None:
        vars(self)["_target"] = target

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        getter = getattr(self._target, f"get_{name}", None)
        own = getattr(self._target, name, None)
        # An Axes' "lines" and "xaxis" are parts; its "title" and "legend" have getters.
        value = getter() if getter else own
        if getter is None and (own is None or callable(own)):
            raise AttributeError(f"{type(self._target).__name__} has no property {name!r}")
        return _wrapped(value)

    def __setattr__(self, name: str, value: Any) -> None:
        if not hasattr(self._target, f"set_{name}"):
            raise AttributeError(f"{type(self._target).__name__} has no property {name!r} to set")
        with patches.recording():
            getattr(self._target, f"set_{name}")(value)

    def __dir__(self) -> list[str]:
        return [name[4:] for name in dir(self._target) if name.startswith("get_")]

    def __repr__(self) -> str:
        return f"<Controller of {self._target!r}>"


def _wrapped(value: Any) -> Any:
    if isinstance(value, Artist):
        return _Part(value)
    if isinstance(value, Mapping):
        return {key: _wrapped(item) for key, item in value.items()}
    if isinstance(value, Sequence) and not isinstance(value, str | np.ndarray):
        return (
            [_wrapped(item) for item in value]
            if any(isinstance(i, Artist | tuple) for i in value)
            else value
        )
    return value


class Controller(_Part):
    """A figure whose parts can be read and changed as attributes. Each change is recorded.

    Parameters
    ----------
    figure_or_document : Figure, path, URL, open file, str or dict
        A live figure, even one that was drawn before recording began, or a recording to rebuild.

    Attributes
    ----------
    figure : Figure
        The live figure.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> controller = mpltracker.Controller(tracker.save())
    >>> controller.axes[0].lines[0].color = "red"
    >>> mpltracker.get_fig(controller.to_json()).axes[0].lines[0].get_color()
    'red'
    """

    def __init__(self, figure_or_document: Figure | Source) -> None:
        given = figure_or_document
        super().__init__(given if isinstance(given, Figure) else MPLTracker(given).get_fig())

    @property
    def figure(self) -> Figure:
        return self._target  # type: ignore[no-any-return]

    def to_json(self) -> str:
        """Return the recording of the figure as it is now."""
        return str(MPLTracker().save(stop_intercept=False, figure=self.figure))
