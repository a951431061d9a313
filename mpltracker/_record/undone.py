"""Finds the calls that ``clear``, ``cla``, ``clf`` and ``remove`` have undone."""

import re
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass

from matplotlib.axes import Axes

from .._matplotlib.private import category_count
from .log.calls import STAND_IN, Call, Handle, Reference
from .log.freeze import references_in
from .repeats import kind_of
from .traces import DRAWING

UNDOING = frozenset({"cla", "clear", "clf", "delaxes", "remove"})

_WORDS = r"(set_)?(title|[xyz]label)"
#: Other calls on an Axes whose effect ``clear`` resets.
_RESET = re.compile(
    rf"{_WORDS}|(set_)?[xyz](lim|scale|ticks|ticklabels|bound|margin)|margins|relim|autoscale\w*"
    r"|invert_[xyz]axis|set_prop_cycle|set_m\w+or_(locator|formatter)|update_(units|datalim)|clim"
    r"|sci|set_axis_(on|off)|minorticks_(on|off)|locator_params|ticklabel_format|inset_axes"
    rf"|secondary_[xy]axis|{STAND_IN}"
)
#: ``clear`` replaces the artists that these getters return.
_GETTERS = re.compile(r"get_\w*(tick|legend|line|child|text|patch|image)\w*")
#: Calls on a figure whose effect ``clf`` leaves.
_LASTING = re.compile(r"set(_\w+)?|figure|subplots_adjust|tight_layout")


@dataclass(frozen=True)
class Undoing:
    #: The call that undid it.
    by: Call
    #: Whether the whole Axes or figure was cleared. If not, the call's `Trace` remains.
    is_cleared: bool


class Undone(dict[Call, Undoing]):
    def __init__(self, calls: list[Call], figure: Handle) -> None:
        super().__init__()
        self._calls, self._figure = calls, figure
        #: The call that made each undone artist, or added it to its Axes.
        self.makers: dict[Handle, Call] = {}
        #: For each call, the next one that clears its Axes or its figure.
        self.clearing: dict[Call, Call] = {}
        self._find_cleared()
        self._find_removed()
        self._add_calls_on_undone_artists()

    def _find_cleared(self) -> None:
        later_kinds: set[Hashable] = set()
        whole: Call | None = None
        by_axes: dict[Handle | None, Call] = {}
        for call in reversed(self._calls):
            kind = _likeness(call)
            if whole is not None and not self._outlasts_figure(call):
                self.clearing[call], self[call] = whole, Undoing(whole, True)
            elif (clear := by_axes.get(call.axes)) is not None:
                self.clearing[call] = clear
                if _is_reset(call, is_repeated=kind in later_kinds):
                    self[call] = Undoing(clear, True)
            later_kinds.add(kind)
            if self.clears_figure(call):
                whole, by_axes = call, {}
            elif clears_axes(call):
                by_axes[call.axes] = call
        for call in self:
            self.makers |= dict.fromkeys(_artists_of(call), call)

    def clears_figure(self, call: Call) -> bool:
        if call.func in ("figure", "subplots", "subplot_mosaic"):
            return bool(call.kwargs.get("clear"))
        return call.func == "clf" or (call.func == "clear" and self._is_on_figure(call))

    def _is_on_figure(self, call: Call) -> bool:
        subject = call.subject
        if not isinstance(subject, Reference) or subject.handle is not self._figure:
            return False
        return not subject.path or subject.path == ("patch",)

    def _outlasts_figure(self, call: Call) -> bool:
        if call is self._figure.origin:
            return True
        is_general = call.subject is None or self._is_on_figure(call)
        return is_general and not self.clears_figure(call) and bool(_LASTING.fullmatch(_name(call)))

    def _find_removed(self) -> None:
        removals: dict[Handle, Call] = {}
        later: dict[tuple[str, Handle | None], Call] = {}
        for call in reversed(self._calls):
            if call.func == "remove" and isinstance(call.subject, Reference):
                removals[call.subject.handle] = call
            by = None if call in self else _remover(call, removals, later)
            if by is not None:
                self[call] = Undoing(by, False)
                self.makers |= dict.fromkeys(_artists_of(call), call)
            if call.func in ("legend", "colorbar"):
                later[_name(call), call.axes if call.func == "legend" else None] = call

    def _add_calls_on_undone_artists(self) -> None:
        clears = defaultdict(list)
        for call in filter(clears_axes, self._calls):
            clears[call.axes].append(call)
        for call in self._calls:
            ends = [self._end_of(handle, clears) for handle in _changed_by(call)]
            later = [end for end in ends if end and end.by.position >= call.position]
            if call not in self and later and len(later) == len(ends):
                self[call] = later[0]
                self.makers |= dict.fromkeys(_artists_of(call), call)

    def _end_of(self, handle: Handle, clears: dict[Handle | None, list[Call]]) -> Undoing | None:
        """Return what undid an artist, which a getter may have found inside another."""
        origin = handle.origin
        if handle in self.makers:
            return self[self.makers[handle]]
        if origin is None or not isinstance(origin.subject, Reference):
            return None
        if _GETTERS.fullmatch(_name(origin)):
            for clear in clears[origin.axes]:
                if clear.position > origin.position:
                    return Undoing(clear, True)
        return self._end_of(origin.subject.handle, clears) if _name(origin)[:4] == "get_" else None


