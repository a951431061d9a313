"""A figure that keeps the style in which it was recorded."""

import contextlib
from typing import Any

import matplotlib
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from .._record.styles import styled


class StyledFigure(Figure):
    """matplotlib reads rcParams while it draws, too: for new ticks, fonts and hatches."""

    #: None while the figure is being rebuilt.
    recorded_style: dict[str, object] | None = None

    def _in_style(self) -> contextlib.AbstractContextManager[None]:
        if self.recorded_style is None:
            return contextlib.nullcontext()
        # A file's fonts are embedded after the drawing, by the same settings.
        settings = dict.items(matplotlib.rcParams)
        own = {
            str(name): value for name, value in settings if name.startswith(("pdf.", "ps.", "svg."))
        }
        return styled({**self.recorded_style, **own})

    def draw(self, renderer: RendererBase) -> None:
        with self._in_style():
            super().draw(renderer)

    def get_tightbbox(self, *args: Any, **kwargs: Any) -> Bbox:
        with self._in_style():
            return super().get_tightbbox(*args, **kwargs)
