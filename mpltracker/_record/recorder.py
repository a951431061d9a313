"""Turns an outermost call into an entry of its figure's log."""

import dataclasses
import functools
import logging
import weakref
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import FrameType
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Transform

from .._matplotlib.private import PlottingState, current_axes, current_figure
from .columns import with_plotted_columns
from .libraries import read_metadata
from .log.calls import (
    Call,
    Frozen,
    Handle,
    Key,
    NamedValues,
    Opaque,
    Path,
    Reference,
    figure_of,
    handle_for,
    legend_sources,
    makers,
    type_name,
)
from .log.freeze import LONG_LIST, freeze, freeze_arguments, portable_colormap
from .log.metadata import checksums
from .log.paths import refer_to
from .log.to_values import frozen_values
from .pruning import note_undoing
from .rc import RcWatcher
from .repeats import file_call
from .targets import MADE_ONLY, TRACKED, Role, Target, matplotlib_class
from .traces import DRAWING, LIMITING, limits_read_by, outcome_of, state_of, trace_since

_log = logging.getLogger("mpltracker")
_rc = RcWatcher()
# A divider's locator is a partial function.
_WITH_HANDLES = (*TRACKED, *MADE_ONLY, Transform, functools.partial)

_WORDS_AND_NUMBERS = frozenset({str, int, float, np.float64})

# These calls return counts and edges, which cannot be read back exactly from their artists.
_COMPUTING = frozenset({"hist", "hist2d"})

#: These functions of pyplot act on its current Axes, which has no method of that name.
_ON_AXES = frozenset(
    {"title", "clim", "sci", *(f"{d}{n}" for d in "xy" for n in ("label", "lim", "scale", "ticks"))}
)


@dataclass(slots=True)
class Pending:
    """A call that has started."""

    call: Call
    target: Target
    subject: object
    figure: Figure | None
    #: For a call that draws, its Axes and their state so far.
    before: tuple[Axes, PlottingState] | None


def begin(
    target: Target, args: tuple[object, ...], kwargs: dict[str, object], caller: FrameType
) -> Pending | None:
    try:
        pending = _begin(target, args, kwargs)
        if pending is not None:
            pending.call.library = read_metadata(target.name, pending.call.args, caller)
        return pending
    except Exception:
        _log.warning("Could not record a call to %s", target.name, exc_info=True)
        return None


def finish(pending: Pending, result: object) -> Figure | None:
    """Return the figure that the call has changed, if any."""
    try:
        return _finish(pending, result)
    except Exception:
        _log.warning("Could not record a call to %s", pending.target.name, exc_info=True)
        return None


def current_rc() -> dict[str, Frozen]:
    return _rc.changed()


def note_new_artist(call: Call, artist: object) -> None:
    if not isinstance(artist, Artist) or type(artist).__hash__ is not object.__hash__:
        return
    makers[artist] = call
    call.made_artists = True
    if isinstance(artist, Axes):
        call.made_axes = True
    elif isinstance(artist, Figure):
        call.new_figures.append(handle_for(artist))


def note_new_legend(args: tuple[object, ...], kwargs: dict[str, object]) -> None:
    entries = args[2] if len(args) > 2 else kwargs.get("handles")
    if isinstance(args[0], Artist) and isinstance(entries, list | tuple):
        legend_sources[args[0]] = [
            [weakref.ref(item) for _, item in _objects_in(entry) if isinstance(item, Artist)]
            for entry in entries
        ]


def _begin(target: Target, args: tuple[object, ...], kwargs: dict[str, object]) -> Pending | None:
    subject: object = None
    reference: Reference | Opaque | None = None
    func: str | type = target.name
    if target.role is Role.FUNCTION:
        figure = _first_figure((args, kwargs.get("ax"), kwargs.get("cax")))
        if target.owner.__name__ not in ("matplotlib.pyplot", "matplotlib.artist"):
            func = f"{target.owner.__name__}.{target.name}"
    elif target.role is Role.CONSTRUCTOR:
        subject, args = args[0], args[1:]
        if (own_class := matplotlib_class(type(subject))) is None:
            return None
        func = own_class
        # A helper such as a colorbar, a divider or a Sankey diagram draws as it is made.
        figure = _first_figure(
            (args[:1], kwargs.get("ax"), kwargs.get("figure"), kwargs.get("fig"))
        )
    else:
        subject, args = args[0], args[1:]
        figure = figure_of(subject)
        reference = refer_to(subject) or Opaque(type_name(subject))
    if target.name == "set_cmap":
        args = tuple(map(portable_colormap, args))
    if kwargs.get("data") is not None and target.role is not Role.CONSTRUCTOR:
        kwargs = with_plotted_columns(subject, target.name, args, kwargs)
    nearby = figure or current_figure()
    frozen = freeze_arguments(args, kwargs, nearby)
    axes = _axes_of(target, subject, nearby) if target.name in DRAWING else None
    before = None if axes is None else (axes, state_of(axes))
    call = Call(reference, func, *frozen, _rc.changed())
    if target.name == "remove" and isinstance(subject, Artist) and subject.axes:
        call.axes = handle_for(subject.axes)
    return Pending(call, target, subject, figure, before)


def _axes_of(target: Target, subject: object, figure: Figure | None) -> Axes | None:
    """Return the Axes that a call acts on, if it acts on one."""
    if target.role is Role.FUNCTION:
        is_own = target.owner is plt and (target.name in _ON_AXES or hasattr(Axes, target.name))
        return current_axes(figure) if is_own and figure else None
    if isinstance(subject, Axes):
        return subject
    axes = subject.ax if isinstance(subject, Colorbar) else getattr(subject, "axes", None)
    return axes if isinstance(axes, Axes) else None


