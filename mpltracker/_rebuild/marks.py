"""Draws recorded marks in matplotlib, for the parts of a figure that no call can make again."""

import functools
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import ListedColormap, Normalize, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import BboxImage
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, TransformedPath

from .._capture.encode import cap_style
from .._capture.glyphs import FACE_FIELDS, Glyphs
from .._capture.outlines import read_outline
from .._capture.scales import use_scale
from .._capture.views import DIMENSIONS
from .._document.arrays import Array
from .._document.generated import resolved

_NO_STROKE: resolved.Stroke = {
    "color": np.empty((0, 4)),
    "width": 0,
    "cap": "butt",
    "join": "round",
}


def bare_axes(figure: Figure, view: resolved.AxesOutput, whole: resolved.FigureOutput) -> Axes:
    """Add an Axes that has the recorded place and scales, and draws nothing itself."""
    (left, bottom), (right, top) = np.reshape(view["box"], (2, 2)) / [
        whole["width"],
        whole["height"],
    ]
    axes = figure.add_axes((left, bottom, right - left, top - bottom))
    axes.set_axis_off()
    for name in DIMENSIONS:
        use_scale(getattr(axes, f"set_{name}scale"), view[name]["scale"])
        getattr(axes, f"set_{name}lim")(view[name]["limits"])
    return axes


def _colors(value: resolved.Colors | None) -> Array:
    if value is None:
        return np.empty((0, 4))
    return to_rgba_array(value) if isinstance(value, str) else np.reshape(value, (-1, 4)) / 255


def _is_within(limits: tuple[float, float], value: float | None) -> bool:
    slack = 1e-10 * abs(limits[1] - limits[0])
    return value is None or min(limits) - slack <= value <= max(limits) + slack


def _numbers(given: resolved.Numbers | None, default: float) -> Array:
    return np.ravel(default if given is None else given)


