"""Puts recorded rcParams into effect."""

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any

import matplotlib
from matplotlib.colors import BASE_COLORS, get_named_colors_mapping

from .rc import COLOR_CODES, color_codes, describes_figure


@contextlib.contextmanager
def styled(changed: Mapping[str, object]) -> Iterator[None]:
    """Apply matplotlib's defaults with the given changes, and restore the user's settings after."""
    own_codes = color_codes()
    try:
        with matplotlib.rc_context():
            use_style(changed)
            yield
    finally:
        _use_color_codes(own_codes)


def _use_color_codes(settings: Mapping[str, Any]) -> None:
    colors = get_named_colors_mapping()
    for name, code in COLOR_CODES.items():
        wanted = settings.get(name, BASE_COLORS[code])
        # Each change empties matplotlib's cache of colours.
        if colors[code] is not wanted:
            colors[code] = wanted


def use_style(changed: Mapping[str, object]) -> None:
    # Plain dict access skips checking hundreds of values that are known to be valid.
    defaults = dict.items(matplotlib.rcParamsDefault)
    dict.update(matplotlib.rcParams, {k: v for k, v in defaults if describes_figure(k)})
    matplotlib.rcParams.update({k: v for k, v in changed.items() if k not in COLOR_CODES})  # type: ignore[misc]
    _use_color_codes(changed)
