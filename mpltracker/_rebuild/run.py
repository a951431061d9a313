"""Runs a recording's calls."""

import contextlib
import hashlib
import json
import re
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
from matplotlib import ticker
from matplotlib.colors import Colormap, to_rgb
from matplotlib.figure import Figure, figaspect
from matplotlib.transforms import Bbox

from .._capture.quiet import held_warnings, quiet_log, undisturbed
from .._document import limits
from .._document.errors import InputError
from .._document.generated import stored
from .._document.reader import Recording
from .._matplotlib.private import current_figure, drawing_lock, make_current, open_figures
from .._record import patches
from .._record.rc import COLOR_CODES
from .._record.styles import styled, use_style
from . import guard, legacy, periods, report, side_effects, sizes, ticks
from .decode import Decoder, optional_module, subject_reference
from .figure import StyledFigure
from .idle import is_idle
from .repair import Counterparts, repair

_AXES_MAKERS = ("axes", "add_axes", "subplot", "add_subplot")
FIGURE_MAKERS = ("figure", "subplots", "subplot_mosaic")


class Invocation(NamedTuple):
    """A call that the guard has let through, with its arguments decoded."""

    name: str
    is_pyplot: bool
    callee: Callable[..., object]
    args: list[Any]
    kwargs: dict[str, Any]


@dataclass
class Rebuilt:
    figures: list[Figure] = field(default_factory=list)
    #: Why the figures may differ from the recorded ones.
    problems: list[str] = field(default_factory=list)
    counterparts: dict[Figure, Counterparts] = field(default_factory=dict)


def rebuild(recording: Recording, *, is_plain: bool = False) -> Rebuilt:
    """Return new pyplot figures. The calls are recorded again, so that each has a log.

    With ``is_plain``, that log holds the repairs too, and no calls that change nothing.
    """
    with replaying() as watch:
        run = Run(recording, watch, is_plain=is_plain)
        run.all_calls()
    return run.result


@contextlib.contextmanager
def replaying() -> Iterator[side_effects.Watch]:
    """Guard and record a block's calls, apart from the user's settings and figures."""
    _start_back_end()
    before = current_figure()
    # rcParams and pyplot's current figure are shared, so threads rebuild in turn.
    with drawing_lock(), patches.recording(), side_effects.watched() as watch, held_warnings():
        earlier = set(open_figures())
        try:
            # Text in a missing font is copied from the recording, with a warning of our own.
            with styled({}), quiet_log(reports_fonts=False):
                # plt.ioff() would also take pyplot's hooks out of a kernel, and put them back.
                matplotlib.interactive(False)
                yield watch
        except BaseException:
            for figure in set(open_figures()) - earlier:
                if isinstance(figure, StyledFigure):
                    plt.close(figure)
            raise
        finally:
            if before is not None:
                make_current(before)


def _start_back_end() -> None:
    """A back end changes rcParams when it starts, and those changes must outlive the rebuilding."""
    if not open_figures():
        with patches.unrecorded():
            plt.close(plt.figure())


def call_name(call: stored.Call) -> str:
    func = call["func"]
    return str(func.get("__class__") if isinstance(func, dict) else func)[:80]


def used_ids(recording: Recording) -> set[str]:
    """Return the ids of the results that some call makes use of."""
    given = [(c["obj"], c["args"], c["kwargs"], c.get("rc")) for c in recording.calls]
    return set(re.findall(r"<id:\w+>", json.dumps(given)))


def _registered(colormap: Colormap) -> str:
    """rcParams hold a colormap by name. This one cannot be a name that the user relies on."""
    colors = colormap(np.array([-1, *np.linspace(0, 1, colormap.N), 2, np.nan]))
    name = f"recorded-{hashlib.sha256(colors.tobytes()).hexdigest()[:12]}"
    if name not in matplotlib.colormaps:
        matplotlib.colormaps.register(colormap, name=name)
    return name


