"""Notices changes to rcParams, cheaply enough to be asked at every call."""

from typing import Any

import matplotlib

from .freeze import freeze, portable_colormap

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


def describes_figure(name: str) -> bool:
    return not name.startswith(_IGNORED)


class RcWatcher:
    def __init__(self) -> None:
        self._seen: list[Any] = []
        self._changed: dict[str, Any] = {}

    def changed(self) -> dict[str, Any]:
        """Return the rcParams that differ from the defaults; the same dict until one changes."""
        # Plain dict access, since RcParams would resolve the back end and warn of old keys.
        values = list(dict.values(matplotlib.rcParams))
        if not _equal(self._seen, values):
            self._seen = values
            defaults = dict(dict.items(matplotlib.rcParamsDefault))
            self._changed = {
                name: freeze(portable_colormap(value) if name == "image.cmap" else value)
                for name, value in sorted(dict.items(matplotlib.rcParams))
                if describes_figure(name) and not _equal([value], [defaults.get(name)])
            }
        return self._changed


def _equal(one: list[Any], other: list[Any]) -> bool:
    try:
        return one == other
    except ValueError:
        # Arrays have no single truth value.
        return False
