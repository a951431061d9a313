"""Notes what a call does besides making artists, which removing those does not undo."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import AutoLocator

from .._matplotlib.private import PlottingState, plotting_state
from .log.calls import Call, Frozen, Trace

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


def state_of(axes: Axes) -> PlottingState:
    state = plotting_state(axes)
    if axes.name != "3d":
        return state
    boxes = (
        getattr(axes, name) for name in ("xy_dataLim", "zz_dataLim", "xy_viewLim", "zz_viewLim")
    )
    return state._replace(
        settings=(*state.settings, *(box.get_points().tobytes() for box in boxes))
    )


def trace_since(before: PlottingState | None, axes: Axes) -> Trace:
    """``before`` is None where the call has made the Axes too."""
    after = state_of(axes)
    length = after.cycle_length
    if before is None:
        settings = after.settings if _is_as_new(axes, after) else ()
        before = PlottingState(0, 0, length, b"", True, None, settings)
    steps = after.line_step - before.line_step, after.patch_step - before.patch_step
    has_same_reach = (
        after.data_limits == before.data_limits
        and after.ignores_data_limits == before.ignores_data_limits
    )
    sets_limits = after.view_limits not in (None, before.view_limits)
    return Trace(
        (steps[0] % length, steps[1] % length),
        length,
        None if has_same_reach else after.data_limits,
        after.view_limits is None or sets_limits,
        after.settings != before.settings or (sets_limits and before.view_limits is not None),
    )


def _is_as_new(axes: Axes, state: PlottingState) -> bool:
    locators = {type(axis.major.locator) for axis in (axes.xaxis, axes.yaxis)}
    return locators == {AutoLocator} and axes.get_aspect() == "auto" and state.view_limits is None


def limits_read_by(call: Call, result: object) -> dict[str, Frozen] | None:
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


def outcome_of(name: str, axes: Axes | None, figure: Figure | None) -> dict[str, Frozen] | None:
    """Return what stands for a call whose effect outlasts ``clear``."""
    if name == "tight_layout" and figure is not None:
        sides = ("left", "bottom", "right", "top", "wspace", "hspace")
        return {side: float(getattr(figure.subplotpars, side)) for side in sides}
    return {"aspect": axes.get_aspect()} if name == "imshow" and axes is not None else None
