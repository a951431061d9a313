"""Brings calls that were written for older versions of matplotlib up to date."""

import re

from .._document import shared
from .._document.generated import stored

_RULES = shared.read("renamed")
#: These showed or saved the figure, and drew nothing.
WITHOUT_EFFECT = frozenset(_RULES["withoutEffect"])


def updated(
    name: str, args: list[stored.Value], kwargs: dict[str, stored.Value]
) -> tuple[str, list[stored.Value], dict[str, stored.Value]]:
    """Return the name, the arguments and the keywords that today's matplotlib takes."""
    current: dict[str, stored.Value] = {}
    for old, value in kwargs.items():
        key = _current_keyword(name, old, args, kwargs)
        if name.endswith("tick_params") and value in ("on", "off"):
            value = value == "on"
        style = value if key in ("ls", "linestyle") and isinstance(value, str) else ""
        if steps := re.match(_RULES["steps"], style):
            current["drawstyle"], value = steps[1], steps[2] or "-"
        if (name, key) == ("colorbar", "ax") and isinstance(value, list):
            # A grid of Axes is stored as nested lists, which a colorbar does not take.
            value = _flattened(value)
        if key not in _RULES["dropped"]:
            current[key] = value
    if name == "set_color_cycle":
        args = ["color", *args]
    if name == "plot_date" and len(args) == 2:
        args = [*args, current.pop("fmt", "o")]
    return _RULES["calls"].get(name, name), args, current


def _current_keyword(
    name: str, key: str, args: list[stored.Value], kwargs: dict[str, stored.Value]
) -> str:
    if re.fullmatch(_RULES["scaleKeywords"], key):
        return key[:-1].replace("nonpos", "nonpositive")
    first = _RULES["firstKeywords"].get(f"{name} {key}")
    if first and first not in kwargs and not args:
        return str(first)
    is_kept = key == "normed" and not name.startswith("hist")
    return key if is_kept else str(_RULES["keywords"].get(key, key))


def _flattened(items: list[stored.Value]) -> list[stored.Value]:
    groups = (_flattened(item) if isinstance(item, list) else [item] for item in items)
    return [leaf for group in groups for leaf in group]
