"""Lets the capture of a figure serve its PNG too.

``savefig`` draws a figure twice: once to lay it out, and once in pixels. Capturing has just done
the first, with the same fonts.
"""

import contextlib
import sys
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d import Axes3D, art3d, axis3d

from .._matplotlib.private import is_dry_run
from .._matplotlib.ticks import remembered_ticks
from .._record.patches import as_part_of_matplotlib
from .groups import all_axes
from .hooks import replaced_draw
from .quiet import layout_restorer

#: Artists of these modules keep nothing from one drawing that would change their extent.
_PLAIN_MODULES = frozenset(
    f"matplotlib.{name}"
    for name in (
        "axis",
        "collections",
        "colorbar",
        "contour",
        "image",
        "legend",
        "lines",
        "patches",
        "spines",
        "text",
    )
) | {art3d.__name__, axis3d.__name__}


class SharedDraw:
    """Make it before the capture, and call `hand_over` after it."""

    def __init__(self, figure: Figure) -> None:
        self._figure, self._dpi = figure, figure.dpi
        #: Whether the capture leaves the figure just as ``savefig``'s first drawing would.
        self.is_laid_out = _is_plain(figure) and figure.canvas.device_pixel_ratio == 1
        self._layout = layout_restorer(figure)

    def hand_over(self) -> None:
        """Wrap the next ``print_figure``. Only a call from IPython skips its first drawing."""
        canvas, begin = self._figure.canvas, self._begin

        def print_figure(*args: Any, **kwargs: Any) -> Any:
            with begin():
                return canvas.print_figure(*args, **kwargs)

        if not self.is_laid_out:
            self._layout.close()
        canvas.print_figure = as_part_of_matplotlib(print_figure)  # type: ignore[method-assign]

    def _begin(self) -> contextlib.ExitStack:
        figure, sharing = self._figure, contextlib.ExitStack()
        del figure.canvas.print_figure
        if sys._getframe(2).f_globals.get("__name__") == "IPython.core.pylabtools":
            usual, skips = figure.draw, self._skips

            def draw(renderer: RendererBase) -> None:
                if not skips(renderer):
                    usual(renderer)

            sharing.enter_context(remembered_ticks(all_axes(figure)))
            sharing.enter_context(replaced_draw(figure, as_part_of_matplotlib(draw)))
        return sharing

    def _skips(self, renderer: RendererBase) -> bool:
        is_same = type(renderer) is RendererAgg and self._figure.dpi == self._dpi
        skips, self.is_laid_out = self.is_laid_out and is_same and is_dry_run(renderer), False
        if skips:
            self._layout.pop_all()
        self._layout.close()
        return skips


def _is_plain(figure: Figure) -> bool:
    engine = figure.get_layout_engine()
    if figure.canvas.callbacks.callbacks.get("draw_event") or "draw" in vars(figure):
        return False
    if type(figure) is not Figure or (
        engine and not type(engine).__module__.startswith("matplotlib.")
    ):
        return False
    artists = [part for whole in (figure, *figure.axes) for part in whole.get_children()]
    return all(
        "draw" not in vars(artist)
        and (type(artist) in (Axes, Axes3D) or type(artist).__module__ in _PLAIN_MODULES)
        for artist in artists
    ) and not any(axes.child_axes for axes in figure.axes)
