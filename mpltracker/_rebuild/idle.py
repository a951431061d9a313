"""Recognises the calls that would change nothing, of which seaborn and pandas make many."""

import re
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array

#: Setting these does nothing else. A limit, for example, would also end autoscaling.
_PLAIN_SETTER = re.compile(
    r"set_(visible|alpha|zorder|text|rotation|(horizontal|vertical)alignment|line(width|style)"
    r"|marker|(face|edge)?color|font(size|weight)|[xy]label|title)"
)


def is_idle(
    callee: Callable[..., object], args: Sequence[object], kwargs: Mapping[str, object]
) -> bool:
    subject, name = getattr(callee, "__self__", None), getattr(callee, "__name__", "")
    if not isinstance(subject, Artist) or len(args) != 1:
        return False
    if isinstance(subject, Axes) and name == "grid" and args[0] is False and not kwargs:
        return subject.name == "rectilinear" and not _has_grid(subject)
    if not _PLAIN_SETTER.fullmatch(name) or not hasattr(subject, f"g{name[1:]}"):
        return False
    if name in ("set_xlabel", "set_ylabel") and set(kwargs) == {"visible"}:
        if getattr(subject, f"{name[4]}axis").label.get_visible() != kwargs["visible"]:
            return False
    elif kwargs or (name == "set_title" and args[0] != ""):
        # Setting a title again also resets its font.
        return False
    return _is_same(name, getattr(subject, f"g{name[1:]}")(), args[0])


def _has_grid(axes: Axes) -> bool:
    return any(axis.get_tick_params().get("gridOn", True) for axis in (axes.xaxis, axes.yaxis))


def _is_same(name: str, now: object, wanted: object) -> bool:
    try:
        if name.endswith("color") and now is not wanted:
            return np.array_equal(to_rgba_array(now), to_rgba_array(wanted))  # type: ignore[arg-type]
        is_plain = isinstance(wanted, str | int | float | None) and np.ndim(now) == 0  # type: ignore[arg-type]
        return is_plain and bool(now == wanted)
    except (ValueError, TypeError):
        return False
