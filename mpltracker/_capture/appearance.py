"""Gives a figure, for a moment, the resolution and the colours with which its host shows it."""

import contextlib
from collections.abc import Iterator

from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from .._record.patches import unrecorded


def screen_dpi(figure: Figure) -> float:
    """Return the dpi that the user chose. A window on a dense screen multiplies ``figure.dpi``."""
    return float(figure.dpi / figure.canvas.device_pixel_ratio)


@contextlib.contextmanager
def shown_with(
    figure: Figure,
    dpi: float | None = None,
    facecolor: ColorType | None = None,
    edgecolor: ColorType | None = None,
) -> Iterator[None]:
    given = {
        "dpi": None if dpi == figure.dpi else dpi,
        "facecolor": facecolor,
        "edgecolor": edgecolor,
    }
    usual = {name: getattr(figure, f"get_{name}")() for name in given}
    with contextlib.ExitStack() as undo:
        for name in (name for name, value in given.items() if value is not None):
            undo.callback(_set_quietly, figure, name, usual[name])
            _set_quietly(figure, name, given[name])
        yield


def _set_quietly(figure: Figure, name: str, value: object) -> None:
    """Change a property, but neither resize the figure's window nor ask it to draw again."""
    manager, callback = figure.canvas.manager, figure.stale_callback
    figure.canvas.manager = figure.stale_callback = None
    try:
        with unrecorded():
            getattr(figure, f"set_{name}")(value)
    finally:
        figure.canvas.manager, figure.stale_callback = manager, callback
