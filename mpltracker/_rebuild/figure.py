"""A figure that keeps the style in which it was recorded."""

import contextlib
from typing import Any

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from .._record.styles import styled


class StyledFigure(Figure):
    """matplotlib reads rcParams while it draws, too: for new ticks, fonts and hatches."""

    #: None while the figure is being rebuilt.
    recorded_style: dict[str, object] | None = None

    def _in_style(self) -> contextlib.AbstractContextManager[None]:
        style = self.recorded_style
        return contextlib.nullcontext() if style is None else styled(style)

    def draw(self, renderer: RendererBase) -> None:
        with self._in_style():
            super().draw(renderer)

    def get_tightbbox(self, *args: Any, **kwargs: Any) -> Bbox:
        with self._in_style():
            return super().get_tightbbox(*args, **kwargs)
