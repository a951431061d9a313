"""Keeps an animation loop from filling a log with settings that were overwritten long ago."""

import re
from collections import deque
from typing import Any

from .._calls.log import Call, Handle, Key, Reference

#: The earlier ones may still matter, as when limits were chosen from data that was then replaced.
_KEPT = 3
_OVERWRITING = re.compile(r"set(_\w+)?|relim|autoscale\w*|[xy]lim|title")


def file_call(home: Handle, call: Call) -> None:
    """Add a call to a log, and drop one that it has overwritten with only setters in between."""
    home.calls[call] = None
    kind = _kind(call)
    if kind is None:
        home.repeats.clear()
        return
    alike = home.repeats.setdefault(kind, deque())
    alike.append(call)
    if len(alike) > _KEPT:
        del home.calls[alike.popleft()]


def _kind(call: Call) -> Any:
    """Return what is equal for calls that set the same things; None if the call is no setter."""
    if not isinstance(call.func, str) or not _OVERWRITING.fullmatch(call.func):
        return None
    subject = call.subject
    if isinstance(subject, Reference):
        subject = subject.handle, *(repr(s) if isinstance(s, Key) else s for s in subject.path)
    # None leaves a limit as it is, and flags and named words choose what is set.
    return (
        subject,
        call.func,
        *(_choice(value) for value in call.args),
        *(
            (name, value if name in ("loc", "axis") and isinstance(value, str) else _choice(value))
            for name, value in call.kwargs.items()
        ),
    )


def _choice(value: Any) -> Any:
    if isinstance(value, list | tuple) and len(value) == 2:
        return value[0] is None, value[1] is None
    return value if value is None or isinstance(value, bool) else "given"
