"""Finds each legend entry's place, and the plotted things that it stands for."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.legend import Legend
from matplotlib.offsetbox import DrawingArea

from ..._capture.groups import Groups
from ..._capture.primitives import Unit
from ..._capture.renderer import CapturingRenderer
from ..._data.describe.legends import Key, keys_of
from ..._data.series import Series
from ..._document.arrays import Json
from ..._record.log.paths import path_from_figure
from .legend_keys import key_parts


def legend_keys(units: list[Unit], groups: Groups) -> dict[Legend, list[Key]]:
    drawn = [unit.artist for unit in units if "group" in unit.fields]
    legends = [unit.artist for unit in units if isinstance(unit.artist, Legend)]
    return {legend: keys_of(legend, drawn, groups) for legend in legends}


def legend_outputs(
    keys: dict[Legend, list[Key]], series: list[Series], groups: Groups, renderer: CapturingRenderer
) -> Iterator[tuple[Artist, Json]]:
    parts: dict[int, set[int]] = defaultdict(set)
    for each in series:
        if each.parts and not each.is_merged:
            parts[groups.number(each.artist)] |= {groups.number(part.artist) for part in each.parts}
    for legend, own in keys.items():
        entries = []
        found = zip(legend.get_texts(), own, legend.findobj(DrawingArea), strict=False)
        for index, (text, key, area) in enumerate(found):
            box = text.get_window_extent(renderer)
            width = (legend.handlelength + legend.handletextpad) * float(text.get_fontsize())
            left = box.x0 - renderer.points_to_pixels(width)
            edges = [round(edge, 2) for edge in (left, box.y0, box.x1, box.y1)]
            members = set(map(groups.number, key.artists))
            members = members.union(*(parts[member] for member in members))
            entry = {"label": key.text, "box": edges, "groups": sorted(members)}
            entries.append({**entry, "parts": list(key_parts(key, index, area, groups, renderer))})
        outline = legend.get_frame().get_window_extent(renderer)
        output = {
            "type": "legend",
            "box": np.round(outline.extents, 2).tolist(),
            "entries": entries,
        }
        yield legend, {**output, "path": path_from_figure(legend)}