def clears_axes(call: Call) -> bool:
    subject = call.subject
    if call.axes is None or call.func not in ("cla", "clear", "remove"):
        return False
    if not isinstance(subject, Reference):
        return subject is None
    is_by_path = len(subject.path) == 2 and subject.path[0] == "axes"
    return is_by_path or (subject.handle is call.axes and not subject.path)


def _name(call: Call) -> str:
    return call.func if isinstance(call.func, str) else ""


def _is_reset(call: Call, *, is_repeated: bool) -> bool:
    """Whether a call leaves nothing after ``clear``, or nothing that a later one does not set."""
    name = _name(call)
    if name in ("subplot", "sca", "axes", "gca", "remove") or name.startswith("twin"):
        return False
    if call.made_axes and not (name in DRAWING or _RESET.fullmatch(name)):
        return False
    axes = call.axes and call.axes.target()
    if not isinstance(axes, Axes) or not _is_shared(axes):
        return (
            is_repeated
            or name in ("cla", "clear")
            or bool(name in DRAWING or _RESET.fullmatch(name))
        )
    # The other Axes keep the limits, the ticks and the categories that this one gave them.
    if call.trace is not None:
        return not call.trace.changes_more or (is_repeated and not _has_categories(axes))
    return is_repeated or name == STAND_IN or bool(re.fullmatch(_WORDS, name))


def _is_shared(axes: Axes) -> bool:
    groupers = (axes.get_shared_x_axes(), axes.get_shared_y_axes())
    return any(len(grouper.get_siblings(axes)) > 1 for grouper in groupers)


def _has_categories(axes: Axes) -> bool:
    return any(category_count(axis) for axis in (axes.xaxis, axes.yaxis))


def _likeness(call: Call) -> Hashable:
    """Return what is equal for two calls, of which the later sets all that the earlier did."""
    if call.trace is not None or call.func == "colorbar":
        return call.axes, call.func, tuple(call.kwargs)
    words = [v if isinstance(v, str | bool) else None for v in (*call.args, *call.kwargs.values())]
    subject = call.subject and (
        getattr(call.subject, "handle", None),
        repr(getattr(call.subject, "path", "")),
    )
    return kind_of(call) or (call.axes, subject, call.func, *call.kwargs, *words)


def _artists_of(call: Call) -> list[Handle]:
    """Return what a call brought into the figure."""
    adds = _name(call).startswith("add_")
    return [h for objects in call.returns for _, h in objects if adds or h.origin is call]


def _changed_by(call: Call) -> list[Handle]:
    if call.func in ("setp", "clabel") and call.subject is None and call.args:
        return [found.handle for found in references_in(call.args[0])]
    return [call.subject.handle] if isinstance(call.subject, Reference) else []


def _remover(
    call: Call, removals: dict[Handle, Call], later: dict[tuple[str, Handle | None], Call]
) -> Call | None:
    """Return the call after which nothing is left of this one but its `Trace`."""
    if call.func == STAND_IN:
        return call
    if not _leaves_only_a_trace(call, later):
        return None
    removers = [removals.get(handle) for handle in _artists_of(call)]
    if removers and all(removers):
        return max(filter(None, removers), key=lambda remover: remover.position)
    # An Axes has one legend.
    return later.get(("legend", call.axes)) if call.func == "legend" else None


def _leaves_only_a_trace(call: Call, later: dict[tuple[str, Handle | None], Call]) -> bool:
    if call.func == "colorbar":
        # A colorbar moves its parent Axes for good, so only a later colorbar can replace it.
        return ("colorbar", None) in later
    if call.axes is None:
        return call.func in ("text", "figtext", "legend", "figlegend", "add_artist")
    return call.trace is not None and not call.trace.changes_more
