"""A matplotlib renderer that keeps what it is asked to draw."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2DBase, Transform, TransformedPath
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from .._document.arrays import Array
from .._document.generated import resolved
from .encode import cap_name, color, colors, rgba_bytes
from .glyphs import Glyphs
from .outlines import svg_path
from .primitives import Primitive, PrimitiveFields, Step, path_codes

_MOST_OUTLINED_CELLS = 40_000

_Math = bool | Literal["TeX"]
#: The offset of a dash pattern, and its lengths in points.
_Dashes = tuple[float, ArrayLike | None]


class NoVectorForm(Exception):
    """Raised for what only Agg can draw."""


class CapturingRenderer(RendererBase):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self.dpi = figure.dpi
        self.width, self.height = figure.bbox.size
        self.metrics = RendererAgg(1, 1, self.dpi)
        self.glyphs = Glyphs(self.metrics)
        self.drawn: list[Primitive] = []
        #: Set while only positions are wanted.
        self.probing = False
        #: Set while a figure or an Axes draws. Its Agg filter is then ignored, and raises no error.
        self.tolerant = True
        #: Set this to a list to collect the anchor and the angle of each text.
        self.anchors: list[tuple[Array, float]] | None = None
        #: Set while only the style of a line is wanted.
        self.most_vertices: int | None = None

    def collect(self, steps: Iterable[Step]) -> list[Primitive]:
        outer = self.drawn, self.tolerant
        self.drawn, self.tolerant = [], False
        try:
            for step in steps:
                step()
            return self.drawn
        finally:
            self.drawn, self.tolerant = outer

    def add(self, gc: GraphicsContextBase, primitive: Primitive) -> None:
        box = gc.get_clip_rectangle()
        clip = None if box is None else [round(float(v), 4) for v in _ordered(box.get_points())]
        primitive.fields["clip"] = clip
        path: Path | TransformedPath | None
        path, transform = gc.get_clip_path()
        if isinstance(path, Path) and transform is not None:
            primitive.points["clipPath"] = transform.transform(path.vertices)
            primitive.paths["clipPath"] = (_codes(path), None)
            primitive.merge_key = None
        elif primitive.merge_key is not None:
            primitive.merge_key += (clip,)
        self.drawn.append(primitive)

    # What matplotlib asks of a renderer.

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def points_to_pixels(self, points: Any) -> Any:
        return points * self.dpi / 72

    def option_image_nocomposite(self) -> bool:
        return True

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: _Math
    ) -> tuple[float, float, float]:
        if not ismath:
            return self.glyphs.plain_size(s, prop)
        width, height, descent = self.metrics.get_text_width_height_descent(s, prop, ismath)
        return width, height, descent

    def start_filter(self) -> None:
        if not self.tolerant:
            raise NoVectorForm("it has a filter")

    def draw_path(
        self,
        gc: GraphicsContextBase,
        path: Path,
        transform: Transform,
        rgbFace: ColorType | None = None,
    ) -> None:
        if len(path):
            style = self._style(gc, self._stroke(gc))
            if not gc.get_antialiased() and rgbFace is None and style["stroke"]:
                # Agg then inks whole pixels, however thin the line.
                style["stroke"]["width"] = float(np.maximum(style["stroke"]["width"], 1.3))
            if not gc.get_antialiased() and rgbFace is not None:
                style["aliased"] = True
            points = {
                "outlines": transform.transform(np.asarray(path.vertices)[: self.most_vertices])
            }
            primitive = Primitive({**style, "fill": [_face(gc, rgbFace)]}, points)
            primitive.paths["outlines"] = (_codes(path), None)
            primitive.sources = [np.asarray(path.vertices)]
            primitive.merge_key = ("path", style, rgbFace is None)
            self.add(gc, primitive)

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: ColorType | None = None,
    ) -> None:
        if not len(path) or not len(marker_path):
            return
        places = np.asarray(path.vertices)[: self.most_vertices]
        if path.codes is not None:
            places = places[path.codes != Path.CLOSEPOLY]
        fields: PrimitiveFields = {
            **self._style(gc, self._stroke(gc)),
            "fill": [_face(gc, rgbFace)],
            "stamped": True,
        }
        shape = marker_trans.transform(marker_path.vertices)
        primitive = Primitive(fields, {"outlines": shape, "at": trans.transform(places)})
        primitive.paths["outlines"] = (_codes(marker_path), None)
        primitive.sources = [places]
        primitive.merge_key = ("markers", dict(fields), shape.tobytes())
        self.add(gc, primitive)

    def draw_path_collection(
        self,
        gc: GraphicsContextBase,
        master_transform: Transform,
        paths: Sequence[Path],
        all_transforms: Sequence[ArrayLike],
        offsets: ArrayLike | Sequence[ArrayLike],
        offset_trans: Transform,
        facecolors: Any,
        edgecolors: Any,
        linewidths: Any,
        linestyles: Any,
        antialiaseds: bool | Sequence[bool],
        urls: str | Sequence[str],
        offset_position: str,
        *,
        hatchcolors: Any = None,
    ) -> None:
        has_ink = len(facecolors) or len(edgecolors) or gc.get_hatch()
        if not has_ink or not any(len(path) for path in paths):
            return
        source: Array = np.ma.filled(np.ma.asarray(offsets, float), np.nan).reshape(-1, 2)
        primitive = _collection_geometry(master_transform, paths, all_transforms, len(source))
        places = offset_trans.transform(source)
        if len(places) > len(paths) or places.any():
            primitive.points["at"] = places
            primitive.sources.append(source)
        if not self.probing:
            style = self._style(gc, self._strokes(gc, edgecolors, linewidths, linestyles))
            if style["hatch"] and hatchcolors is not None and len(hatchcolors):
                paints = colors(hatchcolors)
                style["hatch"] = None if paints is None else {**style["hatch"], "color": paints}
            style["seamless"] = (np.size(antialiaseds) > 0 and not np.any(antialiaseds)) or None
            primitive.fields.update({**style, "fill": facecolors})
        self.add(gc, primitive)

    def draw_quad_mesh(
        self,
        gc: GraphicsContextBase,
        master_transform: Transform,
        meshWidth: int,
        meshHeight: int,
        coordinates: ArrayLike,
        offsets: ArrayLike | Sequence[ArrayLike],
        offsetTrans: Transform,
        facecolors: Any,
        antialiased: bool,
        edgecolors: Any,
    ) -> None:
        outlined = len(edgecolors) and np.any(edgecolors[:, 3]) and gc.get_linewidth() > 0
        if outlined and meshWidth * meshHeight <= _MOST_OUTLINED_CELLS:
            mesh = (meshWidth, meshHeight, coordinates, offsets, offsetTrans, facecolors)
            super().draw_quad_mesh(gc, master_transform, *mesh, antialiased, edgecolors)
            return
        source: Array = np.ma.filled(np.ma.asarray(coordinates, float), np.nan).reshape(-1, 2)
        corners = master_transform.transform(source)
        if (shifts := np.asanyarray(offsets)).size:
            corners = corners + offsetTrans.transform(shifts)[0]
        fields: PrimitiveFields = {"type": "mesh", "rows": meshHeight, "columns": meshWidth}
        if len(facecolors):
            primitive = Primitive({**fields, "fill": facecolors}, {"corners": corners})
            primitive.sources = [source]
            self.add(gc, primitive)
        if outlined and not np.array_equal(edgecolors, facecolors):
            grid = corners.reshape(meshHeight + 1, meshWidth + 1, 2)
            rules = [Path(line) for line in (*grid, *grid.transpose(1, 0, 2))]
            primitive = _collection_geometry(None, rules, [], 0)
            primitive.fields.update(
                self._style(gc, self._strokes(gc, edgecolors[:1], [gc.get_linewidth()], []))
            )
            self.add(gc, primitive)

    def draw_gouraud_triangles(
        self,
        gc: GraphicsContextBase,
        triangles_array: ArrayLike,
        colors_array: ArrayLike,
        transform: Transform,
    ) -> None:
        source = np.asarray(triangles_array).reshape(-1, 2)
        if len(source):
            fields: PrimitiveFields = {
                "type": "triangles",
                "fill": np.asarray(colors_array).reshape(-1, 4),
            }
            corners = {"corners": transform.transform(source)}
            self.add(gc, Primitive(fields, corners, sources=[source]))

    def draw_image(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        im: ArrayLike,
        transform: Affine2DBase | None = None,
    ) -> None:
        rows = np.asarray(im)
        rows = rows if rows.dtype == np.uint8 else rgba_bytes(rows)
        if rows.size:
            height, width = rows.shape[:2]
            corners = np.array([(x, y), (x + width, y), (x, y + height)], float)
            fields: PrimitiveFields = {"type": "image", "pixels": rows, "interpolation": "auto"}
            content = hash(rows.tobytes())
            self.add(gc, Primitive(fields, {"corners": corners}, content=content))

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: _Math = False,
        mtext: Text | None = None,
    ) -> None:
        style: PrimitiveFields = {
            "type": "text",
            "color": color(gc.get_rgb()),
            "size": round(self.points_to_pixels(prop.get_size_in_points()), 4),
            "angle": float(angle) or None,
            "face": self.glyphs.face(prop, bool(ismath)),
        }
        if self.anchors is not None and mtext is not None:
            anchor = mtext.get_transform().transform(mtext.get_unitless_position())
            self.anchors.append((anchor, float(angle)))
        rows = [] if self.probing else [self.glyphs.lay_out(s, prop, bool(ismath), mtext)]
        fields: PrimitiveFields = {**style, "strings": [s], "glyphs": rows}
        place = {"at": np.array([(x, y)], float)}
        self.add(gc, Primitive(fields, place, merge_key=("text", style), content=s))

    def _stroke(self, gc: GraphicsContextBase) -> resolved.Stroke | None:
        """Return the stroke of a single path."""
        width = round(self.points_to_pixels(gc.get_linewidth()), 4)
        is_visible = width > 0 and gc.get_rgb()[3] > 0
        return self._pen(gc, color(gc.get_rgb()), width, [gc.get_dashes()]) if is_visible else None

    def _strokes(
        self, gc: GraphicsContextBase, edges: Array, widths: ArrayLike, dashes: Sequence[_Dashes]
    ) -> resolved.Stroke | None:
        """Return the strokes of a collection, whose paths may each have their own."""
        paint = colors(edges) if len(edges) else None
        width = self.points_to_pixels(np.asarray(widths if np.size(widths) else [1.0], float))
        return self._pen(gc, paint, width, dashes) if paint is not None and np.any(width) else None

    def _pen(
        self,
        gc: GraphicsContextBase,
        paint: resolved.Colors,
        width: resolved.Numbers,
        dashes: Sequence[_Dashes],
    ) -> resolved.Stroke:
        return {
            "color": paint,
            "width": width,
            "cap": cap_name(gc.get_capstyle()),
            "join": gc.get_joinstyle(),
            "dashes": self._dashes(dashes),
        }

    def _style(self, gc: GraphicsContextBase, stroke: resolved.Stroke | None) -> PrimitiveFields:
        sketch = gc.get_sketch_params()
        return {
            "type": "paths",
            "stroke": stroke,
            "hatch": self._hatch(gc) if gc.get_hatch() else None,
            "snap": None if gc.get_snap() is None else bool(gc.get_snap()),
            "sketch": [float(value) for value in sketch] if sketch and sketch[0] else None,
        }

    def _dashes(self, styles: Sequence[_Dashes]) -> list[resolved.Dashes] | None:
        if all(pattern is None for _, pattern in styles):
            return None
        dashes: list[resolved.Dashes] = [
            {
                "offset": round(float(self.points_to_pixels(offset or 0)), 4),
                "pattern": [
                    round(float(self.points_to_pixels(length)), 4)
                    for length in (() if pattern is None else np.ravel(pattern))
                ],
            }
            for offset, pattern in styles
        ]
        return dashes[:1] if dashes.count(dashes[0]) == len(dashes) else dashes

    def _hatch(self, gc: GraphicsContextBase) -> resolved.Hatch:
        tile, paint = gc.get_hatch_path(), gc.get_hatch_color()
        return {
            "pattern": gc.get_hatch(),
            "tile": svg_path(tile.vertices, tile.codes, 1000),
            "color": color(gc.get_rgb() if paint is None else matplotlib.colors.to_rgba(paint)),
            "width": round(self.points_to_pixels(gc.get_hatch_linewidth()), 4),
        }


def _codes(path: Path) -> Array | None:
    return None if path.codes is None else np.asarray(path.codes)


def _ordered(corners: Array) -> list[float]:
    (x0, y0), (x1, y1) = corners.tolist()
    return [min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)]


def _face(gc: GraphicsContextBase, face: Any) -> tuple[float, ...]:
    if face is None:
        return (0, 0, 0, 0)
    forced = len(face) == 3 or gc.get_forced_alpha()
    return (*face[:3], gc.get_alpha()) if forced else tuple(face)


def _collection_geometry(
    master: Transform | None, paths: Sequence[Path], transforms: Sequence[ArrayLike], places: int
) -> Primitive:
    """Return a collection's outlines in pixels, with a scale each where that is all they need."""
    matrices = np.asarray(transforms, float).reshape(-1, 3, 3)
    outer = np.eye(3) if master is None else master.get_matrix()
    scale = matrices[:, 0, 0]
    only_scaled = not outer[:2, 2].any() and np.array_equal(
        matrices[:, :2], scale[:, None, None] * np.eye(2, 3), equal_nan=True
    )
    factored = len(matrices) > 1 and only_scaled and np.array_equal(outer, np.eye(3))
    if len(matrices) > 1 and not factored:
        paths = [paths[index % len(paths)] for index in range(max(len(paths), places))]
    lengths = [len(path) for path in paths]
    source = vertices = np.concatenate([path.vertices for path in paths]).astype(float)
    if len(matrices) and not factored:
        each = np.repeat(matrices[np.arange(len(paths)) % len(matrices)], lengths, axis=0)
        vertices = np.einsum("nij,nj->ni", each[:, :2, :2], vertices) + each[:, :2, 2]
    plain = all(path.codes is None for path in paths)
    codes = None if plain else np.concatenate([path_codes(path) for path in paths])
    starts = np.cumsum([0, *lengths[:-1]]) if len(paths) > 1 else None
    return Primitive(
        {"scale": scale if factored else None},
        {"outlines": vertices if master is None else master.transform(vertices)},
        {"outlines": (codes, starts)},
        [source],
    )
