"""Takes the lines under a TickedStroke, whose ticks the browser sets anew in each view."""

import contextlib
import functools
from collections.abc import Iterator

from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.path import Path
from matplotlib.patheffects import TickedStroke, withTickedStroke
from matplotlib.transforms import Transform
from matplotlib.typing import ColorType

from .._matplotlib.private import ticked_style
from .drawing import Drawing
from .primitives import Motion, Step, Unit, UnitFields
from .renderer import CapturingRenderer


def add_ticked_lines(drawing: Drawing) -> None:
    units = []
    for unit in drawing.units:
        units.append(unit)
        effects = [
            each for each in unit.artist.get_path_effects() or () if isinstance(each, TickedStroke)
        ]
        if effects and unit.motion is Motion.EXACT and unit.view and "when" not in unit.fields:
            steps: list[Step] = [
                functools.partial(_draw_lines, unit.steps, effects, drawing.renderer)
            ]
            fields: UnitFields = {**unit.fields, "when": "moved"}
            units.append(
                Unit(
                    unit.artist,
                    unit.view,
                    unit.motion,
                    steps,
                    fields,
                    drawing.renderer.collect(steps),
                )
            )
            unit.motion, unit.fields["when"] = Motion.FIXED, "home"
    drawing.units[:] = units


def _draw_lines(
    steps: list[Step], effects: list[TickedStroke], renderer: CapturingRenderer
) -> None:
    with contextlib.ExitStack() as replaced:
        for effect in effects:
            replaced.enter_context(_without_ticks(effect, renderer))
        for step in steps:
            step()


@contextlib.contextmanager
def _without_ticks(effect: TickedStroke, renderer: CapturingRenderer) -> Iterator[None]:
    def draw_path(
        _renderer: RendererBase,
        given: GraphicsContextBase,
        path: Path,
        affine: Transform,
        face: ColorType | None,
    ) -> None:
        gc, offset, (spacing, angle, length) = ticked_style(effect, given, renderer)
        start = len(renderer.drawn)
        renderer.draw_path(gc, path, affine + offset)
        for line in renderer.drawn[start:]:
            line.fields["ticked"] = [renderer.points_to_pixels(spacing), angle, length]
            line.merge_key = None
        if isinstance(effect, withTickedStroke):
            renderer.draw_path(given, path, affine, face)
            renderer.drawn[-1].merge_key = None

    vars(effect)["draw_path"] = draw_path
    try:
        yield
    finally:
        del effect.draw_path
