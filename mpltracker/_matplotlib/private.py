"""Every use of a private matplotlib name. Its tests fail when one moves."""

import contextlib
import functools
import inspect
import itertools
import operator
import sys
from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib import (
    _fontconfig_pattern,
    _mathtext_data,
    _pylab_helpers,
    _text_helpers,
    dates,
    pyplot,
    rcParams,
    ticker,
)
from matplotlib.animation import Animation
from matplotlib.artist import Artist
from matplotlib.axes import Axes, _base
from matplotlib.axis import Axis
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import get_hinting_flag
from matplotlib.collections import TriMesh
from matplotlib.colorbar import Colorbar
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager, get_font
from matplotlib.ft2font import FT2Font
from matplotlib.image import AxesImage, BboxImage
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.patches import FancyArrow, FancyArrowPatch, Rectangle
from matplotlib.text import Annotation
from matplotlib.transforms import Transform

from .._document.arrays import Array

#: The settings of tickers that have no public getter, each stored under a leading underscore.
HIDDEN_SETTINGS: dict[type, tuple[str, ...]] = {
    ticker.MaxNLocator: ("nbins", "steps", "integer", "symmetric", "prune", "min_n_ticks"),
    ticker.MultipleLocator: ("edge", "offset"),
    ticker.LogLocator: ("base", "subs"),
    ticker.SymmetricalLogLocator: ("base", "linthresh", "subs"),
    ticker.ScalarFormatter: ("offset_threshold", "scientific", "powerlimits"),
    ticker.LogFormatter: ("base",),
    ticker.LogitFormatter: ("minor", "use_overline", "one_half"),
    dates.AutoDateFormatter: ("tz",),
    dates.ConciseDateFormatter: ("tz",),
}


#: For transforms that are made of others, the attributes that hold their constructors' arguments.
TRANSFORM_PARTS = {
    "IdentityTransform": (),
    "CompositeGenericTransform": ("_a", "_b"),
    "CompositeAffine2D": ("_a", "_b"),
    "BlendedGenericTransform": ("_x", "_y"),
    "BlendedAffine2D": ("_x", "_y"),
    "ScaledTranslation": ("_t", "_scale_trans"),
    "AffineDeltaTransform": ("_base_transform",),
    "BboxTransformTo": ("_boxout",),
    "TransformedBbox": ("_bbox", "_transform"),
    "TransformedPath": ("_path", "_transform"),
}


#: A font, and the index of one of its glyphs.
FontGlyph = tuple[FT2Font, Any]

#: These attributes of a Line2D hold its data, say what it belongs to, or are compared apart.
# fmt: off
_NOT_STYLE = frozenset({
    "_callbacks", "_dash_pattern", "_invalidx", "_invalidy", "_label", "_marker", "_path",
    "_path_effects", "_remove_method", "_stale", "_sticky_edges", "_subslice", "_transform",
    "_transformed_path", "_x", "_x_filled", "_xorig", "_xy", "_y", "_yorig", "clipbox", "draw",
})
# fmt: on
_marker_style = operator.itemgetter("_marker", "_fillstyle", "_capstyle", "_joinstyle")

_HAS_CYCLE_OBJECTS = hasattr(_base, "_PropCycle")
#: The function that a colorbar puts in place of its Axes' ``cla``.
COLORBAR_CLEARING = "_cbar_cla"
#: The cached function that finds a font, and logs what it had to settle for.
FONT_SEARCH = "_findfont_cached"


def drawing_lock() -> contextlib.AbstractContextManager[bool]:
    """Return the lock that lets one thread draw at a time, since fonts and math are shared."""
    lock: contextlib.AbstractContextManager[bool] = vars(Figure)["_render_lock"]
    return lock


def transform_parts(transform: object) -> list[Any] | None:
    names = TRANSFORM_PARTS.get(type(transform).__name__)
    return None if names is None else [getattr(transform, name) for name in names]


def hidden_settings(target: object) -> dict[str, Any]:
    names = (n for cls, found in HIDDEN_SETTINGS.items() if isinstance(target, cls) for n in found)
    return {name: getattr(target, f"_{name}") for name in names}


def data_keywords(method: object) -> Container[str] | None:
    """Return the keywords whose text a plotting method looks up in ``data=``; None for all."""
    while inspect.isfunction(method):
        if "replace_names" in method.__code__.co_freevars:
            names: Container[str] | None = inspect.getclosurevars(method).nonlocals["replace_names"]
            return names
        method = getattr(method, "__wrapped__", None)
    # ``plot`` and its relatives look up only their positional arguments.
    return ()


def current_figure() -> Figure | None:
    """Return pyplot's current figure without making one."""
    manager = _pylab_helpers.Gcf.get_active()
    return manager.canvas.figure if manager else None


def make_current(figure: Figure) -> None:
    if figure.canvas.manager in _pylab_helpers.Gcf.get_all_fig_managers():
        _pylab_helpers.Gcf.set_active(figure.canvas.manager)


