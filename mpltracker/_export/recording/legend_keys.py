"""Finds the artists that draw a legend's keys, so that an edit to a series can reach them."""

import math
from collections.abc import Iterator

from matplotlib.backend_bases import RendererBase
from matplotlib.collections import Collection
from matplotlib.lines import Line2D
from matplotlib.offsetbox import DrawingArea
from matplotlib.patches import Patch

from ..._capture.groups import Groups
from ..._data.figure_data import LegendKey
from ..._data.styles import Style, style_of
from ..._document.generated import resolved


def key_parts(
    key: LegendKey, index: int, box: DrawingArea, groups: Groups, renderer: RendererBase
) -> Iterator[resolved.KeyPart]:
    """Describe each artist in the ``box`` of a legend's entry number ``index``."""
    parts = box.get_children()
    for position, part in enumerate(parts):
        style = style_of(part)
        if style is None or not isinstance(part, Line2D | Patch | Collection):
            continue
        is_handle = key.legend.legend_handles[index] is part
        path: list[str | int] = (
            ["legend_handles", index] if is_handle else ["key_boxes", index, "children", position]
        )
        # The parts of a tuple's key may stand side by side. A collection does not know its extent.
        has_span = len(parts) > 1 and not isinstance(part, Collection)
        span = part.get_window_extent(renderer).intervalx.round(2).tolist() if has_span else None
        yield {
            "path": path,
            "draws": style.kind,
            "line2d": isinstance(part, Line2D),
            "groups": _copied_groups(style, key, groups),
            "span": span if span and all(map(math.isfinite, span)) else None,
        }


def _copied_groups(own: Style, key: LegendKey, groups: Groups) -> list[int]:
    """Of the artists that an entry stands for, choose those that look most like a part's style."""
    likeness: dict[int, tuple[bool, bool]] = {}
    for artist in key.given or key.artists:
        style, group = style_of(artist), groups.number(artist)
        if style:
            has_color = bool(own.channels["color"][0] == style.channels["color"][0])
            found = style.kind == own.kind, has_color
            likeness[group] = max(found, likeness.get(group, found))
    best = max(likeness.values(), default=None)
    return sorted(group for group, found in likeness.items() if found == best)
