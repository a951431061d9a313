"""Lays out the panels of a figure so that nothing is clipped, and their edges align.

matplotlib's layout engines leave out Axes that were placed by hand, and a figure's own legends.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from ..._capture.groups import all_axes
from ..._record.patches import unrecorded
from ..boxes import sides_of
from .crowding import hide_colliding_ticks, thin_ticks
from .panel import Panel
from .texts import overlapping, shown_texts

#: Ticks change with the size of an Axes, and margins with the ticks, so it takes a few rounds.
_MOST_ROUNDS, _ROUGH_ROUNDS, _FREE_ROUNDS = 12, 2, 7
_MOST_EXAMPLES = 3


class Cell(NamedTuple):
    panel: Panel
    #: The lines of the grid at which it starts and ends: left and right, then bottom and top.
    lines: tuple[tuple[int, int], tuple[int, int]]
    #: The room that its letter needs to the left of the Axes, and above them.
    corner: tuple[float, float] = (0, 0)


def lay_out(figure: Figure, cells: Sequence[Cell], *, is_trial: bool = False) -> None:
    """A trial changes no ticks and no text, and only tells the panels how much room they have."""
    cells = [cell for cell in cells if cell.panel.has_axes]
    panels = [cell.panel for cell in cells]
    for panel in panels:
        panel.release()
    for count in range(_ROUGH_ROUNDS if is_trial else _MOST_ROUNDS):
        _draw(figure, panels)
        if count == _ROUGH_ROUNDS:
            for panel in panels:
                panel.break_long_texts()
        is_thinning = _ROUGH_ROUNDS <= count < _FREE_ROUNDS
        has_changed = is_thinning and sum(map(thin_ticks, all_axes(figure))) > 0
        if has_changed:
            _draw(figure, panels)
        stage = {"is_rough": count < _ROUGH_ROUNDS, "only_grows": count >= _FREE_ROUNDS}
        with unrecorded():
            change = max((panel.measure(**stage) for panel in panels), default=0)
        if count > _ROUGH_ROUNDS and change < 0.3 and not has_changed:
            break
        _solve(cells)
    if is_trial:
        return
    _draw(figure, panels)
    # Only the final places go into the figure's log.
    for panel in panels:
        with unrecorded():
            panel.measure(is_rough=False, only_grows=True)
        panel.move_axes()
        panel.move_others()
    _draw(figure, [])
    hide_colliding_ticks(list(all_axes(figure)))


def _draw(figure: Figure, panels: Sequence[Panel]) -> None:
    with unrecorded():
        for panel in panels:
            panel.move_axes()
        figure.draw_without_rendering()


def _solve(cells: Sequence[Cell]) -> None:
    spacings = [[cell.panel.spacing(dimension) for dimension in (0, 1)] for cell in cells]
    rooms: dict[Hashable, float] = defaultdict(float)
    for cell, own in zip(cells, spacings, strict=True):
        corner = [[cell.corner[0], 0], [0, cell.corner[1]]]
        for dimension in (0, 1):
            for end, room in enumerate(own[dimension].outer_room):
                side = _side(cell, dimension, end)
                rooms[side] = max(rooms[side], room, corner[dimension][end])
    for cell, own in zip(cells, spacings, strict=True):
        for dimension in (0, 1):
            own[dimension].keep_room(*(rooms[_side(cell, dimension, end)] for end in (0, 1)))
        cell.panel.solve(own, is_aligned=len(cells) > 1)


def _side(cell: Cell, dimension: int, end: int) -> Hashable:
    """Return a key that is equal for the sides of cells whose Axes are to be aligned.

    An image with a fixed shape can be aligned only at its top and left, and a 3D plot has no edges.
    """
    is_aligned = cell.panel.is_flat and (not cell.panel.keeps_shape or dimension == end)
    return dimension, end, cell.lines[dimension][end] if is_aligned else cell.panel


def faults(figure: Figure) -> list[str]:
    """Return a sentence for what is still clipped, and one for the texts that overlap."""
    _draw(figure, [])
    with unrecorded():
        drawn = figure.get_tightbbox().get_points() * figure.dpi
    found = []
    if np.any(drawn[0] < -1) or np.any(drawn[1] > sides_of(figure.bbox) + 1):
        found.append("Part of the figure is clipped. Choose a larger size or a smaller font.")
    if pairs := overlapping(shown_texts(figure)):
        names = (
            f"{b.get_text()[:30]!r} and {a.get_text()[:30]!r}" for a, b in pairs[:_MOST_EXAMPLES]
        )
        found.append(
            f"Some texts overlap, such as {'; '.join(names)}. "
            "Choose a larger size or a smaller font, or move them."
        )
    return found