def open_figures() -> list[Figure]:
    managers = sorted(_pylab_helpers.Gcf.get_all_fig_managers(), key=lambda manager: manager.num)
    return [manager.canvas.figure for manager in managers]


def font_with_fallbacks(properties: FontProperties) -> FT2Font:
    return get_font(fontManager._find_fonts_by_props(properties))


def hinted_layout(
    font: FT2Font, text: str, options: dict[str, Any]
) -> list[tuple[float, float, FontGlyph | None]]:
    """Return where Agg puts each glyph, with its font and index from matplotlib 3.11 on."""
    if not hasattr(font, "_layout"):
        return list(_hinted_by_advances(font, text))
    items = font._layout(text, flags=get_hinting_flag(), **options)
    return [(item.x, item.y, (item.ft_object, item.glyph_index)) for item in items]


def _hinted_by_advances(font: FT2Font, text: str) -> Iterator[tuple[float, float, None]]:
    # ``set_text`` returns the same places, but some versions have freed their memory by then.
    x = 0.0
    items: Iterable[Any] = _text_helpers.layout(text, font)
    for item in items:
        x += item.prev_kern
        yield x, 0, None
        glyph = item.ft_object.load_glyph(item.glyph_idx, flags=get_hinting_flag())
        x += int(glyph.horiAdvance / rcParams["text.hinting_factor"] + 0.5) / 64


def font_pattern(text: str) -> dict[str, list[str]]:
    """Return what a fontconfig pattern sets; nothing for a text that is none."""
    try:
        return dict(_fontconfig_pattern.parse_fontconfig_pattern(text))
    except ValueError:
        return {}


def math_symbol(name: str) -> str:
    code: int | str = _mathtext_data.tex2uni[name]
    return code if isinstance(code, str) else chr(code)


def is_own_3d(arrow: Artist | None) -> bool:
    """Whether it is an arrow that its author has taught to project itself."""
    return isinstance(arrow, FancyArrowPatch) and hasattr(arrow, "do_3d_projection")


def arrow_ends(arrow: Any) -> Array | None:
    """Return the pixels that a FancyArrowPatch spans before its ends are shrunk, if known."""
    is_arrow = type(arrow) is FancyArrowPatch or is_own_3d(arrow)
    if not is_arrow or not arrow._posA_posB:
        return None
    ends = [arrow._convert_xy_units(end) for end in arrow._posA_posB]
    return np.asarray(arrow.get_transform().transform(ends), float)


def interpolation_stage(image: AxesImage | BboxImage) -> str:
    """matplotlib 3.8 has no getter for it."""
    getter = getattr(image, "get_interpolation_stage", None)
    return str(getter() if getter else vars(image)["_interpolation_stage"])


def image_coordinates(image: AxesImage) -> tuple[Array, Array]:
    """Return the x and y of a NonUniformImage's centres, or of a PcolorImage's edges."""
    return vars(image)["_Ax"], vars(image)["_Ay"]


def arrow_data(arrow: Any) -> list[float] | None:
    """Return the x and y of an arrow's tail and then of its head, in its own coordinates."""
    if isinstance(arrow, FancyArrow):
        x, y, dx, dy = (vars(arrow)[f"_{name}"] for name in ("x", "y", "dx", "dy"))
        return [x, y, x + dx, y + dy]
    ends = vars(arrow)["_posA_posB"] if type(arrow) is FancyArrowPatch else None
    return ends and [value for end in ends for value in arrow._convert_xy_units(end)]


def pdf_pages_file(file: object) -> object | None:
    """Return the name or the open file that a ``PdfPages`` writes to, if this is one."""
    module = sys.modules.get("matplotlib.backends.backend_pdf")
    return vars(file)["_filename"] if module and isinstance(file, module.PdfPages) else None


def dash_pattern(line: Line2D) -> tuple[float, ...]:
    """``get_linestyle`` returns "--" for every custom pattern."""
    return tuple(vars(line)["_unscaled_dash_pattern"][1] or ())


def line_style(line: Line2D) -> Hashable:
    """Return what is equal for lines in data that look alike; None if that cannot be told.

    An attribute that a later matplotlib adds counts as style, so that lines are never mixed up.
    """
    state, box = vars(line), line.get_clip_box()
    marker = vars(state["_marker"])
    if marker["_user_transform"] is not None or box is None or not np.size(line.get_xydata()):
        return None
    style = (
        getter := _style_getter(tuple(state)),
        getter(state),
        _marker_style(marker),
        repr(state["_dash_pattern"]),
        id(state["_transform"]),
        box.get_points().tobytes(),
    )
    try:
        hash(style)
    except TypeError:
        # A colour or a marker may be an array.
        return None
    return style


@functools.lru_cache(64)
def _style_getter(names: tuple[str, ...]) -> Callable[[dict[str, object]], object]:
    return operator.itemgetter(*(name for name in names if name not in _NOT_STYLE))


