"""Which of matplotlib's functions and methods are watched, and how."""

import enum
import inspect
import re
from collections.abc import Iterator
from dataclasses import dataclass
from types import ModuleType

import matplotlib.artist
import matplotlib.offsetbox
import matplotlib.pyplot as plt
import mpl_toolkits.axes_grid1.anchored_artists
import mpl_toolkits.axes_grid1.axes_rgb
import mpl_toolkits.axisartist.floating_axes  # noqa: F401 (its classes must exist to be watched)
from matplotlib import colorbar, dates, legend_handler, patches, patheffects, table
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure, FigureBase
from matplotlib.gridspec import GridSpecBase, SubplotSpec
from matplotlib.layout_engine import LayoutEngine
from matplotlib.markers import MarkerStyle
from matplotlib.projections import PolarAxes
from matplotlib.sankey import Sankey
from matplotlib.scale import ScaleBase
from matplotlib.ticker import Formatter, Locator
from mpl_toolkits import axes_grid1
from mpl_toolkits.axes_grid1 import (
    axes_divider,
    axes_grid,
    axes_size,
    inset_locator,
    mpl_axes,
    parasite_axes,
)
from mpl_toolkits.axisartist import angle_helper, axislines, grid_finder
from mpl_toolkits.mplot3d import art3d

from .log.calls import module_of


class Role(enum.Enum):
    FUNCTION = enum.auto()
    METHOD = enum.auto()
    CONSTRUCTOR = enum.auto()
    #: Not recorded, and neither is anything that it calls.
    SILENT = enum.auto()


@dataclass(frozen=True)
class Target:
    owner: type | ModuleType
    name: str
    role: Role
    #: A getter is kept in the log only if its result is used.
    getter: bool = False


#: Objects of these classes get a handle when a call returns them.
TRACKED: tuple[type, ...] = (
    matplotlib.artist.Artist,
    colorbar.Colorbar,
    Formatter,
    GridSpecBase,
    LayoutEngine,
    Locator,
    MarkerStyle,
    Normalize,
    Sankey,
    ScalarMappable,
    SubplotSpec,
    axes_grid1.Divider,
    axes_grid1.Grid,
    axes_size.Fixed.__base__,
    dates.rrulewrapper,
    legend_handler.HandlerBase,
    matplotlib.text.OffsetFrom,
    patheffects.AbstractPathEffect,
    *patches.ArrowStyle.get_styles().values(),
    *patches.BoxStyle.get_styles().values(),
    *patches.ConnectionStyle.get_styles().values(),
    *([matplotlib.colorizer.Colorizer] if hasattr(matplotlib, "colorizer") else []),
)

#: Only the constructors of these classes are recorded. Their methods change no figure.
MADE_ONLY: tuple[type, ...] = (
    PolarAxes.PolarTransform,
    ScaleBase,
    angle_helper.LocatorBase,
    axislines.GridHelperBase,
    grid_finder.DictFormatter,
    grid_finder.ExtremeFinderSimple,
    grid_finder.FixedLocator,
)

#: Plotting functions outside pyplot.
_OTHER_FUNCTIONS = {
    colorbar: ("make_axes", "make_axes_gridspec"),
    table: ("table",),
    axes_divider: ("make_axes_area_auto_adjustable", "make_axes_locatable"),
    inset_locator: ("inset_axes", "mark_inset", "zoomed_inset_axes"),
    parasite_axes: ("host_axes", "host_subplot"),
    art3d: (
        "line_2d_to_3d",
        "line_collection_2d_to_3d",
        "patch_2d_to_3d",
        "patch_collection_2d_to_3d",
        "pathpatch_2d_to_3d",
        "poly_collection_2d_to_3d",
        "text_2d_to_3d",
    ),
}

