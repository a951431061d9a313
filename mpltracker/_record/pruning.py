"""Keeps only the calls that a figure still needs. docs/reference/python.md gives the rules."""

from collections import defaultdict
from collections.abc import Iterable

from .log.calls import STAND_IN, Call, Handle
from .log.freeze import handles_in, references_of
from .repeats import kind_of, without_repeats
from .stand_ins import spelled_out, with_stand_ins
from .undone import UNDOING, Undone, clears_axes

#: Pruning a log takes a while, so it waits until the log has doubled.
_SHORTEST_PRUNED = 24
#: The result of these calls depends on which artists exist at that moment.
_LOOKING = frozenset({"legend", "figlegend", "relim", "clim", "set_cmap"})
#: The result of these calls does not depend on what has been drawn.
_WITHOUT_CONTEXT = frozenset({"cla", "clear", "clf", "gca", "sca", "subplot", "tight_layout"})
_LISTS = {"lines", "collections", "patches", "images", "texts", "artists", "tables", "containers"}


def note_undoing(home: Handle, call: Call) -> None:
    """Free what no later call can ask for, now and then, after a call has been filed."""
    if not home.is_figure or not (call.func in UNDOING or call.kwargs.get("clear") is True):
        return
    home.pruned = home.pruned or 0
    if len(home.calls) >= max(2 * home.pruned, _SHORTEST_PRUNED):
        home.calls = dict.fromkeys(_pruned(home, spares_live_artists=True))
        home.pruned = len(home.calls)
        home.repeats.clear()


def calls_of(figure: Handle) -> list[Call]:
    """Return a figure's calls, with those that made and changed the objects passed to them."""
    own = list(figure.calls) if figure.pruned is None else spelled_out(_pruned(figure))
    found: set[Call] = set()
    visited = {figure}
    pending = [*own, *filter(None, [figure.origin])]
    while pending:
        call = pending.pop()
        if call in found:
            continue
        found.add(call)
        for handle in handles_in(call):
            is_elsewhere = handle.home is not figure and handle.home.is_figure
            if handle not in visited and not is_elsewhere:
                visited.add(handle)
                pending += [*handle.calls, *filter(None, [handle.origin])]
    return sorted(found, key=lambda call: call.position)


def _pruned(figure: Handle, *, spares_live_artists: bool = False) -> list[Call]:
    calls = sorted(figure.calls, key=lambda call: call.position)
    undone = Undone(calls, figure)
    needs = _Needs(calls, undone)
    needs.add(without_repeats(call for call in calls if call not in undone))
    if spares_live_artists:
        # The user still holds these artists, and may add them to an Axes again.
        needs.add_makers(handle for handle in undone.makers if handle.target() is not None)
    return _without_idle_choices(without_repeats(with_stand_ins(calls, needs.calls, undone)))


class _Needs:
    """The calls that remain, and the undone ones that those depend on."""

    def __init__(self, calls: list[Call], undone: Undone) -> None:
        self.calls: set[Call] = set()
        self._undone = undone
        self._seen: set[Handle] = set()
        self._about: dict[Handle, list[Call]] = defaultdict(list)
        #: The undone calls before each ``clear``, back to the one before.
        self._periods: dict[Call | None, list[Call]] = defaultdict(list)
        #: For each ``clear``, the one before it.
        self._openers: dict[Call | None, list[Call]] = defaultdict(list)
        self._last = {(call.func, call.axes): call for call in calls}
        for call in undone:
            self._periods[undone.clearing.get(call)].append(call)
            if clears_axes(call) or undone.clears_figure(call):
                self._openers[undone.clearing.get(call)].append(call)
            for handle in handles_in(call):
                self._about[handle].append(call)

    def add(self, calls: Iterable[Call]) -> None:
        pending = list(calls)
        while pending:
            call = pending.pop()
            if call not in self.calls and call.func != STAND_IN:
                self.calls.add(call)
                pending += [*self._makers(handles_in(call)), *self._context(call)]

    def add_makers(self, handles: Iterable[Handle]) -> None:
        self.add(self._makers(handles))

    def _makers(self, handles: Iterable[Handle]) -> list[Call]:
        """Return the undone calls that made and changed some objects."""
        found: list[Call] = []
        for handle in set(handles) - self._seen:
            self._seen.add(handle)
            if handle in self._undone.makers:
                found += [self._undone.makers[handle], *self._about[handle]]
            elif handle.origin is not None:
                found += self._makers(handles_in(handle.origin))
        return found

    def _context(self, call: Call) -> list[Call]:
        """Return the undone calls without which this one would do something else."""
        undone, clear = self._undone, self._undone.clearing.get(call)
        found = []
        if clear is not None and not (kind_of(call) or call.func in _WITHOUT_CONTEXT):
            found += [clear, *self._openers[clear]]
        if clear is not None and call in undone and call.trace:
            # The call's place in the colour cycle depends on what was drawn before it.
            found += self._periods.pop(clear, ())
        if call in undone and not undone[call].is_cleared:
            found.append(undone[call].by)
        if self._looks_around(call):
            found += [
                other
                for other, end in undone.items()
                if other.position < call.position < end.by.position
                and (call.axes is None or call.axes is other.axes or call.func == "colorbar")
            ]
        return found

    def _looks_around(self, call: Call) -> bool:
        references = references_of(call)
        if any(
            step in _LISTS for found in references for step in found.path if isinstance(step, str)
        ):
            return True
        if call.func == "colorbar":
            return not call.args and "mappable" not in call.kwargs
        is_last = self._last[call.func, call.axes] is call or call.axes is None
        return is_last and call.func in _LOOKING


def _without_idle_choices(calls: list[Call]) -> list[Call]:
    """Drop the choices of pyplot's current Axes that no call makes use of."""
    idle, unused = set(), None
    for call in calls:
        is_choice = call.func in ("subplot", "sca") and not call.made_axes
        if is_choice and unused is not None:
            idle.add(unused)
        if is_choice or call.subject is None or call.func in ("gca", "colorbar"):
            unused = call if is_choice else None
    return [call for call in calls if call not in idle]
