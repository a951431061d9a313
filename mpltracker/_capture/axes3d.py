"""Describes each 3D Axes: its camera, its panes and ticks, and the artists in it."""

from collections.abc import Iterator

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from mpl_toolkits.mplot3d import Axes3D, axis3d

from .._document.generated import resolved
from .._matplotlib import axes3d
from .artists3d import Solids, has_usual_camera, is_solid, shares
from .colors import ColorScales
from .drawing import Drawing
from .patterns import drawn_by, label_of, style_of
from .primitives import Unit
from .renderer import CapturingRenderer
from .scales import LINEAR, describe_scale
from .views import AxesView

_LONG_OUTLINE = 10_000
#: Agg divides a pixel into this many parts.
SUBPIXELS = 256


def axes3d_outputs(
    drawing: Drawing, colors: ColorScales
) -> Iterator[tuple[Artist, resolved.Output]]:
    for view in [view for view in drawing.views if isinstance(view.axes, Axes3D)]:
        try:
            output = _describe(view, drawing, colors)
        except Exception as error:
            message = f"A 3D Axes cannot be turned, and zooming only enlarges it: {error}."
            yield view.axes, {"type": "notice", "message": message}
            continue
        own = {view.axes, *_axis_list(view.axes)}
        for unit in drawing.units:
            if unit.view is view and (is_solid(unit.artist) or unit.artist in own):
                unit.fields["redrawn"] = True
                _round_long_outlines(unit)
        yield view.axes, output


def _round_long_outlines(unit: Unit) -> None:
    """These pixels serve only the first view, and Agg rounds them in the same way."""
    for points in (each.points for each in unit.primitives):
        if len(points.get("outlines", ())) >= _LONG_OUTLINE:
            points["outlines"] = (points["outlines"] * SUBPIXELS).round() / SUBPIXELS


def _describe(view: AxesView, drawing: Drawing, colors: ColorScales) -> resolved.Axes3DOutput:
    axes: Axes3D = view.axes
    settings = matplotlib.rcParams
    if not has_usual_camera(axes):
        raise ValueError("it has a projection of its own")
    solids = Solids(axes, drawing, colors)
    artists = [each for each in axes.get_children() if is_solid(each) and each.get_visible()]
    origin, corner = axes.transData.transform([(0, 0), (1, 1)])
    has_axes, has_grid = axes3d.shown_parts(axes)
    return {
        "type": "space",
        "axes": view.number,
        "link": min(
            each.number for each in drawing.views if each.axes in axes3d.sharing_view(axes)
        ),
        "view": [float(axes.elev), float(axes.azim), float(axes.roll)],
        **axes3d.camera(axes),
        "origin": origin.tolist(),
        "magnification": (corner - origin).tolist(),
        "sorts": bool(axes.computed_zorder),
        "drag": {
            "style": settings.get("axes3d.mouserotationstyle", "azel"),
            "size": settings.get("axes3d.trackballsize", 1),
            "border": settings.get("axes3d.trackballborder", 0.2),
        },
        "ranges": [_range(axis) for axis in _axis_list(axes)],
        "rulers": [
            _describe_axis(axis, drawing.renderer, has_grid)
            for axis in _axis_list(axes)
            if has_axes
        ],
        "solids": [part for artist in artists for part in solids.of(artist)],
    }


def _axis_list(axes: Axes3D) -> list[axis3d.Axis]:
    return [axes.xaxis, axes.yaxis, axes.zaxis]


def _range(axis: Axis) -> resolved.Range:
    scale = (describe_scale(axis) if axes3d.applies_scales() else None) or LINEAR
    return {"limits": [float(v) for v in axis.get_view_interval()], "scale": scale.description}


def _describe_axis(
    axis: axis3d.Axis, renderer: CapturingRenderer, has_grid: bool
) -> resolved.Axis3D:
    def style(artist: Artist) -> resolved.PathsMark | None:
        return style_of(artist, drawn_by(artist, renderer))

    ticks: list[resolved.Tick3D] = [
        {
            "place": float(shares(axis, tick.get_loc())),
            "pad": float(tick.get_pad()),
            "line": style(tick.tick1line) if tick.get_visible() else None,
            "label": label_of(tick.label1, renderer) if tick.get_visible() else None,
        }
        for tick in axes3d.shown_ticks(axis)
    ]
    turns = bool(axis.get_rotate_label(axis.label.get_text()))
    return {
        **axes3d.axis_layout(axis),
        "pane": style(axis.pane),
        "grid": style(axis.gridlines) if has_grid else None,
        "line": style(axis.line),
        "ticks": ticks,
        "title": label_of(axis.label, renderer, turns=turns),
        "titleTurns": turns,
        "titlePad": float(axis.labelpad),
        "offset": label_of(axis.offsetText, renderer, turns=True),
    }
