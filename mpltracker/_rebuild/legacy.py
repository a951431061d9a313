"""Brings calls that were written for older versions of matplotlib up to date."""

import re
from typing import Any

_RENAMED_CALLS = {
    "set_axis_bgcolor": "set_facecolor",
    "plot_date": "plot",
    "set_color_cycle": "set_prop_cycle",
}
_RENAMED_ARGUMENTS = {"normed": "density", "axisbg": "facecolor"}
_SCALE_ARGUMENTS = re.compile(r"(base|subs|nonpos|linthresh|linscale)[xy]")
_BY_CALL = {
    "grid": {"b": "visible"},
    "bar": {"left": "x"},
    "barh": {"bottom": "y"},
    "annotate": {"s": "text"},
}
_DROPPED = ("hold", "use_line_collection")
#: These showed or saved the figure, and drew nothing.
WITHOUT_EFFECT = frozenset({"show", "draw", "savefig", "ion", "ioff", "hold", "pause", "close"})


def updated(
    name: str, args: list[Any], kwargs: dict[str, Any]
) -> tuple[str, list[Any], dict[str, Any]]:
    """Works on values as the document has them."""
    current = {}
    for key, value in kwargs.items():
        if match := _SCALE_ARGUMENTS.fullmatch(key):
            key = match[1].replace("nonpos", "nonpositive")
        if key in _BY_CALL.get(name, ()) and _BY_CALL[name][key] not in kwargs and not args:
            key = _BY_CALL[name][key]
        if key != "normed" or name.startswith("hist"):
            key = _RENAMED_ARGUMENTS.get(key, key)
        if name.endswith("tick_params") and value in ("on", "off"):
            value = value == "on"
        if key in ("ls", "linestyle") and isinstance(value, str) and value.startswith("steps"):
            steps, _, rest = re.split(r"(?<=[a-z])(?![a-z]|-[a-z])()", value, maxsplit=1)
            current["drawstyle"], value = steps, rest or "-"
        if key not in _DROPPED:
            current[key] = value
    if name == "set_color_cycle":
        args = ["color", *args]
    if name == "plot_date" and len(args) == 2:
        args = [*args, current.pop("fmt", "o")]
    return _RENAMED_CALLS.get(name, name), args, current