class RecordedMark(Artist):
    def __init__(
        self,
        mark: resolved.Mark,
        whole: resolved.FigureOutput,
        view: resolved.AxesOutput | None,
        scales: Axes | None,
    ) -> None:
        """``scales`` is the Axes that places the mark's data, which need not be its parent."""
        super().__init__()
        self._mark, self._whole, self._view, self._scales = mark, whole, view, scales
        self.set_in_layout(False)

    def draw(self, renderer: RendererBase) -> None:
        if not self.get_visible() or not self._applies():
            return
        mark, gc = self._mark, renderer.new_gc()
        if clip := mark.get("clip"):
            gc.set_clip_rectangle(Bbox(np.reshape(clip, (2, 2)) * self._unit))
        if clip_path := mark.get("clipPath"):
            # Agg caches the last clip path by its address. A freed path's address could be reused.
            self._clip = TransformedPath(self._paths(clip_path)[0], IdentityTransform())
            gc.set_clip_path(self._clip)
        if mark["type"] == "paths":
            self._draw_paths(mark, renderer, gc)
        elif mark["type"] == "text":
            self._draw_text(mark, renderer, gc)
        elif mark["type"] == "image":
            self._draw_image(mark, renderer, gc)
        else:
            self._draw_shaded(mark, renderer, gc)
        gc.restore()

    @property
    def _unit(self) -> float:
        """Pixels now for each recorded pixel."""
        return float(self.figure.figure.bbox.width / self._whole["width"])

    def _points(self, pixels: resolved.Numbers) -> Array:
        """Undo the rounding of recorded lengths, which were nearly always round in points."""
        return np.asarray(np.round(np.ravel(pixels).astype(float) * 72 / self._whole["dpi"], 3))

    def _applies(self) -> bool:
        when, axes, view = self._mark.get("when"), self._scales, self._view
        if when is None or axes is None or view is None:
            return True
        limits = {"x": axes.get_xlim(), "y": axes.get_ylim()}
        if isinstance(when, str):
            return all(np.allclose(limits[n], view[n]["limits"], atol=0) for n in DIMENSIONS)
        return all(_is_within(limits[name], when.get(name)) for name in DIMENSIONS)

    def _pixels(self, points: resolved.Points) -> Array:
        sides = points["x"], points["y"]
        terms = [[_numbers(side.get("data"), 0), _numbers(side.get("offset"), 0)] for side in sides]
        count = max(len(term) for pair in terms for term in pair)
        data, offsets = (
            np.column_stack([np.resize(pair[k], count) for pair in terms]) for k in (0, 1)
        )
        in_data = ["data" in side for side in sides]
        placed = (
            self._scales.transData.transform(data.astype(float))
            if self._scales and any(in_data)
            else 0
        )
        return np.asarray(np.where(in_data, placed, 0) + offsets * self._unit)

    def _paths(self, outlines: resolved.Outlines) -> list[Path]:
        starts = _numbers(outlines.get("starts"), 0).astype(int)[1:]
        parts = np.split(self._pixels(outlines), starts)
        codes = np.split(_numbers(outlines["codes"], 0), starts) if "codes" in outlines else None
        return [Path(part, codes and codes[index]) for index, part in enumerate(parts)]

    def _draw_paths(self, mark: resolved.PathsMark, renderer: Any, gc: Any) -> None:
        stroke, paths = mark.get("stroke") or _NO_STROKE, self._paths(mark["outlines"])
        faces, edges = _colors(mark.get("fill")), _colors(stroke["color"])
        widths = self._points(stroke["width"])
        dashes = [
            (self._points(each["offset"])[0], self._points(each["pattern"]).tolist() or None)
            for each in stroke.get("dashes") or [{"offset": 0, "pattern": []}]
        ]
        gc.set_capstyle(cap_style(stroke["cap"]))
        gc.set_joinstyle(stroke["join"])
        gc.set_snap(mark.get("snap"))
        smooth = not (mark.get("seamless") or mark.get("aliased"))
        gc.set_antialiased(smooth)
        gc.set_sketch_params(*mark.get("sketch") or ())
        if hatch := mark.get("hatch"):
            gc.set_hatch(hatch.get("pattern", "/"))
            gc.set_hatch_color(_colors(hatch["color"])[0])
        places = self._pixels(at) if (at := mark.get("at")) else np.zeros((1, 2))
        same = IdentityTransform()
        if mark.get("stamped") or (len(paths) == 1 and "at" not in mark):
            gc.set_foreground(tuple(edges[0]) if len(edges) else (0, 0, 0, 0), isRGBA=True)
            gc.set_linewidth(widths[0])
            gc.set_dashes(*dashes[0])
            face = tuple(faces[0]) if len(faces) else None
            if mark.get("stamped"):
                renderer.draw_markers(gc, paths[0], same, Path(places), same, face)
            else:
                renderer.draw_path(gc, paths[0], same, face)
            return
        factors = _numbers(mark.get("scale"), 1)[:, None, None]
        scales = factors * np.diag([1, 1, 0]) + np.diag([0, 0, 1])
        style = (faces, edges, widths, dashes, [smooth], [None], "screen")
        renderer.draw_path_collection(gc, same, paths, scales, places, same, *style)

    def _draw_text(
        self, mark: resolved.TextMark, renderer: RendererBase, gc: GraphicsContextBase
    ) -> None:
        places, angle = self._pixels(mark["at"]), mark.get("angle") or 0
        if font := self._installed_font:
            gc.set_foreground(tuple(_colors(mark["color"])[0]), isRGBA=True)
            height = renderer.get_canvas_width_height()[1]
            for index, string in enumerate(mark["strings"]):
                x, y = places[index % len(places)]
                y = height - y if renderer.flipy() else y
                math = bool((mark.get("face") or {}).get("math"))
                renderer.draw_text(gc, x, y, string, font, angle, math)
            return
        gc.set_linewidth(0)
        gc.set_snap(False)
        outlines = np.asarray(self._whole["glyphs"])
        for string, plain, x, y, em, hinted in np.asarray(mark["glyphs"]):
            outline = read_outline(outlines[int(hinted if self._unit == 1 else plain)])
            placing = Affine2D().scale(em / 1000).translate(x, y).scale(self._unit)
            placing.rotate_deg(angle).translate(*places[int(string) % len(places)])
            renderer.draw_path(gc, outline, placing, tuple(_colors(mark["color"])[0]))

    @functools.cached_property
    def _installed_font(self) -> FontProperties | None:
        """Return the text's font, if this machine draws the recorded glyphs with it."""
        mark = self._mark
        assert mark["type"] == "text"
        face = mark.get("face") or {}
        font = FontProperties(size=self._points(mark["size"])[0])
        for name in FACE_FIELDS:
            if name in face:
                getattr(font, f"set_{name}")(face[name])
        if face.get("private"):
            return None
        glyphs = Glyphs(RendererAgg(1, 1, self._whole["dpi"]))
        rows = [
            glyphs.lay_out(text, font, bool(face.get("math")), None) for text in mark["strings"]
        ]
        outlines = glyphs.outlines()
        used = () if outlines is None else outlines[np.vstack(rows)[:, 0].astype(int)]
        return font if np.isin(used, np.asarray(self._whole["glyphs"])).all() else None

    def _draw_image(
        self, mark: resolved.ImageMark, renderer: RendererBase, gc: GraphicsContextBase
    ) -> None:
        first, right, last = self._pixels(mark["corners"])
        rows = mark["pixels"][
            :: 1 if last[1] > first[1] else -1, :: 1 if right[0] > first[0] else -1
        ]
        box = Bbox(np.sort([first, (right[0], last[1])], axis=0))
        image = BboxImage(box, origin="lower", interpolation=mark["interpolation"], resample=True)
        if colormap := mark.get("colormap"):
            # matplotlib cuts colours down to bytes. The margin keeps each at its recorded byte.
            *palette, under, over, bad = np.minimum(_colors(colormap["palette"]) + 1e-4, 1)
            image.set_cmap(ListedColormap(palette).with_extremes(under=under, over=over, bad=bad))
            image.set_norm(Normalize(colormap["range"][0], colormap["range"][1]))
        image.set(data=rows, alpha=mark.get("alpha"), clip_box=gc.get_clip_rectangle())
        image.set_figure(self.figure)
        if "clipPath" in mark:
            image.set_clip_path(*gc.get_clip_path())
        image.draw(renderer)

    def _draw_shaded(
        self,
        mark: resolved.MeshMark | resolved.TrianglesMark,
        renderer: Any,
        gc: GraphicsContextBase,
    ) -> None:
        same = IdentityTransform()
        corners, colors = self._pixels(mark["corners"]), _colors(mark["fill"])
        if mark["type"] == "triangles":
            shades = np.resize(colors, (len(corners), 4)).reshape(-1, 3, 4)
            renderer.draw_gouraud_triangles(gc, corners.reshape(-1, 3, 2), shades, same)
            return
        rows, columns = mark["rows"], mark["columns"]
        if mark.get("rectilinear"):
            corners = np.dstack(np.meshgrid(corners[: columns + 1, 0], corners[: rows + 1, 1]))
        grid = corners.reshape(rows + 1, columns + 1, 2)
        gc.set_snap(True)
        none = np.empty((0, 4))
        renderer.draw_quad_mesh(
            gc, same, columns, rows, grid, np.zeros((1, 2)), same, colors, False, none
        )
