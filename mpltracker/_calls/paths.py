"""Finds the way to an object that no call returned, such as ``ax.spines["top"]``."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.container import Container
from matplotlib.figure import Figure, FigureBase
from matplotlib.transforms import TransformNode

from .log import Key, Path, Reference, figure_of, find_handle, handle_for

# fmt: off
ATTRIBUTES = (
    "xaxis", "yaxis", "zaxis", "patch", "title", "legend_", "transData", "transAxes",
    "transFigure", "transSubfigure", "dpi_scale_trans", "bbox", "label", "offsetText", "major",
    "minor", "locator", "formatter", "label1", "label2", "tick1line", "tick2line", "gridline",
    "pane", "line", "legendPatch", "arrow_patch", "colorbar", "ax", "outline", "solids",
    "dividers", "norm", "transLimits", "transScale", "viewLim", "major_ticks", "minor_ticks",
    "major_ticklabels", "minor_ticklabels", "rectangle", "text", "txt", "drawing_area", "RGB", "R",
    "G", "B", "cax", "axes_llc", "offsetbox", "colorizer",
)
GROUPS = (
    "spines", "axes", "subfigs", "child_axes", "legends", "containers", "lines", "collections",
    "images", "patches", "texts", "artists", "tables", "legend_handles", "axis", "parasites",
    "connectors", "labelTexts",
)
# fmt: on
# Reading these as attributes would create ticks, in whatever style is current.
LAZY_GROUPS = ("majorTicks", "minorTicks")


def _children(parent: object) -> Iterator[tuple[Path, object]]:
    for name in ATTRIBUTES:
        child = getattr(parent, name, None)
        if type(child).__module__.startswith(("matplotlib", "mpl_toolkits")):
            yield (name,), child
    groups = [(name, getattr(parent, name, None)) for name in GROUPS]
    groups = [(name, group) for name, group in groups if not isinstance(group, str)]
    groups += [(name, getattr(parent, "__dict__", {}).get(name)) for name in LAZY_GROUPS]
    for name, group in groups:
        if isinstance(group, Mapping):
            if name == "axis":
                yield (name,), group
            yield from (((name, Key(key)), child) for key, child in group.items())
        elif isinstance(group, Sequence | np.ndarray):
            yield from (((name, index), child) for index, child in enumerate(group))


def _search(root: object, target: object) -> Path | None:
    queue: deque[tuple[Path, object]] = deque([((), root)])
    seen = {id(root)}
    # Only a figure and its Axes have transforms worth naming, and they are asked for often.
    owners = (FigureBase, Axes) if isinstance(target, TransformNode) else object
    while queue:
        path, parent = queue.popleft()
        for step, child in _children(parent):
            if child is target:
                return path + step
            if id(child) not in seen and isinstance(child, owners):
                seen.add(id(child))
                queue.append((path + step, child))
    return None


def path_from_figure(target: object) -> list[object] | None:
    """Return the way from its figure to an Axes, or to something in one."""
    member = next(iter(target.get_children()), None) if isinstance(target, Container) else target
    axes, figure = getattr(member, "axes", None), figure_of(member)
    if isinstance(axes, Axes) and axes is not target:
        outer, inner = path_from_figure(axes), _search(axes, target)
        return outer and inner and [*outer, *inner]  # type: ignore[return-value]
    path = figure and _search(figure, target)
    return list(path) if path and not any(isinstance(step, Key) for step in path) else None


def refer_to(target: object, nearby: Figure | None = None) -> Reference | None:
    """Name an object by its own handle, or by a path from its Axes or figure.

    Paths are found anew each time, since ``ax.lines[0]`` changes its meaning.
    """
    handle = find_handle(target)
    if isinstance(target, Figure) or (handle and handle.origin):
        return Reference(handle_for(target))
    member = target
    if isinstance(target, Container):
        member = next(iter(target.get_children()), None)
    axes = member.axes if isinstance(member, Artist) else None
    for root in (axes, figure_of(member) or nearby):
        if root is None or root is target:
            continue
        path = _search(root, target)
        start = refer_to(root) if path else None
        if path and start:
            return Reference(start.handle, start.path + path)
    return None
