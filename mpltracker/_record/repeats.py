"""Keeps an animation loop from filling a log with settings that were overwritten long ago."""

import functools
import re
from collections import deque
from collections.abc import Hashable, Iterable

from .log.calls import STAND_IN, Call, Frozen, Handle, Key, Reference

#: How many repeats of a setter are kept. An overwritten one may still have decided the limits.
_KEPT = 3
_OVERWRITING = re.compile(
    r"set(_\w+)?|relim|autoscale\w*|[xy]lim|title|sup\w+|subplots_adjust|view_init|autofmt_xdate"
)


def file_call(home: Handle, call: Call) -> None:
    """Add a call to a log, and drop one that it has overwritten with only setters in between."""
    _file(home.calls, home.repeats, call)


def _file(calls: dict[Call, None], repeats: dict[Hashable, deque[Call]], call: Call) -> None:
    calls[call] = None
    kind = kind_of(call)
    if kind is not None:
        alike = repeats.setdefault(kind, deque())
        alike.append(call)
        if len(alike) > _KEPT:
            del calls[alike.popleft()]
    elif call.made_axes or call.func not in ("subplot", "sca", STAND_IN):
        repeats.clear()


def without_repeats(calls: Iterable[Call]) -> list[Call]:
    """Do the same to a whole log, in which other calls may no longer stand between setters."""
    kept: dict[Call, None] = {}
    repeats: dict[Hashable, deque[Call]] = {}
    for call in calls:
        _file(kept, repeats, call)
    return list(kept)


def kind_of(call: Call) -> Hashable:
    """Return what is equal for calls that set the same things; None if the call is no setter."""
    is_overwritten_layout = call.func == "tight_layout" and call.outcome is None
    if call.made_axes or not (_overwrites(call.func) or is_overwritten_layout):
        return None
    subject: Hashable = call.subject
    if isinstance(subject, Reference):
        subject = subject.handle, *(repr(s) if isinstance(s, Key) else s for s in subject.path)
    # None leaves a limit as it is, and flags and named words choose what is set.
    return (
        subject or call.axes,
        call.func,
        *(_choice(value) for value in call.args),
        *(
            (name, value if name in ("loc", "axis") and isinstance(value, str) else _choice(value))
            for name, value in call.kwargs.items()
        ),
    )


@functools.cache
def _overwrites(func: Hashable) -> bool:
    return isinstance(func, str) and bool(_OVERWRITING.fullmatch(func))


def _choice(value: Frozen) -> Hashable:
    if isinstance(value, list | tuple) and len(value) == 2:
        return value[0] is None, value[1] is None
    return value if value is None or isinstance(value, bool) else "given"