_OBJECT_GETTERS = re.compile(
    r"(gc[afi]|findobj|__getitem__|get_(\w*tick(s|labels|lines)|\w*gridlines|lines|texts|patches"
    r"|images|children|axes|[xy]axis|legend\w*|frame|title|label|offset_text|bbox_patch|celld"
    r"|m\w+or_(locator|formatter)|[xy]axis_\w*transform|gridspec|subplotspec|layout_engine|aux_axes"
    r"|transform|legend_handles_labels|topmost_subplotspec))$"
)
_NOT_PLOTTING = re.compile(
    r"_|get($|p$|_)|is_|has_|have_|can_|contains|convert_|format_|draw|pick|in_axes|properties"
    r"|pchanged|(add|remove)_(callback|axobserver)|(start|drag|end)_pan|make_image|to_rgba"
    r"|tick_values|view_limits|nonsingular|raise_if|inverse|scaled|fix_minus|set_locs|write_png"
    r"|update_bbox_position_size"
)
_SILENT_METHODS = frozenset({"savefig", "show", "ginput", "waitforbuttonpress"})
# fmt: off
_SILENT_FUNCTIONS = frozenset({
    "close", "connect", "disconnect", "draw", "draw_if_interactive", "fignum_exists", "ginput",
    "imread", "imsave", "install_repl_displayhook", "ioff", "ion", "isinteractive",
    "new_figure_manager", "pause", "rc", "rc_context", "rcdefaults", "savefig", "set_loglevel",
    "show", "subplot_tool", "switch_backend", "uninstall_repl_displayhook",
    "waitforbuttonpress", "xkcd",
})
# fmt: on


def matplotlib_class(cls: type) -> type | None:
    """Return the class itself, or the one of matplotlib's that it extends without a change."""
    if module_of(cls).startswith(("matplotlib.", "mpl_toolkits.")):
        return cls
    base = cls.__base__
    if base is None or len(cls.__bases__) > 1:
        return None
    # matplotlib gives each subclass of Artist a ``set`` of its own.
    changed = [n for n in vars(cls) if hasattr(base, n) and n != "set" and n[:2] != "__"]
    return (
        None
        if changed or "__init__" in vars(cls) or "__call__" in vars(cls)
        else matplotlib_class(base)
    )


def _matplotlib_classes(roots: tuple[type, ...]) -> list[type]:
    found: dict[type, None] = {}
    pending: list[type] = list(roots)
    while pending:
        cls = pending.pop()
        pending += cls.__subclasses__()
        for base in cls.__mro__:
            package = module_of(base).split(".")
            if package[0] in ("matplotlib", "mpl_toolkits") and "tests" not in package:
                found[base] = None
    return list(found)


def targets() -> Iterator[Target]:
    for name, function in list(vars(plt).items()):
        own = inspect.isfunction(function) and function.__module__ == plt.__name__
        if own and not name.startswith(("_", "get")):
            role = Role.SILENT if name in _SILENT_FUNCTIONS else Role.FUNCTION
            yield Target(plt, name, role, bool(_OBJECT_GETTERS.match(name)))
    yield Target(matplotlib.artist, "setp", Role.FUNCTION)
    for module, names in _OTHER_FUNCTIONS.items():
        yield from (Target(module, name, Role.FUNCTION) for name in names)
        # Users import most of these from the package.
        again = [name for name in names if hasattr(axes_grid1, name)]
        yield from (Target(axes_grid1, name, Role.FUNCTION) for name in again)
    # ``ax.axis["name"] = ...`` is how axisartist adds an axis.
    yield Target(mpl_axes.Axes.AxisDict, "__setitem__", Role.METHOD)
    yield Target(FigureCanvasBase, "print_figure", Role.SILENT)
    # Other libraries' artists call matplotlib while they are drawn or measured.
    yield Target(Figure, "draw", Role.SILENT)
    yield Target(FigureBase, "get_tightbbox", Role.SILENT)
    for cls in _matplotlib_classes(MADE_ONLY):
        if "__init__" in vars(cls) and issubclass(cls, MADE_ONLY):
            yield Target(cls, "__init__", Role.CONSTRUCTOR)
    # The classes that inherit the last of these are made on demand.
    for cls in _matplotlib_classes((*TRACKED, axes_grid.CbarAxesBase)):
        for name, member in list(vars(cls).items()):
            if not inspect.isfunction(member):
                continue
            if name == "__init__":
                yield Target(cls, name, Role.CONSTRUCTOR)
            elif name in _SILENT_METHODS:
                yield Target(cls, name, Role.SILENT)
            elif _OBJECT_GETTERS.match(name):
                yield Target(cls, name, Role.METHOD, getter=True)
            elif not _NOT_PLOTTING.match(name):
                yield Target(cls, name, Role.METHOD)
