"""Draws recorded marks in matplotlib, for the parts of a figure that no call can make again."""

import functools
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import BboxImage
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, TransformedPath

from .._capture.encode import cap_style
from .._capture.glyphs import Glyphs
from .._capture.outlines import read_outline
from .._capture.scales import use_scale
from .._capture.views import DIMENSIONS
from .._document.arrays import Array
from .._document.generated import resolved
from .mark_parts import (
    NO_STROKE,
    colormap_of,
    colors_of,
    dashes_of,
    font_of,
    grid_of,
    in_points,
    interpolation_of,
    numbers_of,
    paths_of,
    pixels_of,
)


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


def _is_within(limits: tuple[float, float], value: float | None) -> bool:
    slack = 1e-10 * abs(limits[1] - limits[0])
    return value is None or min(limits) - slack <= value <= max(limits) + slack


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

    def _applies(self) -> bool:
        when, axes, view = self._mark.get("when"), self._scales, self._view
        if when is None or axes is None or view is None:
            return True
        limits = {"x": axes.get_xlim(), "y": axes.get_ylim()}
        if isinstance(when, str):
            return all(np.allclose(limits[n], view[n]["limits"], atol=0) for n in DIMENSIONS)
        return all(_is_within(limits[name], when.get(name)) for name in DIMENSIONS)

    def _pixels(self, points: resolved.Points) -> Array:
        return pixels_of(points, self._scales, self._unit)

    def _paths(self, outlines: resolved.Outlines) -> list[Path]:
        return paths_of(outlines, self._pixels(outlines))

    def _draw_paths(self, mark: resolved.PathsMark, renderer: Any, gc: Any) -> None:
        stroke, paths = mark.get("stroke") or NO_STROKE, self._paths(mark["outlines"])
        faces, edges = colors_of(mark.get("fill")), colors_of(stroke["color"])
        dpi = self._whole["dpi"]
        widths, dashes = in_points(stroke["width"], dpi), dashes_of(stroke, dpi)
        gc.set_capstyle(cap_style(stroke["cap"]))
        gc.set_joinstyle(stroke["join"])
        gc.set_snap(mark.get("snap"))
        smooth = not (mark.get("seamless") or mark.get("aliased"))
        gc.set_antialiased(smooth)
        gc.set_sketch_params(*mark.get("sketch") or ())
        if hatch := mark.get("hatch"):
            gc.set_hatch(hatch.get("pattern", "/"))
            gc.set_hatch_color(colors_of(hatch["color"])[0])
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
        factors = numbers_of(mark.get("scale"), 1)[:, None, None]
        scales = factors * np.diag([1, 1, 0]) + np.diag([0, 0, 1])
        style = (faces, edges, widths, dashes, [smooth], [None], "screen")
        renderer.draw_path_collection(gc, same, paths, scales, places, same, *style)

    def _draw_text(
        self, mark: resolved.TextMark, renderer: RendererBase, gc: GraphicsContextBase
    ) -> None:
        places, angle = self._pixels(mark["at"]), mark.get("angle") or 0
        if font := self._installed_font:
            gc.set_foreground(tuple(colors_of(mark["color"])[0]), isRGBA=True)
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
            renderer.draw_path(gc, outline, placing, tuple(colors_of(mark["color"])[0]))

    @functools.cached_property
    def _installed_font(self) -> FontProperties | None:
        """Return the text's font, if this machine draws the recorded glyphs with it."""
        mark = self._mark
        assert mark["type"] == "text"
        face = mark.get("face") or {}
        font = font_of(mark, self._whole["dpi"])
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
        image = BboxImage(box, origin="lower", interpolation=interpolation_of(mark), resample=True)
        if colormap := mark.get("colormap"):
            image.set(**colormap_of(colormap))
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
        corners, colors = self._pixels(mark["corners"]), colors_of(mark["fill"])
        if mark["type"] == "triangles":
            shades = np.resize(colors, (len(corners), 4)).reshape(-1, 3, 4)
            renderer.draw_gouraud_triangles(gc, corners.reshape(-1, 3, 2), shades, same)
            return
        rows, columns, grid = mark["rows"], mark["columns"], grid_of(mark, corners)
        gc.set_snap(True)
        none = np.empty((0, 4))
        renderer.draw_quad_mesh(
            gc, same, columns, rows, grid, np.zeros((1, 2)), same, colors, False, none
        )
