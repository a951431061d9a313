"""Finds the way to an object that no call returned, such as ``ax.spines["top"]``."""

import functools
import math
import weakref
from collections import deque
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.container import Container
from matplotlib.figure import Figure, FigureBase
from matplotlib.gridspec import GridSpecBase
from matplotlib.transforms import TransformNode

from .calls import Handle, Key, Path, Reference, figure_of, find_handle, handle_for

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

_NAMES = {name: rank for rank, name in enumerate((*ATTRIBUTES, *GROUPS, *LAZY_GROUPS))}
_MOST_PASSED = 100_000
_passed: weakref.WeakKeyDictionary[Handle, dict[int, Path]] = weakref.WeakKeyDictionary()


@functools.cache
def _class_attributes(cls: Hashable) -> frozenset[str]:
    """Return the names that objects of a class may have without holding them themselves."""
    return frozenset(n for n in _NAMES if hasattr(cls, n) or hasattr(cls, "__getattr__"))


def _children(parent: object) -> Iterator[tuple[Path, object]]:
    own = getattr(parent, "__dict__", {})
    cls: type = type(parent)
    present = _class_attributes(cls).union(_NAMES.keys() & own.keys())
    for name in sorted(present, key=_NAMES.__getitem__):
        found = _attribute(parent, name)
        if name in ATTRIBUTES:
            if type(found).__module__.startswith(("matplotlib", "mpl_toolkits")):
                yield (name,), found
        elif isinstance(found, Artist | str):
            continue
        elif isinstance(found, Mapping):
            if name == "axis":
                yield (name,), found
            yield from (((name, Key(key)), child) for key, child in found.items())
        elif isinstance(found, Sequence | np.ndarray):
            yield from (((name, index), child) for index, child in enumerate(found))


def _attribute(parent: object, name: str) -> object:
    is_lazy = name in LAZY_GROUPS
    return getattr(parent, "__dict__", {}).get(name) if is_lazy else getattr(parent, name, None)


def _leads_to(root: Any, path: Path, target: object) -> bool:
    try:
        for step in path:
            if isinstance(step, str):
                root = _attribute(root, step)
            else:
                root = root[step.key if isinstance(step, Key) else step]
    except (LookupError, TypeError):
        return False
    return root is target


def _search(root: object, target: object) -> Path | None:
    """A theme styles hundreds of ticks, so the paths that a search passes are kept for the next."""
    known = _passed.setdefault(handle_for(root), {})
    if id(target) in known and _leads_to(root, known[id(target)], target):
        return known[id(target)]
    # Only a figure and its Axes have transforms worth naming, and they are asked for often.
    owners = (FigureBase, Axes) if isinstance(target, TransformNode) else object
    if len(known) > _MOST_PASSED:
        known.clear()
    queue: deque[tuple[Path, object]] = deque([((), root)])
    seen, enough = {id(root)}, math.inf
    while queue and len(seen) < enough:
        path, parent = queue.popleft()
        for step, child in _children(parent):
            if id(child) in seen:
                continue
            seen.add(id(child))
            known[id(child)] = path + step
            if child is target:
                # The target's neighbours are likely to be asked for next, so search on a while.
                enough = 2 * len(seen)
            if isinstance(child, owners):
                queue.append((path + step, child))
    return known[id(target)] if id(target) in seen and target is not root else None


def path_from_figure(target: object) -> list[str | int] | None:
    """Return the way from its figure to an Axes, or to something in one."""
    member = next(iter(target.get_children()), None) if isinstance(target, Container) else target
    axes, figure = getattr(member, "axes", None), figure_of(member)
    if isinstance(axes, Axes) and axes is not target:
        outer, inner = path_from_figure(axes), _search(axes, target)
        path = (*outer, *inner) if outer and inner else None
    else:
        path = _search(figure, target) if figure else None
    steps = [step for step in path or () if not isinstance(step, Key)]
    return steps if path and len(steps) == len(path) else None


def refer_to(target: object, nearby: Figure | None = None) -> Reference | None:
    """Name an object by its own handle, or by a path from its Axes or figure.

    Paths are found anew each time, since ``ax.lines[0]`` changes its meaning.
    """
    handle = find_handle(target)
    if isinstance(target, Figure) or (handle and handle.origin):
        return Reference(handle_for(target))
    if isinstance(target, GridSpecBase):
        # No path leads to a grid.
        return None
    member = target
    if isinstance(target, Container):
        member = next(iter(target.get_children()), None)
    axes = member.axes if isinstance(member, Artist) else None
    # An artist knows its figure.
    nearby = None if isinstance(member, Artist) else nearby
    for root in (axes, figure_of(member) or nearby):
        if root is None or root is target:
            continue
        path = _search(root, target)
        start = refer_to(root) if path else None
        if path and start:
            return Reference(start.handle, start.path + path)
    return None