def _note_effects(pending: Pending, result: object, figure: Figure | None) -> None:
    call, name = pending.call, pending.target.name
    axes = _axes_of(pending.target, pending.subject, figure)
    if name == "colorbar" and isinstance(result, Colorbar):
        axes = result.ax
    if axes is not None:
        call.axes = handle_for(axes)
        if name in DRAWING and (pending.subject is None or pending.subject is axes):
            before = pending.before
            call.trace = trace_since(before[1] if before and before[0] is axes else None, axes)
    is_limiting = name in LIMITING and axes is not None
    call.outcome = limits_read_by(call, result) if is_limiting else outcome_of(name, axes, figure)


def _finish(pending: Pending, result: object) -> Figure | None:
    call, target = pending.call, pending.target
    if target.role is Role.CONSTRUCTOR:
        result = pending.subject
    figure = pending.figure or _first_figure(result)
    if figure is None and target.role is Role.FUNCTION:
        figure = current_figure()
    if figure is not None:
        home = handle_for(figure)
    elif isinstance(call.subject, Reference):
        home = call.subject.handle.home
    elif target.role is Role.CONSTRUCTOR:
        home = handle_for(result)
    else:
        return None
    _register_results(call, result, home, claims=not target.getter)
    _note_effects(pending, result, figure)
    if call.func in _COMPUTING and isinstance(result, tuple):
        call.result = freeze(result[:-1])
    if call.library.name:
        call.library = dataclasses.replace(call.library, checksums=checksums(result))
    if call.func == "update_units":
        call.args = _unit_sample(call.args, changed=bool(result))
    for handle in call.new_figures:
        _explain_figure(handle, call)
    if not _changes_something(call, target):
        return None
    file_call(home, call)
    note_undoing(home, call)
    return figure


def _changes_something(call: Call, target: Target) -> bool:
    if call.func == "figure":
        return bool(call.new_figures or call.kwargs.get("clear"))
    if call.func == "update_units":
        return bool(call.args or call.kwargs)
    return not target.getter or (call.func in ("gca", "gcf") and call.made_artists)


def _unit_sample(args: tuple[Frozen, ...], *, changed: bool) -> tuple[Frozen, ...]:
    """Keep what tells an axis its kind of data. seaborn passes every row, even those of a mean."""
    values = frozen_values(args[0]) if changed and args else None
    if values is None or values.array.dtype.kind not in "mM":
        return args if changed else ()
    dates = args[0].values if isinstance(args[0], NamedValues) else args[0]
    return (dates[:1] if isinstance(dates, list | np.ndarray) else dates,)


def _register_results(call: Call, result: object, home: Handle, *, claims: bool) -> None:
    elements: Sequence[object] = () if result is None else (result,)
    if type(result) is list or type(result) is tuple:
        elements = result
    for element in elements:
        call.returns.append([])
        for path, item in _objects_in(element):
            handle = handle_for(item)
            call.returns[-1].append((path, handle))
            # A figure that a call merely looks up was there before it.
            is_looked_up = handle.is_figure and handle not in call.new_figures
            if handle.origin is None and not is_looked_up:
                handle.origin, handle.home = call, home
            if claims and isinstance(item, Artist) and _passes_to_later_call(item):
                makers[item] = call


def _passes_to_later_call(artist: Artist) -> bool:
    if type(artist).__hash__ is not object.__hash__ or isinstance(artist, Figure):
        return False
    maker = makers.get(artist)
    return isinstance(artist, Text) or maker is None or isinstance(maker.func, type)


def _explain_figure(handle: Handle, call: Call) -> None:
    """Give a figure that pyplot made in passing a call of its own, so that its log stands alone."""
    # A back end may make a figure for a moment, as it starts.
    figure = handle.target()
    if handle.origin is not None or not isinstance(figure, Figure):
        return
    if call.func == "matshow":
        call.returns[0].append((("figure",), handle))
        handle.origin = call
    else:
        handle.origin = Call(None, "figure", rc=call.rc, returns=[[((), handle)]])
        handle.origin.position = call.position - 0.5
        file_call(handle, handle.origin)
        makers[figure] = handle.origin


def _objects_in(value: Any, path: Path = ()) -> Iterator[tuple[Path, object]]:
    if _is_plain_data(value):
        return
    if isinstance(value, _WITH_HANDLES):
        yield path, value
    elif hasattr(value, "wedges"):
        yield from _objects_in([value.wedges, *value.texts], path)
    elif len(path) > 3:
        return
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _objects_in(item, (*path, Key(key)))
    elif _may_hold_objects(value):
        for index, item in enumerate(value):
            if not _is_plain_data(item):
                yield from _objects_in(item, (*path, index))


def _is_plain_data(value: object) -> bool:
    """Whether a value is a word, a number, or a list that starts with one."""
    first = value[0] if isinstance(value, list) and value else value
    return value is None or type(first) in _WORDS_AND_NUMBERS


def _may_hold_objects(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.dtype == object and value.ndim > 0
    if not isinstance(value, (list, tuple)):
        return False
    return len(value) < LONG_LIST or any(_objects_in(value[0], (0,)))


def _first_figure(value: object) -> Figure | None:
    for _, item in _objects_in(value):
        if figure := figure_of(item):
            return figure
    return None
