"""Captures an x or y axis: its ticks as they are, and patterns for the ticks of other views."""

import contextlib
import functools
import itertools
from collections.abc import Callable

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis, Tick, YAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Text

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.calendars import period_frequency
from .encode import numbers, pixels
from .formatters import describe_formatter
from .hooks import replaced_draw
from .locators import describe_locator, stays_put
from .patterns import text_style
from .placement import placement_of
from .primitives import Draw, Motion, Pattern, Primitive, PrimitiveFields, Step, Unit, UnitFields
from .renderer import CapturingRenderer
from .views import DIMENSIONS, AxesView

_NUMBER_CHARACTERS = "0123456789.,+-−×⋅e%/: "
_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyzµ"


def axis_units(axis: Axis, draw: Draw, view: AxesView, renderer: CapturingRenderer) -> list[Unit]:
    if not axis.get_visible():
        return []
    return _AxisCapture(axis, view, renderer).run(draw)


def rules_of(view: AxesView, dimension: int) -> resolved.Ticking | None:
    """Return how an axis that another artist draws chooses its major ticks, without their marks."""
    axis = view.axis(dimension)
    locator = describe_locator(axis.major.locator, minor=False)
    formatter = locator and describe_formatter(axis.major, [], view, dimension)
    if not locator or not formatter:
        return None
    return _ticking(axis, {"locator": locator, "formatter": formatter, "marks": []}, None)


def _ticking(axis: Axis, major: resolved.Ticker, minor: resolved.Ticker | None) -> resolved.Ticking:
    return {
        # Shared axes have one locator, which measures the axis that it was first given to.
        "space": (axis.get_major_locator().axis or axis).get_tick_space(),
        "hyphen": not matplotlib.rcParams["axes.unicode_minus"] or None,
        "major": major,
        "minor": minor,
    }


