"""Finds each legend entry's place, and the plotted things that it stands for."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection
from matplotlib.colors import to_hex, to_rgba_array
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from .._document.arrays import Json
from .._recorder.log import legend_sources
from .._recorder.paths import path_from_figure
from .groups import ColorKey, Groups
from .primitives import Unit
from .renderer import CapturingRenderer


def legend_outputs(
    units: list[Unit], groups: Groups, renderer: CapturingRenderer
) -> Iterator[tuple[Artist, Json]]:
    """Yield the legends, and tell ``groups`` the names that they give."""
    drawn = [unit.artist for unit in units if "group" in unit.fields]
    for legend in (unit.artist for unit in units if isinstance(unit.artist, Legend)):
        entries = []
        for text, members in zip(legend.get_texts(), _members(legend, drawn, groups), strict=True):
            box = text.get_window_extent(renderer)
            key = (legend.handlelength + legend.handletextpad) * float(text.get_fontsize())
            left = box.x0 - renderer.points_to_pixels(key)
            edges = [round(edge, 2) for edge in (left, box.y0, box.x1, box.y1)]
            entries.append({"label": text.get_text(), "box": edges, "groups": sorted(members)})
            for member in members:
                groups.labels.setdefault(member, text.get_text())
        frame = legend.get_frame().get_window_extent(renderer)
        output = {"type": "legend", "box": np.round(frame.extents, 2).tolist(), "entries": entries}
        yield legend, {**output, "path": path_from_figure(legend)}


def _members(legend: Legend, drawn: list[Artist], groups: Groups) -> list[set[int]]:
    labels = [text.get_text() for text in legend.get_texts()]
    nearby = [artist for artist in drawn if legend.axes in (None, artist.axes)]
    sources = legend_sources.get(legend, [])
    if len(sources) == len(labels):
        found = [[artist for ref in refs if (artist := ref()) is not None] for refs in sources]
    else:
        found = [[a for a in nearby if groups.own_label(a) == label] for label in labels]
    shown = {groups.number(artist) for artist in drawn}
    members = [{groups.number(artist) for artist in artists} & shown for artists in found]
    # seaborn's entries, and hand-made ones, stand for whatever has their colour.
    stand_ins = [
        (_sole_color(handle), index)
        for index, handle in enumerate(legend.legend_handles[: len(labels)])
        if not members[index]
    ]
    counts = Counter(paint for paint, _ in stand_ins)
    by_color = {paint: index for paint, index in stand_ins if paint and counts[paint] == 1}
    if by_color:
        names = {paint: labels[index] for paint, index in by_color.items()}
        groups.color_keys.append(ColorKey(legend.axes, legend.get_title().get_text(), names))
        taken = set().union(*members)
        for artist in nearby:
            index = by_color.get(_sole_color(artist) or "")
            if index is not None and not groups.own_label(artist):
                members[index] |= {groups.number(artist)} - taken
    return members


def _sole_color(artist: Any) -> str | None:
    paints: Any = []
    if isinstance(artist, Line2D):
        lined = artist.get_linestyle() != "None"
        paints = [artist.get_color() if lined else artist.get_markerfacecolor()]
    elif isinstance(artist, Patch | Collection):
        paints = to_rgba_array(artist.get_facecolor())
        if not paints[:, 3].any():
            paints = artist.get_edgecolor()
    rows = to_rgba_array(paints)
    return to_hex(rows[0]) if len(rows) and (rows[:, :3] == rows[0, :3]).all() else None
