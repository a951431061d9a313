"""Finds the arguments that make a small helper again, where no recorded call made it."""

import inspect
from typing import TYPE_CHECKING, Any

from matplotlib import cm, patches, patheffects, ticker
from matplotlib.colors import Normalize
from mpl_toolkits import axisartist
from mpl_toolkits.axes_grid1 import parasite_axes
from mpl_toolkits.axisartist import angle_helper, floating_axes, grid_finder

from ..._matplotlib.calendars import period_of
from .calls import module_of

if TYPE_CHECKING:
    from astropy.visualization import ImageNormalize

#: The constructors of these are not always recorded, as when ``ArrowStyle("->")`` calls one.
HELPERS: tuple[type, ...] = (
    *patches.ArrowStyle.get_styles().values(),
    *patches.BoxStyle.get_styles().values(),
    *patches.ConnectionStyle.get_styles().values(),
    patheffects.AbstractPathEffect,
    ticker.Formatter,
    ticker.Locator,
    angle_helper.FormatterDMS,
    grid_finder.FormatterPrettyPrint,
)
PANDAS_MODULE = "pandas.plotting._matplotlib.converter"
PANDAS_HELPERS = (
    "PeriodConverter",
    "TimeSeries_DateFormatter",
    "TimeSeries_DateLocator",
    "TimeSeries_TimedeltaFormatter",
)
ASTROPY_MODULE = "astropy.visualization"
# fmt: off
ASTROPY_HELPERS = (
    "AsinhStretch", "AsymmetricPercentileInterval", "CompositeStretch", "ContrastBiasStretch",
    "ImageNormalize", "LinearStretch", "LogStretch", "ManualInterval", "MinMaxInterval",
    "PercentileInterval", "PowerDistStretch", "PowerStretch", "SinhStretch", "SqrtStretch",
    "SquaredStretch", "ZScaleInterval",
)
# fmt: on


def is_astropy_helper(kind: type) -> bool:
    return module_of(kind).startswith(f"{ASTROPY_MODULE}.") and kind.__name__ in ASTROPY_HELPERS


def public_name(kind: type) -> tuple[str, str]:
    """Return the module and the name under which a class can be imported."""
    if kind is cm.ScalarMappable:
        # Its own name is private, and has moved between versions.
        return "matplotlib.cm", "ScalarMappable"
    if is_astropy_helper(kind):
        return ASTROPY_MODULE, kind.__name__
    # A factory makes these, and gives several of them one name.
    for module in (parasite_axes, axisartist, floating_axes):
        for name in ("HostAxes", "ParasiteAxes", "FloatingAxes"):
            if getattr(module, name, None) is kind:
                return module.__name__, name
    return kind.__module__, kind.__qualname__


def arguments_of(helper: object) -> dict[str, object] | None:
    """Return the keywords that give an equal object, or None."""
    kind = type(helper)
    if kind.__module__ == PANDAS_MODULE and kind.__name__ in PANDAS_HELPERS:
        return _pandas_arguments(helper)
    is_own = isinstance(helper, HELPERS) and kind.__module__.startswith(("matplotlib.", "mpl_"))
    if not is_own and not is_astropy_helper(kind):
        return None
    if isinstance(helper, Normalize):
        return _astropy_norm_arguments(helper)
    state = _state(helper)
    parameters = inspect.signature(kind).parameters
    held = {name.removeprefix("_"): value for name, value in state.items()}
    if kind.__name__ == "PercentileInterval":
        held["percentile"] = 100 - 2 * held["lower_percentile"]
    arguments = {
        name: held[name]
        for name, parameter in parameters.items()
        if name in held and held[name] != parameter.default
    }
    if isinstance(helper, patheffects.AbstractPathEffect):
        # Its other keywords are the properties of its pen.
        arguments |= held.get("gc", {})
    return arguments if _state(kind(**arguments)) == state else None


def _state(helper: object) -> dict[str, Any]:
    """Return an object's attributes, without those that matplotlib sets at each use of a ticker."""
    return {k: v for k, v in vars(helper).items() if k not in ("axis", "locs", "_locs")}


def _pandas_arguments(helper: object) -> dict[str, object]:
    state = vars(helper)
    arguments = {name: state[name] for name in ("anchor", "unit") if state.get(name) is not None}
    if "freq" in state:
        # Periods of business days are deprecated, and would warn.
        name = "B" if state["freq"].rule_code == "B" else period_of(0, state["freq"]).freqstr
        arguments |= {"freq": name, "minor_locator": bool(state["isminor"])}
    return arguments


def _astropy_norm_arguments(norm: "ImageNormalize") -> dict[str, object] | None:
    usual = {"vmin": None, "vmax": None, "clip": False, "invalid": -1}
    arguments = {name: getattr(norm, name) for name in usual if getattr(norm, name) != usual[name]}
    helpers = {"stretch": norm.stretch}
    if norm.interval is not None and not norm.scaled():
        helpers["interval"] = norm.interval
    return None if None in map(arguments_of, helpers.values()) else arguments | helpers
