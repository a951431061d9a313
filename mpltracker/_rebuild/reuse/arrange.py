"""Draws sources as the panels of one new figure. Refitting is the case of one panel."""

import math
import re
import statistics
from collections.abc import Callable, Sequence
from typing import NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from ..._document.generated import resolved
from ..._record.patches import unrecorded
from ..._record.styles import use_style
from .. import side_effects, sizes
from ..boxes import sides_of
from ..figure import StyledFigure
from ..run import replaying
from .carried import CarriedData
from .layout import Cell, faults, lay_out
from .panel import Panel
from .replay import Place, PlacedRun, Replayed
from .scaling import main_font_size, rescale
from .source import Source

#: A figure whose height is free grows until its Axes have this share of their shape. A single
#: figure keeps its own shape for longer than a grid of panels does.
_SHAPE_ALONE, _SHAPE_IN_GRID = 0.5, 1.0
_MOST_GROWTH = 3
_LETTER_SIZE = 8 / 7
#: The height of a usual panel, as a share of its width.
_USUAL_SHAPE = 0.75


class Slot(NamedTuple):
    source: Source
    rows: slice = slice(0, 1)
    columns: slice = slice(0, 1)
    letter: str | None = None


class Size(NamedTuple):
    """The width and the height are in inches. What is None follows from the sources."""

    width: float | None = None
    height: float | None = None
    font_size: float | None = None


UNCHANGED = Size()

#: Draws more on a replayed source, and returns the data of all that is then drawn there.
Addition = Callable[[Replayed, side_effects.Watch], list[CarriedData]]


def arranged(
    slots: Sequence[Slot], size: Size, add: Addition | None = None
) -> tuple[Figure, list[str]]:
    """Return the new figure, and what the user should be told."""
    with replaying() as watch:
        own_sizes = [_measured(slot.source) for slot in slots]
        font_size = size.font_size or statistics.median_low(own_sizes)
        figure, places = _new_figure(slots, size)
        cells, carried, problems = [], [], []
        for slot, place, own_size in zip(slots, places, own_sizes, strict=True):
            text, ink = _factors(slot.source, place, font_size / own_size)
            run = PlacedRun(slot.source, watch, place, text)
            replayed = run.replay()
            is_foreign = slot.source.style != slots[0].source.style
            if is_foreign or (text, ink) != (1, 1):
                rescale(place, text, ink, run.resized, fixes_colors=is_foreign)
            carried.append(add(replayed, watch) if add else [CarriedData.of(replayed)])
            with unrecorded():
                panel = Panel(replayed, font_size * figure.dpi / 72, text, ink)
            lines = (slot.columns.start, slot.columns.stop), (slot.rows.stop, slot.rows.start)
            cells.append(Cell(panel, lines))
            problems += [f"{slot.source.name}: {each}" for each in replayed.problems]
        use_style(slots[0].source.style)
        figure.recorded_style = slots[0].source.style
        with unrecorded():
            side_effects.check_figure(figure)
        _finish(figure, slots, cells, size, font_size)
        _attach(figure, slots, carried)
        return figure, [*problems, *faults(figure)]


def _measured(source: Source) -> float:
    """Draw a source's model, and return the size of its text."""
    with unrecorded():
        FigureCanvasAgg(source.model)
        source.model.draw_without_rendering()
        return main_font_size(source.model)


def _length(cells: slice) -> int:
    return int(cells.stop - cells.start)