class _AxisCapture:
    def __init__(self, axis: Axis, view: AxesView, renderer: CapturingRenderer) -> None:
        self._axis, self._view, self._renderer = axis, view, renderer
        self._dimension = int(isinstance(axis, YAxis))
        self._name = DIMENSIONS[self._dimension]
        self._units: list[Unit] = []
        self._shown: set[Artist] = set()

    def run(self, draw: Draw) -> list[Unit]:
        axis = self._axis
        locations = [axis.get_majorticklocs(), axis.get_minorticklocs()]
        ticks = [axis.get_major_ticks(len(locations[0])), axis.get_minor_ticks(len(locations[1]))]
        # Let matplotlib place everything, and note what it would draw.
        with contextlib.ExitStack() as hooks:
            for part in (*ticks[0], *ticks[1], axis.label, axis.offsetText):
                hooks.enter_context(replaced_draw(part, functools.partial(self._note, part)))
            draw(self._renderer)
        major = self._describe_ticker(ticks[0], locations[0], minor=False)
        minor = self._describe_ticker(ticks[1], locations[1], minor=True)
        self._draw(axis.label, Motion.EXACT, {"labels": self._name})
        moves = major["locator"]["kind"] != "fixed"
        self._draw(axis.offsetText, Motion.FIXED, {"when": "home" if moves else None})
        ticking = _ticking(axis, major, minor if minor["locator"]["kind"] != "fixed" else None)
        if moves or ticking.get("minor"):
            self._view.ticking[self._dimension] = ticking
        if moves and axis.offsetText.get_visible() and major["formatter"]["kind"] in _WITH_OFFSET:
            self._offset_pattern(ticking)
        return self._units

    def _offset_pattern(self, ticking: resolved.Ticking) -> None:
        def receive(marks: list[Pattern]) -> None:
            ticking["offsetText"] = next(mark for mark in marks if mark["type"] == "text")

        characters = characters_of(ticking["major"]["formatter"])
        self._pattern([self._text_step(self._axis.offsetText, characters)], receive, Motion.FIXED)

    def _note(self, part: Artist, _renderer: RendererBase) -> None:
        self._shown.add(part)

    def _draw(self, artist: Artist, motion: Motion, fields: UnitFields) -> None:
        steps: list[Step] = [functools.partial(artist.draw, self._renderer)]
        owner = artist if isinstance(artist, Text) else self._axis
        unit = Unit(owner, self._view, motion, steps, fields, self._renderer.collect(steps))
        if unit.primitives:
            unit.placement = placement_of(artist, self._view.axes)
            self._units.append(unit)

    def _describe_ticker(
        self, ticks: list[Tick], locations: Array, *, minor: bool
    ) -> resolved.Ticker:
        axis = self._axis
        ticker = axis.minor if minor else axis.major
        ticks = ticks[: len(locations)]
        shown = [tick for tick in ticks if tick in self._shown]
        locator = describe_locator(ticker.locator, minor=minor)
        formatter = locator and describe_formatter(ticker, shown, self._view, self._dimension)
        if not locator or not formatter:
            self._keep_fixed(ticks, locations, explain=not stays_put(ticker.locator))
            values = numbers(np.array(locations, float), repeats=False)
            return {
                "locator": {"kind": "fixed", "values": values},
                "formatter": {"kind": "none"},
                "marks": [],
            }
        self._keep_for_first_view(shown)
        described: resolved.Ticker = {"locator": locator, "formatter": formatter, "marks": []}
        if shown and period_frequency(axis) is None:
            values = numbers([tick.get_loc() for tick in shown], repeats=False)
            described["home"] = {"values": values, "labels": [t.label1.get_text() for t in shown]}
        model = (axis.minorTicks if minor else axis.majorTicks)[0]
        self._tick_patterns(shown[len(shown) // 2] if shown else model, described)
        if formatter["kind"] == "table" and (
            model.label1.get_visible() or model.label2.get_visible()
        ):
            notice = (
                f"The {self._name} axis has labels for only some zoom levels, because its "
                "formatter runs only in Python."
            )
            self._units.append(Unit(axis, None, Motion.FIXED, notices=[notice]))
        return described

    def _keep_for_first_view(self, ticks: list[Tick]) -> None:
        drawn = [self._renderer.collect([functools.partial(t.draw, self._renderer)]) for t in ticks]
        # Putting like parts together, such as all the grid lines, lets them merge into one mark.
        parts = [part for layer in itertools.zip_longest(*drawn) for part in layer if part]
        self._units.append(Unit(self._axis, self._view, Motion.FIXED, [], {"when": "home"}, parts))

    def _keep_fixed(self, ticks: list[Tick], locations: Array, *, explain: bool) -> None:
        for tick, location in zip(ticks, locations, strict=False):
            if np.isfinite(location):
                self._draw(
                    tick,
                    Motion.EXACT,
                    {"when": {"y": float(location)} if self._dimension else {"x": float(location)}},
                )
        if explain and ticks and self._units:
            notice = (
                f"The {self._name} axis keeps its first ticks, because its locator or formatter "
                "runs only in Python."
            )
            self._units[-1].notices.append(notice)

    def _tick_patterns(self, tick: Tick, described: resolved.Ticker) -> None:
        if not tick.get_visible():
            return
        view, dimension = self._view, self._dimension
        if tick not in self._shown:
            tick.update_position(view.to_data([view.box[:, dimension].mean()], dimension)[0])
        origin = view.to_pixels([tick.get_loc()], dimension)[0]
        lines = (tick.gridline, tick.tick1line, tick.tick2line)
        steps: list[Step] = [functools.partial(line.draw, self._renderer) for line in lines]
        if described["formatter"]["kind"] != "none":
            characters = characters_of(described["formatter"])
            labels = [label for label in (tick.label1, tick.label2) if label.get_visible()]
            steps += [self._text_step(label, characters) for label in labels]

        def receive(marks: list[Pattern]) -> None:
            for mark, primitive in zip(marks, unit.primitives, strict=True):
                field = "at" if "at" in mark else "outlines"
                offset = pixels(primitive.points[field][:, dimension] - origin, repeats=False)
                at = mark["at"] = mark.get("at") or {"x": {}, "y": {}}
                points = mark["outlines"] if mark["type"] == "paths" and field != "at" else at
                points[self._name] = {"offset": offset}
                at[self._name]["data"] = 0
                mark["axes"] = view.number
            described["marks"] = marks

        # Only the motion across the axis is kept, and an ordinary tick has none.
        is_known = placement_of(tick, view.axes) is not None
        unit = self._pattern(steps, receive, Motion.FIXED if is_known else Motion.EXACT)

    def _pattern(
        self, steps: list[Step], receive: Callable[[list[Pattern]], None], motion: Motion
    ) -> Unit:
        unit = Unit(self._axis, self._view, motion, steps, receiver=receive)
        unit.primitives = self._renderer.collect(steps)
        self._units.append(unit)
        return unit

    def _text_step(self, label: Text, characters: str) -> Step:
        renderer = self._renderer
        fields: PrimitiveFields = {**text_style(label, characters, renderer)}

        def step() -> None:
            place = label.get_transform().transform([label.get_unitless_position()])
            renderer.drawn.append(Primitive(fields.copy(), {"at": place}))

        return step


_WITH_OFFSET = ("scalar", "concise")


def characters_of(formatter: resolved.Formatter) -> str:
    wordy = formatter["kind"] in ("date", "concise", "engineering")
    values = [value for key, value in formatter.items() if key not in ("kind", "style")]
    texts = [v for value in values for v in (value if isinstance(value, list) else [value])]
    given = "".join(text for text in texts if isinstance(text, str))
    return _NUMBER_CHARACTERS + given + (_LETTERS if wordy else "")
