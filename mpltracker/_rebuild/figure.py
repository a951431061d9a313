"""A figure that keeps the style in which it was recorded."""

import contextlib
from collections.abc import Iterator
from typing import Any

import matplotlib
from matplotlib.colors import BASE_COLORS, get_named_colors_mapping
from matplotlib.figure import Figure

from .._recorder.rc import COLOR_CODES, color_codes, describes_figure


@contextlib.contextmanager
def styled(changed: dict[str, Any]) -> Iterator[None]:
    """Apply matplotlib's defaults with the given changes, and restore the user's settings after."""
    own_codes = color_codes()
    try:
        with matplotlib.rc_context():
            use_style(changed)
            yield
    finally:
        _use_color_codes(own_codes)


def _use_color_codes(settings: dict[str, Any]) -> None:
    colors = get_named_colors_mapping()
    for name, code in COLOR_CODES.items():
        wanted = settings.get(name, BASE_COLORS[code])
        # Each change empties matplotlib's cache of colours.
        if colors[code] is not wanted:
            colors[code] = wanted


def use_style(changed: dict[str, Any]) -> None:
    # Plain dict access skips checking hundreds of values that are known to be valid.
    defaults = dict.items(matplotlib.rcParamsDefault)
    dict.update(matplotlib.rcParams, {k: v for k, v in defaults if describes_figure(k)})
    matplotlib.rcParams.update({k: v for k, v in changed.items() if k not in COLOR_CODES})  # type: ignore[misc]
    _use_color_codes(changed)


class StyledFigure(Figure):
    """matplotlib reads rcParams while it draws, too: for new ticks, fonts and hatches."""

    #: None while the figure is being rebuilt.
    recorded_style: dict[str, Any] | None = None

    def _in_style(self) -> Any:
        style = self.recorded_style
        return contextlib.nullcontext() if style is None else styled(style)

    def draw(self, renderer: Any) -> None:
        with self._in_style():
            super().draw(renderer)

    def get_tightbbox(self, *args: Any, **kwargs: Any) -> Any:
        with self._in_style():
            return super().get_tightbbox(*args, **kwargs)