def _new_figure(slots: Sequence[Slot], size: Size) -> tuple[StyledFigure, list[Place]]:
    shape = max(slot.rows.stop for slot in slots), max(slot.columns.stop for slot in slots)
    inches = np.array([slot.source.model.get_size_inches() for slot in slots])
    spans = np.array([(_length(slot.columns), _length(slot.rows)) for slot in slots])
    usual = np.median(inches, axis=0)
    width = size.width or float(usual[0] * shape[1] * (size.height or usual[1]) / usual[1])
    heights = np.zeros(shape[0])
    for slot, (across, down), (own_width, own_height) in zip(slots, spans, inches, strict=True):
        # A panel that spans columns becomes wider, and not taller too.
        shape_there = min(
            across * own_height / own_width, max(own_height / own_width, _USUAL_SHAPE)
        )
        heights[slot.rows] = np.maximum(heights[slot.rows], width / shape[1] * shape_there / down)
    heights[heights == 0] = heights.max()
    model = slots[0].source.model
    figsize = width, size.height or float(heights.sum())
    made = plt.figure(figsize=figsize, dpi=model.dpi, FigureClass=StyledFigure)
    assert isinstance(made, StyledFigure)
    sizes.check_figure_size(made)
    made.set_facecolor(model.get_facecolor())
    if len(slots) == 1 and shape == (1, 1):
        return made, [made]
    grid = made.add_gridspec(*shape, height_ratios=heights.tolist())
    colors = [slot.source.model.get_facecolor() for slot in slots]
    return made, [
        made.add_subfigure(
            grid[slot.rows, slot.columns], facecolor="none" if color == colors[0] else color
        )
        for slot, color in zip(slots, colors, strict=True)
    ]


def _factors(source: Source, place: Place, text: float) -> tuple[float, float]:
    """Return the factor for text, and one for lines and markers between that and the size's."""
    area = np.prod(sides_of(place.bbox) / place.figure.dpi / source.model.get_size_inches())
    return text, round(math.sqrt(text * math.sqrt(area)), 2)


def _finish(
    figure: Figure, slots: Sequence[Slot], cells: list[Cell], size: Size, font_size: float
) -> None:
    em = font_size * figure.dpi / 72
    font = FontProperties(size=round(font_size * _LETTER_SIZE, 2), weight="bold")
    letters = []
    for number, (slot, cell) in enumerate(zip(slots, cells, strict=True)):
        if slot.letter:
            letters.append(
                cell.panel.place.text(0, 1, slot.letter, font=font, va="top", parse_math=False)
            )
            cells[number] = cell._replace(
                corner=tuple(sides_of(letters[-1].get_window_extent()) + em)
            )
    lay_out(figure, cells, is_trial=True)
    share = _SHAPE_IN_GRID if cells[1:] else _SHAPE_ALONE
    growth = min(max(cell.panel.wanted_growth(share) for cell in cells), _MOST_GROWTH)
    if growth > 1.02 and not size.height:
        figure.set_figheight(figure.get_figheight() * growth)
    lay_out(figure, cells)
    for letter in letters:
        inset = em / 3 / sides_of(letter.figure.bbox)
        letter.set_position((float(inset[0]), float(1 - inset[1])))


def _attach(figure: Figure, slots: Sequence[Slot], carried: list[list[CarriedData]]) -> None:
    rank = 0
    for number, (slot, own) in enumerate(zip(slots, carried, strict=True), 1):
        tag = f"panel {slot.letter.strip('().') if slot.letter else number}" if slots[1:] else None
        for data in own:
            data.series = [_as_panel(each, tag, rank) for each in data.series]
            rank += len(data.series) + max((_rank(each) for each in data.series), default=0)
            if tag and len(data.views) == 1:
                data.views = {n: {"name": tag, **view} for n, view in data.views.items()}  # type: ignore[typeddict-item]
            data.attach_to(figure)


def _rank(series: resolved.SeriesOutput) -> int:
    entry = series.get("entry")
    return entry["rank"] if entry else 0


def _as_panel(series: resolved.SeriesOutput, tag: str | None, rank: int) -> resolved.SeriesOutput:
    """Name a series' table after its panel, and put it after those of the earlier panels."""

    def tagged(name: str) -> str:
        return (
            name if tag is None else tag if re.fullmatch("data|panel 1", name) else f"{tag}: {name}"
        )

    entry = series.get("entry")
    if entry is None:
        return series
    table = entry.get("table")
    names = {"panel": tagged(entry["panel"]), "table": table and tagged(table)}
    return {**series, "entry": {**entry, **names, "rank": entry["rank"] + rank}}  # type: ignore[typeddict-item]
