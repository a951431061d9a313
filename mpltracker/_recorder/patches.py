"""Puts the recorder between matplotlib and its callers, and takes it out again."""

import contextlib
import functools
import os
import re
import sys
import threading
import types
from collections.abc import Callable, Iterator
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.legend import Legend

from .._calls.log import Call
from .._matplotlib.private import COLORBAR_CLEARING
from . import recorder
from .targets import Role, Target, targets

Function = Callable[..., Any]

# Calls from these modules count as the user's. Their functions may have been imported before they
# were wrapped, or, as in ``ax.spines[:].set_color``, are not wrapped at all.
_GO_BETWEENS = re.compile(
    r"matplotlib\.(pyplot|spines|table|container|inset)$|.*\.(tests|mpl_axes|axes_divider|inset_locator)\b"
)


class _ThreadState(threading.local):
    inside = False
    call: Call | None = None


_state = _ThreadState()
#: Each is told of every figure that has been printed, with the file that it went to.
printers: list[Callable[[Any, Any], None]] = []
#: The original is None where the owner inherits it.
_installed: list[tuple[Target, Function | None, Function]] = []


def _install() -> None:
    if _installed:
        return
    for target in list(targets()):
        original = vars(target.owner).get(target.name)
        wrapper = _wrap(target, original or getattr(target.owner, target.name))
        setattr(target.owner, target.name, wrapper)
        _installed.append((target, original, wrapper))


def _uninstall() -> None:
    while _installed:
        target, original, wrapper = _installed.pop()
        # Where someone has patched over ours, ours stays and passes calls through.
        if vars(target.owner).get(target.name) is not wrapper:
            continue
        if original is None:
            delattr(target.owner, target.name)
        else:
            setattr(target.owner, target.name, original)


def listen(listener: Callable[[Any], None]) -> None:
    if listener not in recorder.listeners:
        recorder.listeners.append(listener)
    _install()


def stop_listening(listener: Callable[[Any], None]) -> None:
    if listener in recorder.listeners:
        recorder.listeners.remove(listener)
    if not recorder.listeners:
        _uninstall()


@contextlib.contextmanager
def listening(listener: Callable[[Any], None]) -> Iterator[None]:
    was_listening = listener in recorder.listeners
    listen(listener)
    try:
        yield
    finally:
        if not was_listening:
            stop_listening(listener)


@contextlib.contextmanager
def recording() -> Iterator[None]:
    """Add calls to their figures' logs, without giving those figures to any tracker."""
    outer = recorder.listeners[:]
    recorder.listeners[:] = [lambda _figure: None]
    _install()
    try:
        yield
    finally:
        recorder.listeners[:] = outer
        if not outer:
            _uninstall()


@contextlib.contextmanager
def paused() -> Iterator[None]:
    listeners = recorder.listeners[:]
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


def _enter(target: Target, args: tuple[Any, ...], kwargs: Any) -> recorder.Pending | None:
    caller = sys._getframe(2)
    module = caller.f_globals.get("__name__", "")
    internal = module.startswith(("matplotlib.", "mpl_toolkits.")) and not _GO_BETWEENS.match(
        module
    )
    if (internal and caller.f_code.co_name != COLORBAR_CLEARING) or target.role is Role.SILENT:
        return None
    return recorder.begin(target, args, kwargs, caller)


# matplotlib holds its callbacks weakly, so a wrapper must outlive its removal.
@functools.cache
def _wrap(target: Target, original: Function) -> Function:
    # The wrapper runs with other globals, so all that it uses must be local to this function.
    state, installed, enter, finish = _state, _installed, _enter, recorder.finish
    observe = _observer(target)
    original = _telling_printers(original) if target.name == "print_figure" else original

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        if state.inside or not installed:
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
    # Layout engines read their own defaults.
    disguised.__kwdefaults__ = getattr(original, "__kwdefaults__", None)
    return functools.update_wrapper(disguised, original)


def _telling_printers(original: Function) -> Function:
    listeners = printers

    def print_figure(canvas: Any, filename: Any, *args: Any, **kwargs: Any) -> Any:
        result = original(canvas, filename, *args, **kwargs)
        for listener in listeners:
            listener(canvas.figure, filename)
        return result

    return functools.update_wrapper(as_part_of_matplotlib(print_figure), original)


def _observer(target: Target) -> Callable[[Call, tuple[Any, ...], dict[str, Any]], None] | None:
    if target.role is Role.CONSTRUCTOR and target.owner is Artist:
        return lambda call, args, _: recorder.note_new_artist(call, args[0])
    if target.role is Role.CONSTRUCTOR and target.owner is Legend:
        return lambda _, args, kwargs: recorder.note_new_legend(args, kwargs)
    return None


_GLOBALS = {"__name__": "matplotlib.mpltracker"}


@functools.cache
def _moved(code: types.CodeType) -> types.CodeType:
    return code.replace(co_filename=os.path.join(matplotlib.__path__[0], "<mpltracker>"))


def as_part_of_matplotlib(function: Function) -> Function:
    """Keep warnings pointing at the user's line: matplotlib skips frames that look like its own."""
    return types.FunctionType(_moved(function.__code__), _GLOBALS, closure=function.__closure__)
