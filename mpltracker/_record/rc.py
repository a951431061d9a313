"""Notices changes to rcParams, cheaply enough to be asked at every call."""

import matplotlib
from matplotlib.colors import BASE_COLORS, get_named_colors_mapping
from matplotlib.typing import ColorType

from .log.calls import Frozen
from .log.freeze import freeze, portable_colormap

# These describe the user's machine or session, and not the figure.
_IGNORED = (
    "backend",
    "interactive",
    "toolbar",
    "savefig.",
    "animation.",
    "keymap.",
    "webagg.",
    "tk.",
    "macosx.",
    "pgf.",
    "docstring.",
    "figure.max_open_warning",
    "figure.raise_window",
    "figure.hooks",
)


_named_colors = get_named_colors_mapping()
#: seaborn gives "g" and its like other colours. They are kept as settings such as "color.g".
COLOR_CODES = {f"color.{code}": code for code in BASE_COLORS}


def color_codes() -> dict[str, ColorType]:
    return {name: _named_colors[code] for name, code in COLOR_CODES.items()}


def describes_figure(name: str) -> bool:
    return not name.startswith(_IGNORED)


class RcWatcher:
    def __init__(self) -> None:
        self._seen: list[object] = []
        self._changed: dict[str, Frozen] = {}

    def changed(self) -> dict[str, Frozen]:
        """Return the rcParams that differ from the defaults; the same dict until one changes."""
        # Plain dict access, since RcParams would resolve the back end and warn of old keys.
        values = [*dict.values(matplotlib.rcParams), *map(_named_colors.get, BASE_COLORS)]
        if not _equal(self._seen, values):
            self._seen = values
            defaults: dict[str, object] = dict(dict.items(matplotlib.rcParamsDefault))
            defaults |= {name: BASE_COLORS[code] for name, code in COLOR_CODES.items()}
            settings = [*dict.items(matplotlib.rcParams), *color_codes().items()]
            self._changed = {
                name: freeze(portable_colormap(value) if name == "image.cmap" else value)
                for name, value in sorted(settings)
                if describes_figure(name) and not _equal([value], [defaults.get(name)])
            }
        return self._changed


def _equal(one: list[object], other: list[object]) -> bool:
    try:
        return one == other
    except ValueError:
        # Arrays have no single truth value.
        return False
