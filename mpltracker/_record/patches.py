"""Puts the recorder between matplotlib and its callers, and takes it out again."""

import contextlib
import functools
import os
import re
import sys
import threading
import types
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import matplotlib
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from .._matplotlib.private import COLORBAR_CLEARING
from . import recorder, saving
from .log.calls import Call
from .targets import Role, Target, targets

Function = Callable[..., Any]
#: Is told of a constructor's arguments, also where matplotlib calls it inside a recorded call.
_Observer = Callable[[Call, tuple[object, ...], dict[str, object]], None]
Listener = Callable[[Figure], object]

# Calls from these modules count as the user's. Their functions may have been imported before they
# were wrapped, or, as in ``ax.spines[:].set_color``, are not wrapped at all.
_GO_BETWEENS = re.compile(
    r"matplotlib\.(pyplot|spines|table|container|inset)$|.*\.(tests|mpl_axes|axes_divider|inset_locator)\b"
)


class _ThreadState(threading.local):
    inside = False
    call: Call | None = None
    #: Set while figures are made that belong to no tracker.
    is_unlisted = False


class _Hooks(NamedTuple):
    """What a wrapper needs for recording."""

    state: _ThreadState
    target: Target
    observe: _Observer | None
    enter: Callable[[Target, tuple[object, ...], dict[str, object]], recorder.Pending | None]
    finish: Callable[[recorder.Pending, object], None]


@dataclass(frozen=True)
class _Patch:
    target: Target
    #: None where the owner inherits the function.
    original: Function | None
    wrapper: Function
    #: Its one item is None while the wrapper only passes calls on.
    switch: list[_Hooks | None]


_state = _ThreadState()
#: Each is told of every figure that a recorded call touches.
_listeners: list[Listener] = []
_installed: list[_Patch] = []
_lock = threading.RLock()


def _install() -> None:
    if _installed:
        return
    for target in list(targets()):
        original = vars(target.owner).get(target.name)
        wrapper, switch = _wrap(target, original or getattr(target.owner, target.name))
        switch[0] = _Hooks(_state, target, _observer(target), _enter, _finish)
        setattr(target.owner, target.name, wrapper)
        _installed.append(_Patch(target, original, wrapper, switch))


def _uninstall() -> None:
    while _installed:
        patch = _installed.pop()
        patch.switch[0] = None
        owner, name = patch.target.owner, patch.target.name
        # Where someone has patched over ours, ours stays and passes calls through.
        if vars(owner).get(name) is not patch.wrapper:
            continue
        if patch.original is None:
            delattr(owner, name)
        else:
            setattr(owner, name, patch.original)


def is_recording() -> bool:
    return bool(_listeners)


def listen(listener: Listener) -> None:
    with _lock:
        if listener not in _listeners:
            _listeners.append(listener)
        _install()


def stop_listening(listener: Listener) -> None:
    with _lock:
        if listener in _listeners:
            _listeners.remove(listener)
        if not _listeners:
            _uninstall()


@contextlib.contextmanager
def listening(listener: Listener) -> Iterator[None]:
    was_listening = listener in _listeners
    listen(listener)
    try:
        yield
    finally:
        if not was_listening:
            stop_listening(listener)


@contextlib.contextmanager
def recording() -> Iterator[None]:
    """Add this thread's calls to their figures' logs, without giving the figures to any tracker."""
    outer, _state.is_unlisted = _state.is_unlisted, True
    try:
        with listening(lambda _figure: None):
            yield
    finally:
        _state.is_unlisted = outer


@contextlib.contextmanager
def paused() -> Iterator[None]:
    listeners = _listeners[:]
    for listener in listeners:
        stop_listening(listener)
    try:
        yield
    finally:
        for listener in listeners:
            listen(listener)


@contextlib.contextmanager
def unrecorded() -> Iterator[None]:
    inside, _state.inside = _state.inside, True
    call, _state.call = _state.call, None
    try:
        yield
    finally:
        _state.inside, _state.call = inside, call


def _enter(
    target: Target, args: tuple[object, ...], kwargs: dict[str, object]
) -> recorder.Pending | None:
    caller = sys._getframe(2)
    # While a figure is rebuilt, a guard stands between the caller and some functions.
    while caller.f_back and is_wrapper(caller):
        caller = caller.f_back
    module = caller.f_globals.get("__name__", "")
    internal = module.startswith(("matplotlib.", "mpl_toolkits.")) and not _GO_BETWEENS.match(
        module
    )
    is_resized = target.name == "set_size_inches" and module.startswith("matplotlib.backends.")
    is_for_user = is_resized or caller.f_code.co_name == COLORBAR_CLEARING
    if (internal and not is_for_user) or target.role is Role.SILENT:
        return None
    return recorder.begin(target, args, kwargs, caller)


def _finish(pending: recorder.Pending, result: object) -> None:
    figure = recorder.finish(pending, result)
    if figure is not None and not _state.is_unlisted:
        for listener in tuple(_listeners):
            listener(figure)


# matplotlib holds its callbacks weakly, so a wrapper must outlive its removal.
@functools.cache
def _wrap(target: Target, original: Function) -> tuple[Function, list[_Hooks | None]]:
    # The wrapper runs with other globals, so all that it uses comes through the switch. A figure
    # may keep a wrapper as a callback, which cloudpickle can copy only with an empty switch.
    switch: list[_Hooks | None] = [None]
    if watcher := saving.watching(target.owner, target.name, original):
        original = functools.update_wrapper(as_part_of_matplotlib(watcher), original)

    def wrapper(*args: object, **kwargs: object) -> object:
        hooks = switch[0]
        if hooks is None:
            return original(*args, **kwargs)
        state, target, observe, enter, finish = hooks
        if state.inside:
            if observe is not None and state.call is not None:
                observe(state.call, args, kwargs)
            return original(*args, **kwargs)
        state.inside = True
        try:
            pending = enter(target, args, kwargs)
            state.call = pending.call if pending else None
            if observe is not None and pending is not None:
                observe(pending.call, args, kwargs)
            result = original(*args, **kwargs)
            state.call = None
            if pending is not None:
                finish(pending, result)
            return result
        finally:
            state.inside, state.call = False, None

    disguised = as_part_of_matplotlib(wrapper)
    # A layout engine reads the keyword defaults of its own ``set`` method.
    disguised.__kwdefaults__ = getattr(original, "__kwdefaults__", None)
    return functools.update_wrapper(disguised, original), switch


def _observer(target: Target) -> _Observer | None:
    if target.role is Role.CONSTRUCTOR and target.owner is Artist:
        return lambda call, args, _: recorder.note_new_artist(call, args[0])
    if target.role is Role.CONSTRUCTOR and target.owner is Legend:
        return lambda _, args, kwargs: recorder.note_new_legend(args, kwargs)
    return None


_GLOBALS = {"__name__": "matplotlib.mpltracker"}


@functools.cache
def _moved(code: types.CodeType) -> types.CodeType:
    return code.replace(co_filename=os.path.join(matplotlib.__path__[0], "<mpltracker>"))


def is_wrapper(frame: types.FrameType) -> bool:
    return frame.f_globals is _GLOBALS


def as_part_of_matplotlib(function: Function) -> Function:
    """Keep warnings pointing at the user's line: matplotlib skips frames that look like its own."""
    return types.FunctionType(_moved(function.__code__), _GLOBALS, closure=function.__closure__)
