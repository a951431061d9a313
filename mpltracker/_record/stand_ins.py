"""Small calls that have the lasting effects of undone ones, without their data."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist

from .log.calls import STAND_IN, Call, Frozen, Handle, Reference, Trace
from .traces import LIMITING
from .undone import Undone, clears_axes

#: Stands for the artists that only the stand-ins make.
_EMPTY = Artist()


def with_stand_ins(calls: list[Call], needed: set[Call], undone: Undone) -> list[Call]:
    """Return the needed calls, with stand-ins among them for the others."""
    result: dict[Call, None] = {}
    #: The last stand-in on each Axes, while no needed call has followed it there.
    latest: dict[Handle | None, Call] = {}
    dropped_until = -math.inf
    last_reaching = {call.axes: call for call in calls if call.trace and call.trace.reach}
    for call in calls:
        if call in needed:
            latest.pop(call.axes, None)
            if call.outcome and call.func == "tight_layout" and call.position < dropped_until:
                result |= dict.fromkeys(_known_layout(call))
            elif call.outcome and call.func in LIMITING and dropped_until > -math.inf:
                result |= dict.fromkeys(_known_limits(call, call.outcome))
            else:
                result[call] = None
        elif call in undone:
            dropped_until = max(dropped_until, undone[call].by.position)
            if call.axes in undone.makers and undone.makers[call.axes] not in needed:
                # Its Axes is gone too, as an inset is after ``clear``.
                continue
            result |= dict.fromkeys(_lasting_effects(call, undone))
            # ``clear`` keeps the data limits until something else is drawn.
            is_last = last_reaching.get(call.axes) is call and not _in_cleared_figure(call, undone)
            if call.trace and _matters(call.trace) and (is_last or not undone[call].is_cleared):
                earlier = latest.get(call.axes)
                if earlier:
                    del result[earlier]
                latest[call.axes] = _stand_in(call, call.trace, earlier.trace if earlier else None)
                result[latest[call.axes]] = None
    return list(result)


def _simple(call: Call, name: str, *args: Frozen, **fields: Any) -> Call:
    """Return another call on the same object, at the same place in the log."""
    plain = Call(call.subject, name, args, call.outcome or {}, call.rc, axes=call.axes)
    return replace(plain, **{"position": call.position, **fields})


def _known_layout(call: Call) -> list[Call]:
    """``tight_layout`` no longer sees what it made room for, so give its result too."""
    return [
        replace(call, outcome=None),
        _simple(call, "subplots_adjust", position=call.position + 0.1),
    ]


def _known_limits(call: Call, limits: dict[str, Frozen]) -> list[Call]:
    """The limits came from data that may be gone, so give them too."""
    setters = [
        _simple(
            call, f"set_{name}lim", *ends, kwargs={"auto": None}, position=call.position + 0.1 * n
        )
        for n, (name, ends) in enumerate(limits.items(), 1)
        if isinstance(ends, tuple)
    ]
    return sorted([replace(call, outcome=None), *_on_axes(call, setters)], key=lambda c: c.position)


def _in_cleared_figure(call: Call, undone: Undone) -> bool:
    return call in undone.clearing and undone.clears_figure(undone.clearing[call])


def _lasting_effects(call: Call, undone: Undone) -> Iterator[Call]:
    if _in_cleared_figure(call, undone):
        return
    if call.made_axes and call.subject is None and call.func != "colorbar":
        yield _simple(call, "gca", kwargs={}, made_axes=True, position=call.position - 0.4)
    if call.func == "imshow" and call in undone.clearing and call.trace and call.trace.changes_more:
        yield from _on_axes(call, [_simple(call, "set_aspect")])


def _on_axes(call: Call, methods: list[Call]) -> list[Call]:
    """Make method calls act on a call's Axes. For a pyplot call, ``gca`` is called first."""
    if call.subject is not None or call.axes is None:
        return methods
    named = _simple(call, "gca", kwargs={}, returns=[[((), call.axes)]])
    named.position -= 0.2
    return [named, *(replace(method, subject=Reference(call.axes)) for method in methods)]


def _matters(trace: Trace) -> bool:
    return trace.reach is not None or any(trace.steps)


def _stand_in(call: Call, trace: Trace, earlier: Trace | None) -> Call:
    if earlier is not None:
        lines, patches = np.add(earlier.steps, trace.steps) % trace.cycle_length
        trace = trace._replace(
            steps=(int(lines), int(patches)),
            reach=trace.reach or earlier.reach,
            rescales=trace.rescales or earlier.rescales,
        )
    return _simple(call, STAND_IN, kwargs={}, trace=trace)


def spelled_out(calls: list[Call]) -> list[Call]:
    """Replace each stand-in by the matplotlib calls that leave its `Trace`."""
    result: list[Call] = []
    cycled: set[tuple[Handle | None, int]] = set()
    for call in reversed(calls):
        if clears_axes(call):
            cycled -= {(call.axes, 0), (call.axes, 1)}
        if call.func != STAND_IN:
            steps = call.trace.steps if call.trace else ()
            cycled |= {(call.axes, cycle) for cycle, count in enumerate(steps) if count}
            result.append(call)
            continue
        assert call.trace is not None
        made = list(_cycle_steps(call, call.trace, cycled))
        if limits := list(_limits(call, call.trace)):
            made += _on_axes(call, limits)
        for index, each in enumerate(made):
            each.position = call.position + index / (10 * len(made))
        result += reversed(made)
    return result[::-1]


def _cycle_steps(
    call: Call, trace: Trace, cycled: set[tuple[Handle | None, int]]
) -> Iterator[Call]:
    """Advance the property cycles by drawing empty artists, and removing them again."""
    for cycle, name in enumerate(("plot", "scatter")):
        for _ in range(trace.steps[cycle] if (call.axes, cycle) in cycled else 0):
            artist = Handle(_EMPTY)
            yield _simple(call, name, [], [], returns=[[((), artist)]])
            yield replace(_simple(call, "remove"), subject=Reference(artist))


def _limits(call: Call, trace: Trace) -> Iterator[Call]:
    if trace.reach is None:
        return
    corners = np.frombuffer(trace.reach).reshape(3, 2)
    is_set = np.isfinite(corners[0])
    # A least positive value that is infinite says that there is none.
    points = np.where(is_set, np.where(np.isfinite(corners), corners, corners[1]), 0).tolist()
    only = {f"update{name}": False for name, known in zip("xy", is_set, strict=True) if not known}
    yield _simple(call, "update_datalim", points, kwargs=only)
    if trace.rescales:
        yield _simple(call, "autoscale", None)