def colorbar_of(axes: Axes) -> Colorbar | None:
    """Return the colorbar that an Axes holds, if any."""
    return getattr(axes, "_colorbar", None)


def is_colorbar(axes: Axes) -> bool:
    return hasattr(axes, "_colorbar")


def secondary_dimension(axes: Axes) -> str | None:
    """Return "x" or "y" for a secondary axis, and None for any other Axes."""
    return getattr(axes, "_orientation", None) if hasattr(axes, "set_functions") else None


@contextlib.contextmanager
def whole_line(line: Line2D) -> Iterator[None]:
    """Make a line draw all of its points; a long sorted one draws only those in view."""
    line.get_xydata()
    state = vars(line)
    slices = state["_subslice"]
    if slices:
        state.update(_subslice=False, _transformed_path=None)
    try:
        yield
    finally:
        if slices:
            state.update(_subslice=True, _transformed_path=None)


def back_end() -> Any:
    """Return the object whose ``show`` pyplot calls."""
    return pyplot._get_backend_mod()  # type: ignore[attr-defined]


def current_axes(figure: Figure) -> Axes | None:
    """Return the Axes that ``gca`` would return, without making one."""
    axes: Axes | None = vars(figure)["_axstack"].current()
    return axes


class PlottingState(NamedTuple):
    """What drawing calls change in an Axes, besides its artists."""

    #: The places in the property cycles of lines and of patches.
    line_step: int
    patch_step: int
    cycle_length: int
    #: The corners and the least positive values of the data limits.
    data_limits: bytes
    ignores_data_limits: bool
    #: None while the limits wait to be autoscaled.
    view_limits: bytes | None
    #: Everything else, in a form that is only good for comparing.
    settings: tuple[Hashable, ...]


def plotting_state(axes: Any) -> PlottingState:
    lines, patches, x, y = axes._get_lines, axes._get_patches_for_fill, axes.xaxis, axes.yaxis
    if _HAS_CYCLE_OBJECTS:
        lines, patches = lines._prop_cycle, patches._prop_cycle
    is_stale = True in axes._stale_viewlims.values()
    settings = (
        axes._tight,
        axes._aspect,
        id(x.major._locator),
        id(y.major._locator),
        id(x.major._formatter),
        id(y.major._formatter),
        0 if x.units is None else category_count(x),
        0 if y.units is None else category_count(y),
    )
    return PlottingState(
        lines._idx,
        patches._idx,
        len(lines._cycler_items),
        axes.dataLim._points.tobytes() + axes.dataLim._minpos.tobytes(),
        axes.ignore_existing_data_limits,
        None if is_stale else axes._viewLim._points.tobytes(),
        settings,
    )


def category_count(axis: Axis) -> int:
    return len(getattr(axis.units, "_mapping", ()))


def is_dry_run(renderer: RendererBase) -> bool:
    """Whether ``savefig`` has switched a renderer off, to draw only for the sake of the layout."""
    return "draw_path" in vars(renderer)


def scale_transform(norm: Normalize) -> Transform:
    """Return the transform of a norm that is made from a scale, such as LogNorm."""
    transform: Transform = vars(norm)["_trf"]
    return transform


def animated_figure(animation: Animation) -> Figure:
    figure: Figure = vars(animation)["_fig"]
    return figure


def playback(animation: Animation) -> tuple[float, bool, bool]:
    """Return the milliseconds to a frame, whether it repeats, and whether it counts for ever."""
    own = vars(animation)
    is_endless = own.get("_iter_gen") is itertools.count and own.get("_save_count") is None
    return float(own.get("_interval", 200)), bool(own.get("_repeat")), is_endless


def mesh_triangles(mesh: TriMesh) -> Array:
    """Return the nodes of each triangle that a TriMesh draws."""
    return np.asarray(vars(mesh)["_triangulation"].get_masked_triangles())


def ticked_style(
    effect: Any, given: GraphicsContextBase, renderer: RendererBase
) -> tuple[GraphicsContextBase, Transform, list[float]]:
    """Return a TickedStroke's graphics context and offset, and its spacing, angle and length."""
    gc = renderer.new_gc()
    gc.copy_properties(given)
    shape = [float(value) for value in (effect._spacing, effect._angle, effect._length)]
    return effect._update_gc(gc, effect._gc), effect._offset_transform(renderer), shape


def labelled_bar(annotation: Annotation | AnnotationBbox) -> Rectangle | None:
    """Return the bar in whose visible middle ``bar_label`` keeps an annotation, if any."""
    place = annotation.xycoords
    is_own = getattr(place, "__qualname__", "").startswith("Axes.bar_label.")
    defaults = place.__defaults__ if is_own and inspect.isfunction(place) else None
    return defaults[0] if defaults else None


def floating_value(helper: object) -> float | None:
    """Return the value that a floating axis of axisartist lies at; None for one on the frame."""
    value = getattr(helper, "_value", None)
    return None if value is None else float(value)
