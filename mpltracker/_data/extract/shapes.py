"""Series of the circles, rectangles, polygons and arrows that were added to an Axes one by one."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from matplotlib import patches
from matplotlib.artist import Artist
from matplotlib.collections import Collection
from matplotlib.path import Path
from matplotlib.text import Annotation

from ..._capture.groups import Groups
from ..._capture.views import AxesView
from ..._document.arrays import Array
from ..._matplotlib.private import arrow_data
from ..._record.log.calls import maker_of
from ..._record.log.values import without_noise
from ..arrays import floats, vertices_of
from ..plot_call import PlotCall
from ..series import Series, SeriesColumn, Shape, column, new_series
from ..styles import style_of_each

#: The noun of a shape, and its rows. Only a polygon has more than one.
_Measured = tuple[str, Array]

_ROLES = {
    "arrows": ("x", "y", "x_end", "y_end"),
    "circles": ("x", "y", "radius"),
    "ellipses": ("x", "y", "width", "height", "angle"),
    "polygons": ("x", "y"),
    "rectangles": ("x_low", "x_high", "y_low", "y_high"),
    "wedges": ("x", "y", "radius", "angle_start", "angle_end"),
}
_DETAILS = {
    "arrows": {"x": "tail", "y": "tail", "x_end": "end", "y_end": "end"},
    "polygons": {"x": "corner", "y": "corner"},
    "rectangles": {
        "x_low": "left edge",
        "x_high": "right edge",
        "y_low": "lower edge",
        "y_high": "upper edge",
    },
}
_ROUND_DETAILS = {
    "x": "centre",
    "y": "centre",
    "radius": "radius, in the coordinates of the axes",
    "width": "full length of the first axis, in the coordinates of the axes",
    "height": "full length of the second axis, in the coordinates of the axes",
    "angle": "degrees anticlockwise from the x axis to the first axis",
    "angle_start": "degrees anticlockwise from the x axis",
    "angle_end": "degrees anticlockwise from the x axis",
}
_ADDING_CALLS = ("add_patch", "add_artist", "arrow", "annotate")


def lone_shapes(view: AxesView, groups: Groups) -> Iterator[Series]:
    """Yield one series for each kind of shape."""
    found: dict[str, dict[Artist, Array]] = defaultdict(dict)
    for artist in (*view.axes.patches, *view.axes.texts):
        if _is_lone(artist, groups) and (measured := _measure(artist, view)):
            found[measured[0]][artist] = measured[1]
    for noun, shapes in found.items():
        first = next(iter(shapes))
        plot = PlotCall(view, groups, first, [first], maker_of(first))
        members = tuple(_painted(artist) for artist, rows in shapes.items() for _ in rows)
        labels = set(map(groups.own_label, shapes))
        columns = _columns(noun, list(shapes.values())) + _colors(members)
        label = labels.pop() if len(labels) == 1 else None
        series = new_series(
            plot, Shape.OTHER, columns, members[0], members=members, noun=noun, label=label
        )
        is_longer = any(map(_overshoots, shapes, shapes.values()))
        yield (
            series.noting("The arrows' heads are drawn beyond their ends.") if is_longer else series
        )


def _overshoots(artist: Artist, rows: Array) -> bool:
    """By default, ``arrow`` adds the head to the length that it is given."""
    if not isinstance(artist, patches.FancyArrow) or not len(artist.get_xy()):
        return False
    tail, end = rows.reshape(2, 2)
    return bool(np.hypot(*(artist.get_xy()[0] - tail)) > 1.01 * np.hypot(*(end - tail)))


def round_shapes(drawn: Series) -> Series | None:
    """Read a collection of circles or ellipses, whose outlines hold the handles of curves."""
    artist = drawn.artist
    if not isinstance(artist, Collection) or drawn.polygons is None:
        return None
    circle, paths = Path.unit_circle(), artist.get_paths()
    if artist.get_transform() != drawn.axes.transData or {len(p) for p in paths} != {len(circle)}:
        return None
    model = np.column_stack([vertices_of(circle), np.ones(len(circle))])
    outlines = np.array([vertices_of(path) for path in paths])
    maps = np.linalg.pinv(model) @ outlines
    if not np.allclose(model @ maps, outlines, rtol=1e-9, atol=1e-9 * np.abs(maps).max()):
        return None
    # The first point of the unit circle is at the bottom, and every sixth is a quarter further.
    bottom, right, top, left = (outlines[:, index] for index in (0, 6, 12, 18))
    width, height = np.hypot(*(right - left).T), np.hypot(*(top - bottom).T)
    angle = np.degrees(np.arctan2(*(right - left).T[::-1]))
    is_round = np.allclose(width, height, rtol=1e-9, atol=0)
    sizes = [width / 2] if is_round else [width, height, angle]
    noun = "circles" if is_round else "ellipses"
    rows = np.column_stack([without_noise(values) for values in (*((left + right) / 2).T, *sizes)])
    columns = _columns(noun, [rows])
    if values := drawn.find("value"):
        columns.append(replace(values, values=values.values.map(lambda a: a[:: len(circle) - 1])))
    return new_series(drawn.plot, Shape.OTHER, columns, noun=noun, stands_for=(artist,))


def _is_lone(artist: Artist, groups: Groups) -> bool:
    """Whether the user added an artist, and not a call that draws many as one plot."""
    call = maker_of(artist)
    is_added = call is None or isinstance(call.func, type) or call.func in _ADDING_CALLS
    by_library = call is not None and bool(call.library.name)
    return is_added and not by_library and artist.get_visible() and not groups.container(artist)


def _painted(artist: Artist) -> Artist:
    return artist.arrow_patch if isinstance(artist, Annotation) and artist.arrow_patch else artist


def _measure(artist: Artist, view: AxesView) -> _Measured | None:
    if isinstance(artist, Annotation):
        return _annotation_arrow(artist, view)
    if not isinstance(artist, patches.Patch) or artist.get_data_transform() != view.axes.transData:
        return None
    if isinstance(artist, patches.FancyArrowPatch | patches.FancyArrow):
        ends = arrow_data(artist)
        return ("arrows", without_noise(_row(*ends))) if ends else None
    if isinstance(artist, patches.Ellipse | patches.Wedge):
        return _round(artist, view)
    if isinstance(artist, patches.FancyBboxPatch):
        return _rectangle(artist.get_bbox().get_points())
    if isinstance(artist, patches.Rectangle) and not artist.get_angle():
        return _rectangle(artist.get_bbox().get_points())
    path = artist.get_patch_transform().transform_path(artist.get_path())
    codes = np.full(len(path), Path.LINETO) if path.codes is None else np.asarray(path.codes)
    is_one_polygon = np.isin(codes[1:], (Path.LINETO, Path.CLOSEPOLY)).all() and len(path) > 1
    return ("polygons", vertices_of(path)[codes != Path.CLOSEPOLY]) if is_one_polygon else None


def _round(shape: patches.Ellipse | patches.Wedge, view: AxesView) -> _Measured | None:
    if isinstance(shape, patches.Arc):
        return None
    centre = [view.axis(dimension).convert_units(shape.center[dimension]) for dimension in (0, 1)]
    if isinstance(shape, patches.Wedge):
        return "wedges", _row(*centre, shape.r, shape.theta1, shape.theta2)
    if isinstance(shape, patches.Circle):
        return "circles", _row(*centre, shape.get_radius())
    return "ellipses", _row(*centre, shape.width, shape.height, shape.angle)


def _rectangle(corners: Array) -> _Measured | None:
    # People draw rectangles of no size to give a legend its keys.
    edges = without_noise(np.sort(corners, axis=0).T.reshape(1, 4))
    return ("rectangles", edges) if np.ptp(corners, axis=0).any() else None


def _annotation_arrow(note: Annotation, view: AxesView) -> _Measured | None:
    """An arrow with text only points at something."""
    spaces = {str(note.xycoords), str(note.anncoords)}
    if note.arrow_patch is None or note.get_text().strip() or spaces != {"data"}:
        return None
    axes = view.axes
    ends = [(axes.convert_xunits(x), axes.convert_yunits(y)) for x, y in (note.xyann, note.xy)]
    return "arrows", _row(*ends[0], *ends[1])


def _row(*values: object) -> Array:
    return floats([[np.ravel(np.asarray(value))[0] for value in values]])


def _columns(noun: str, shapes: list[Array]) -> list[SeriesColumn]:
    details = _DETAILS.get(noun, _ROUND_DETAILS)
    columns = [
        column(role, values, "xy".find(role[0]) if role[0] in "xy" else None, detail=details[role])
        for role, values in zip(_ROLES[noun], np.concatenate(shapes).T, strict=True)
    ]
    if noun == "polygons" and len(shapes) > 1:
        columns.append(column("part", np.arange(len(shapes)).repeat(list(map(len, shapes)))))
    return columns


def _colors(members: tuple[Artist, ...]) -> list[SeriesColumn]:
    style = style_of_each(members)
    if style is None or not np.ptp(style.channels["color"]):
        return []
    codes = np.array([f"#{color:06x}" for color in style.channels["color"].tolist()])
    return [column("color", codes, unknown="The colour of each shape. No key explains them all.")]
