"""Finds the way to an object that no call returned, such as ``ax.spines["top"]``."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.container import Container
from matplotlib.figure import Figure

from .log import Key, Path, Reference, figure_of, find_handle, handle_for

# fmt: off
_ATTRIBUTES = (
    "xaxis", "yaxis", "zaxis", "patch", "title", "legend_", "transData", "transAxes",
    "transFigure", "transSubfigure", "dpi_scale_trans", "bbox", "label", "offsetText", "major",
    "minor", "locator", "formatter", "label1", "label2", "tick1line", "tick2line", "gridline",
    "pane", "line", "legendPatch", "arrow_patch", "colorbar", "ax", "outline", "solids",
    "dividers", "norm",
)
_GROUPS = (
    "spines", "axes", "subfigs", "child_axes", "legends", "containers", "lines", "collections",
    "images", "patches", "texts", "artists", "tables", "legend_handles",
)
# fmt: on
# Reading these as attributes would create ticks, in whatever style is current.
_LAZY_GROUPS = ("majorTicks", "minorTicks")


def _children(parent: object) -> Iterator[tuple[Path, object]]:
    for name in _ATTRIBUTES:
        child = getattr(parent, name, None)
        if type(child).__module__.startswith(("matplotlib", "mpl_toolkits")):
            yield (name,), child
    groups = [(name, getattr(parent, name, None)) for name in _GROUPS]
    groups += [(name, getattr(parent, "__dict__", {}).get(name)) for name in _LAZY_GROUPS]
    for name, group in groups:
        if isinstance(group, Mapping):
            yield from (((name, Key(key)), child) for key, child in group.items())
        elif isinstance(group, Sequence | np.ndarray):
            yield from (((name, index), child) for index, child in enumerate(group))


def _search(root: object, target: object) -> Path | None:
    queue: deque[tuple[Path, object]] = deque([((), root)])
    seen = {id(root)}
    while queue:
        path, parent = queue.popleft()
        for step, child in _children(parent):
            if child is target:
                return path + step
            if id(child) not in seen:
                seen.add(id(child))
                queue.append((path + step, child))
    return None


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
