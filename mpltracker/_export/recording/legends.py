"""Finds each legend entry's place, and the plotted things that it stands for."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.offsetbox import DrawingArea

from ..._capture.groups import Groups
from ..._capture.renderer import CapturingRenderer
from ..._data.figure_data import FigureData
from ..._document.generated import resolved
from ..._record.log.paths import path_from_figure
from .legend_keys import key_parts


def legend_outputs(
    data: FigureData, groups: Groups, renderer: CapturingRenderer
) -> Iterator[tuple[Artist, resolved.Output]]:
    parts: dict[int, set[int]] = defaultdict(set)
    for each in data.series:
        if each.parts and not each.is_merged:
            parts[groups.number(each.artist)] |= set(map(groups.number, each.parts))
    for legend, own in data.keys.items():
        entries: list[resolved.LegendEntry] = []
        found = zip(legend.get_texts(), own, legend.findobj(DrawingArea), strict=False)
        for index, (text, key, area) in enumerate(found):
            box = text.get_window_extent(renderer)
            width = (legend.handlelength + legend.handletextpad) * float(text.get_fontsize())
            left = box.x0 - renderer.points_to_pixels(width)
            edges = [round(edge, 2) for edge in (left, box.y0, box.x1, box.y1)]
            members = set(map(groups.number, key.artists))
            members = members.union(*(parts[member] for member in members))
            own_parts = list(key_parts(key, index, area, groups, renderer))
            entries.append(
                {"label": key.text, "box": edges, "groups": sorted(members), "parts": own_parts}
            )
        outline = legend.get_frame().get_window_extent(renderer)
        output: resolved.LegendOutput = {
            "type": "legend",
            "box": np.round(outline.extents, 2).tolist(),
            "entries": entries,
            "path": path_from_figure(legend),
        }
        yield legend, output
