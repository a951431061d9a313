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
        self._seen: dict[str, Any] = {}
        self._changed: dict[str, Any] = {}

    def changed(self) -> dict[str, Any]:
        """Return the rcParams that differ from the defaults; the same dict until one changes."""
        # Plain dict access, since RcParams would resolve the back end and warn of old keys.
        if not _equal(self._seen, matplotlib.rcParams):
            self._seen = dict(dict.items(matplotlib.rcParams))
            defaults = dict(dict.items(matplotlib.rcParamsDefault))
            self._changed = {
                name: freeze(portable_colormap(value) if name == "image.cmap" else value)
                for name, value in sorted(self._seen.items())
                if describes_figure(name) and not _equal([value], [defaults.get(name)])
            }
        return self._changed


def _equal(plain: dict[str, Any] | list[Any], other: object) -> bool:
    try:
        return plain.__eq__(other) is True
    except ValueError:
        # Arrays have no single truth value.
        return False
