"""Notes what a call does besides making artists, which removing those does not undo."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import AutoLocator

from .._matplotlib.private import plotting_state
from .log.calls import Call, Trace

#: The calls that add artists to an Axes, and leave nothing that ``clear`` does not reset.
# fmt: off
DRAWING = frozenset({
    "add_artist", "add_collection", "add_collection3d", "add_container", "add_image", "add_line",
    "add_patch", "add_table", "annotate", "arrow", "axhline", "axhspan", "axline", "axvline",
    "axvspan", "bar", "bar3d", "bar_label", "barbs", "barh", "boxplot", "broken_barh", "bxp",
    "clabel", "contour", "contourf", "ecdf", "errorbar", "eventplot", "fill", "fill_between",
    "fill_betweenx", "hexbin", "hist", "hist2d", "hlines", "imshow", "legend", "loglog", "pcolor",
    "pcolorfast", "pcolormesh", "plot", "plot3D", "plot_surface", "plot_trisurf", "plot_wireframe",
    "quiver", "quiverkey", "scatter", "scatter3D", "semilogx", "semilogy", "stackplot", "stairs",
    "stem", "step", "streamplot", "table", "text", "text2D", "tricontour", "tricontourf",
    "tripcolor", "triplot", "violin", "violinplot", "vlines", "voxels",
})
# fmt: on
#: The calls that set limits, and return them.
LIMITING = frozenset({"axis", "xlim", "ylim", "set_xlim", "set_ylim"})
_FLAGS = ("emit", "auto")


State = tuple[Any, ...]


def state_of(axes: Any) -> State:
    state = plotting_state(axes)
    if axes.name != "3d":
        return state
    boxes = (axes.xy_dataLim, axes.zz_dataLim, axes.xy_viewLim, axes.zz_viewLim)
    return (*state, *(box.get_points().tobytes() for box in boxes))


def trace_since(before: State | None, axes: Axes) -> Trace:
    """``before`` is None where the call has made the Axes too."""
    lines, patches, length, data_limits, is_fresh, view_limits, *settings = after = state_of(axes)
    if before is None:
        before = (0, 0, length, b"", True, None, *(settings if _is_as_new(axes, after) else ()))
    sets_limits = view_limits is not None and view_limits != before[5]
    return Trace(
        ((lines - before[0]) % length, (patches - before[1]) % length),
        length,
        data_limits if (data_limits, is_fresh) != before[3:5] else None,
        view_limits is None or sets_limits,
        after[6:] != before[6:] or (sets_limits and before[5] is not None),
    )


def _is_as_new(axes: Axes, state: State) -> bool:
    locators = {type(axis.major.locator) for axis in (axes.xaxis, axes.yaxis)}
    return locators == {AutoLocator} and axes.get_aspect() == "auto" and state[5] is None


def limits_read_by(call: Call, result: object) -> dict[str, Any] | None:
    """Return the limits that a call has set, if it took some from the data of that moment."""
    given = [*call.args, *(value for key, value in call.kwargs.items() if key not in _FLAGS)]
    ends = given[0] if len(given) == 1 and isinstance(given[0], list | tuple) else given
    if not (isinstance(result, tuple) and given):
        return None
    numbers = [end for end in ends if end is not None and not isinstance(end, str)]
    is_switch = isinstance(given[0], bool | str) and given[0] in (True, False, "on", "off")
    if is_switch or len(numbers) == len(result):
        return None
    names = "xyz" if call.func == "axis" else str(call.func)[-4]
    return {
        n: tuple(map(float, result[2 * i : 2 * i + 2]))
        for i, n in enumerate(names[: len(result) // 2])
    }


def outcome_of(name: str, axes: Any, figure: Any) -> dict[str, Any] | None:
    """Return what stands for a call whose effect outlasts ``clear``."""
    if name == "tight_layout" and figure is not None:
        sides = ("left", "bottom", "right", "top", "wspace", "hspace")
        return {side: float(getattr(figure.subplotpars, side)) for side in sides}
    return {"aspect": axes.get_aspect()} if name == "imshow" and axes is not None else None