class Run:
    """Runs the calls in figures of their own. `reuse.replay.PlacedRun` runs them elsewhere."""

    def __init__(
        self, recording: Recording, watch: side_effects.Watch, *, is_plain: bool = False
    ) -> None:
        self._recording, self._watch, self._is_plain = recording, watch, is_plain
        self._decoder = Decoder(recording)
        self._used = used_ids(recording) if is_plain else set()
        self._is_recorded = "matplotlib" in recording.document
        self._style: dict[str, object] = {}
        self._styles: dict[Figure, dict[str, object]] = {}
        self._by_number: dict[Hashable, Figure] = {}
        self._current: Figure | None = None
        self._left_out: dict[int, report.LeftOut] = {}
        self._steppers: list[ticker.Locator] = []
        self.result = Rebuilt()

    def all_calls(self) -> None:
        calls = self._recording.calls
        # Calls after the last one with outputs are edits. The recorded picture does not show them.
        recorded = max((n + 1 for n, call in enumerate(calls) if "outputs" in call), default=0)
        for position, call in enumerate(calls):
            self._attempt(position, call)
            if position + 1 == recorded:
                self._settle_figures()
                self._repair()
        self._settle_figures()
        if recorded < len(calls):
            self._try_drawing()
        self.result.problems[:0] = report.summary([*self._left_out.values()])

    def _repair(self) -> None:
        logging = contextlib.nullcontext() if self._is_plain else patches.unrecorded()
        with self._recording.reading(), logging:
            problems, self.result.counterparts = repair(
                self._recording, self.result.figures, set(self._left_out), is_plain=self._is_plain
            )
        self.result.problems += problems

    def _try_drawing(self) -> None:
        """Some values cause a side effect only in drawing, so draw while those are checked."""
        for figure in self.result.figures:
            try:
                with patches.unrecorded(), undisturbed(figure):
                    figure.draw_without_rendering()
            except (MemoryError, InputError):
                raise
            except Exception as error:
                raise InputError(f"{self._recording.name} cannot be drawn: {error}") from None

    def _limit_ticks(self) -> None:
        for locator in self._steppers:
            if ticks.remove_if_countless(locator):
                self.result.problems.append(
                    f"An axis has no ticks: it asks for more than the limit of {limits.TICKS}."
                )

    def _settle_figures(self) -> None:
        self._limit_ticks()
        for figure, style in self._styles.items():
            sizes.check_figure_size(figure)
            with patches.unrecorded():
                side_effects.check_figure(figure)
            figure.recorded_style = style  # type: ignore[attr-defined]

    def _attempt(self, position: int, call: stored.Call) -> None:
        try:
            if "rc" in call:
                self._follow_rc(call["rc"])
            self._watch.refusal = None
            if call["func"] is not None and not periods.sets_converter(call):
                self._remember(self._call(call), call["returns"])
            if self._watch.refusal:
                raise self._watch.refusal
        except MemoryError:
            raise
        except Exception as caught:
            error = self._watch.refusal or caught
            if report.is_harmless(call, error):
                return
            self._left_out[position] = report.LeftOut(position, call_name(call), error)
            self._stand_in_for_figure(call)
            self._stand_in_for_axes(call)
        if self._current is not None:
            sizes.check_figure_size(self._current)
            self._styles[self._current] = self._style

    def _stand_in_for_figure(self, call: stored.Call) -> None:
        """Give the recorded marks a figure, where the call that made theirs has failed."""
        for output in call.get("outputs", ()):
            is_next = output.get("figure", 0) == len(self.result.figures)
            if "type" in output and output["type"] == "figure" and is_next:
                size = np.divide([output["width"], output["height"]], output["dpi"])
                made = self._new_figure("figure", [], {"figsize": size, "dpi": output["dpi"]})
                self._remember(made, call["returns"][:1])

    def _stand_in_for_axes(self, call: stored.Call) -> None:
        """Let the later calls on another library's Axes run on a plain one.

        That is safe only where what they draw can be compared with the recorded marks.
        """
        views = [
            output
            for output in call.get("outputs", ())
            if "type" in output and output["type"] == "axes"
        ]
        is_comparable = self._recording.document.get("matplotlib") == matplotlib.__version__
        figure = self._current
        makes_axes = call["func"] in _AXES_MAKERS and len(views) == len(call["returns"]) == 1
        if figure is None or not is_comparable or not makes_axes:
            return
        [view] = views
        if view.get("kind") == "flat" and view.get("path") == ["axes", len(figure.axes)]:
            with self._recording.reading():
                corners = np.reshape(view["box"], (2, 2)) / figure.bbox.size
                self._remember(figure.add_axes(Bbox(corners).bounds), call["returns"])

    def _follow_rc(self, settings: dict[str, stored.Value]) -> None:
        self._style = {}
        for name, given in settings.items():
            try:
                # A log holds a setting by its value, and not by the call that made the value.
                with patches.unrecorded():
                    value = self._decoder.value(given)
                guard.setting_name(name)
                side_effects.check_setting(name, value)
                if name in COLOR_CODES:
                    self._style[name] = to_rgb(value)
                    continue
                value = _registered(value) if isinstance(value, Colormap) else value
                [checked] = dict.values(matplotlib.RcParams({name: value}))
                side_effects.check_setting(name, checked)
                self._style[name] = checked
            except (ValueError, KeyError, TypeError, AttributeError) as error:
                self.result.problems.append(f"The setting {name!r} was left out: {error}.")
        use_style(self._style)

    def _call(self, call: stored.Call) -> object:
        func, decode = call["func"], self._decoder.value
        name, stored_args, stored_kwargs = legacy.updated(
            call_name(call), call["args"], call["kwargs"]
        )
        is_pyplot = call["obj"] is None and isinstance(func, str)
        if name in legacy.WITHOUT_EFFECT and name != "savefig":
            self._current = None if name == "close" else self._current
            return None
        args = decode(stored_args)
        kwargs = {key: decode(value) for key, value in stored_kwargs.items()}
        callee: Callable[..., object]
        if isinstance(func, dict):
            callee = guard.plotting_class(func["__module__"], name)
        elif is_pyplot:
            callee = guard.function(name)
        else:
            callee = guard.method(self._decoder.target(subject_reference(call["obj"])), name)
        guard.check_item(name, stored_args)
        sizes.check_sizes(name, args, kwargs, callee)
        if ticks.may_be_computed_by(name):
            self._limit_ticks()
        is_used = any(each in self._used for each in call["returns"])
        if self._is_plain and not is_used and is_idle(callee, args, kwargs):
            return None
        with self._converting_units():
            result = self._invoke(Invocation(name, is_pyplot, callee, args, kwargs))
        if frequency := periods.frequency_set_by(name, stored_args):
            periods.adopt(getattr(callee, "__self__", None), frequency)
        if current_figure() in self._styles:
            self._current = current_figure()
        return result

    def _invoke(self, invocation: Invocation) -> object:
        name, is_pyplot, callee, args, kwargs = invocation
        if callee is Figure or (is_pyplot and name in FIGURE_MAKERS):
            maker = "figure" if callee is Figure else name
            return self._new_figure(maker, args, kwargs, numbered=is_pyplot)
        if is_pyplot and name == "matshow":
            figure = self._new_figure("figure", [], {"figsize": figaspect(np.asarray(args[0]))})
            figure.add_axes((0.15, 0.09, 0.775, 0.775))
            kwargs["fignum"] = 0
        if self._current is None and is_pyplot:
            self._new_figure("figure", [], {})
        if self._current is not None:
            make_current(self._current)
        return callee(*args, **kwargs)

    def _new_figure(
        self, name: str, args: list[Any], kwargs: dict[str, Any], *, numbered: bool = True
    ) -> Any:
        """Make a figure under a free number: the recorded one may be the user's own by now."""
        number = args.pop(0) if numbered and name == "figure" and args else kwargs.pop("num", None)
        clear = kwargs.pop("clear", False)
        known = number if isinstance(number, Figure) else self._by_number.get(number)
        if known is not None and (clear or not self._is_recorded):
            make_current(known)
            self._current = known
            kwargs.update(num=known.number, clear=clear)  # type: ignore[attr-defined]
            return getattr(plt, name)(*([] if name == "figure" else args), **kwargs)
        if name == "figure" and args:
            args = [None, *args]
        before = open_figures()
        try:
            made = getattr(plt, name)(*args, FigureClass=StyledFigure, **kwargs)
        except Exception:
            for half_made in set(open_figures()) - set(before):
                plt.close(half_made)
            raise
        self._current = made if name == "figure" else made[0]
        assert self._current is not None
        self.result.figures.append(self._current)
        self._styles[self._current] = self._style
        taken = [key for key in self._by_number if isinstance(key, int)]
        self._by_number[max(taken, default=0) + 1 if number is None else number] = self._current
        return made

    @contextlib.contextmanager
    def _converting_units(self) -> Iterator[None]:
        module = optional_module("astropy.visualization") if self._decoder.converts_units else None
        with module.quantity_support() if module else contextlib.nullcontext():
            yield

    def _remember(self, result: Any, ids: list[str]) -> None:
        if isinstance(result, ticks.STEPPERS):
            self._steppers.append(result)
        spread = type(result) in (list, tuple) or len(ids) > 1
        for name, item in zip(ids, result if spread else [result], strict=False):
            if name != "<id:UNUSED>":
                self._decoder.objects[name] = item
