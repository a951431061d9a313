"""Makes matplotlib's ordinary artists from recorded marks.

`marks.RecordedMark` copies a mark more exactly. But a script can hold these artists, and they
follow their Axes when a figure changes its size.
"""

from collections.abc import Sequence
from typing import cast

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import PathCollection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Annotation
from matplotlib.transforms import IdentityTransform, Transform, blended_transform_factory

from .._capture.encode import cap_style
from .._capture.groups import all_axes
from .._document.arrays import Array
from .._document.generated import resolved
from . import mark_parts as parts
from .boxes import sides_of

#: The middle of a digit lies about this many ems above the baseline.
_MIDDLE = 0.36
#: A script writes a share of an Axes with this many decimals.
_DECIMALS = 7


class OrdinaryArtists:
    """``home`` is the Axes that places a mark's data, if it has one. It may be off the figure."""

    def __init__(self, figure: Figure, home: Axes | None, mark: resolved.Mark) -> None:
        self._home, self._dpi = home, figure.dpi
        is_live = home is not None and home in all_axes(figure)
        #: The Axes that the artists follow.
        self.anchor = home if is_live else _nearest_axes(figure, mark, home)
        self._frame = self.anchor.transAxes if self.anchor else figure.transFigure

    def of(self, mark: resolved.Mark) -> Sequence[Artist]:
        """Return no artists for a mark that none of them can draw."""
        made: Sequence[Artist] = []
        if mark["type"] == "text":
            return self._texts(mark)
        if mark["type"] == "paths":
            made = [self._paths(mark)]
        elif mark["type"] == "mesh":
            made = [self._mesh(mark)]
        elif mark["type"] == "image" and self.anchor:
            made = [self._image(mark, self.anchor)]
        for artist in made:
            if outlines := mark.get("clipPath"):
                vertices, transform = self._placed(outlines)
                artist.set_clip_path(parts.paths_of(outlines, vertices)[0], transform)
            elif not mark.get("clip"):
                artist.set_clip_on(False)
        return made

    def _placed(self, points: resolved.Points) -> tuple[Array, Transform]:
        """Return data where a coordinate is only data, and otherwise shares of the Axes."""
        shares = self._frame.inverted().transform(parts.pixels_of(points, self._home))
        in_data = [set(side) == {"data"} for side in (points["x"], points["y"])]
        if self._home is None or self._home is not self.anchor or not any(in_data):
            return shares.round(_DECIMALS), self._frame
        x, y = (self._home.transData if each else self._frame for each in in_data)
        values = np.where(in_data, parts.terms_of(points)[0], shares.round(_DECIMALS))
        return values, x if x is y else blended_transform_factory(x, y)

    def _paths(self, mark: resolved.PathsMark) -> Artist:
        outlines, at = mark["outlines"], mark.get("at")
        if at is None:
            vertices, transform = self._placed(outlines)
            if not {"fill", "hatch"} & mark.keys() and not {"codes", "starts"} & outlines.keys():
                return self._line(mark, vertices, transform)
            return self._collection(mark, parts.paths_of(outlines, vertices), transform=transform)
        shapes = parts.paths_of(outlines, parts.pixels_of(outlines, self._home))
        places, transform = self._placed(at)
        if mark.get("stamped"):
            return self._markers(mark, shapes[0], places, transform)
        sizes = (parts.numbers_of(mark.get("scale"), 1) * 72 / self._dpi) ** 2
        placing = {"sizes": sizes, "offsets": places, "offset_transform": transform}
        return self._collection(mark, shapes, transform=IdentityTransform(), **placing)

    def _stroke(self, mark: resolved.PathsMark) -> tuple[resolved.Stroke, Array, list[object]]:
        """Return the stroke, its widths and its line styles."""
        stroke = mark.get("stroke") or parts.NO_STROKE
        widths = parts.in_points(stroke["width"], self._dpi)
        # matplotlib multiplies dashes by the width of their line.
        dashes = parts.dashes_of(stroke, self._dpi)
        styles: list[object] = [
            (float(start / width), tuple(float(each / width) for each in pattern))
            if pattern and width
            else "solid"
            for (start, pattern), width in zip(dashes, np.resize(widths, len(dashes)), strict=True)
        ]
        return stroke, widths, styles

    def _line(self, mark: resolved.PathsMark, vertices: Array, transform: Transform) -> Line2D:
        stroke, widths, styles = self._stroke(mark)
        kind = "solid" if styles[0] == "solid" else "dash"
        line = Line2D(*vertices.T, color=parts.first_color(stroke["color"]), transform=transform)
        ends = {f"{kind}_capstyle": cap_style(stroke["cap"]), f"{kind}_joinstyle": stroke["join"]}
        line.set(linewidth=widths[0], linestyle=styles[0], snap=mark.get("snap"), **ends)
        return line

    def _markers(
        self, mark: resolved.PathsMark, shape: Path, places: Array, transform: Transform
    ) -> Line2D:
        stroke, widths, _ = self._stroke(mark)
        reach = np.abs(shape.vertices).max(initial=0)
        return Line2D(
            *places.T,
            linestyle="none",
            marker=shape if reach else "none",
            markersize=2 * reach * 72 / self._dpi,
            markerfacecolor=parts.first_color(mark.get("fill")),
            markeredgecolor=parts.first_color(stroke["color"]),
            markeredgewidth=widths[0],
            transform=transform,
        )

    def _collection(self, mark: resolved.PathsMark, paths: list[Path], **placing: object) -> Artist:
        stroke, widths, styles = self._stroke(mark)
        collection = PathCollection(paths, **placing)  # type: ignore[arg-type]
        collection.set(
            facecolor=_every(mark.get("fill")),
            edgecolor=_every(stroke["color"]),
            linewidth=widths.tolist(),
            linestyle=styles if len(styles) > 1 else styles[0],
            capstyle=cap_style(stroke["cap"]),
            joinstyle=stroke["join"],
            snap=mark.get("snap"),
            antialiased=not (mark.get("seamless") or mark.get("aliased")),
            hatch=hatch.get("pattern", "/") if (hatch := mark.get("hatch")) else None,
        )
        return collection

    def _texts(self, mark: resolved.TextMark) -> list[Artist]:
        """Each text hangs by its middle, so that it stays beside its tick at any size."""
        font, angle = parts.font_of(mark, self._dpi), mark.get("angle") or 0
        is_math = bool((mark.get("face") or {}).get("math"))
        along = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        up = np.array([-along[1], along[0]]) * _MIDDLE * mark["size"]
        starts = np.resize(parts.pixels_of(mark["at"], self._home), (len(mark["strings"]), 2))
        measure = RendererAgg(1, 1, self._dpi).get_text_width_height_descent
        texts: list[Artist] = []
        for string, start in zip(mark["strings"], starts, strict=True):
            centre = start + along * measure(string, font, is_math)[0] / 2  # type: ignore[no-untyped-call]
            share = np.clip(self._frame.inverted().transform(centre + up), 0, 1).round(_DECIMALS)
            offset = ((centre - self._frame.transform(share)) * 72 / self._dpi).round(3)
            point, shift = tuple(share.tolist()), tuple(offset.tolist())
            text = Annotation(string, point, shift, self._frame, "offset points")
            text.set(ha="center", rotation=angle, rotation_mode="anchor", parse_math=is_math)
            text.set(font=font, color=mark["color"], clip_on=bool(mark.get("clip")))
            texts.append(text)
        return texts

    def _image(self, mark: resolved.ImageMark, home: Axes) -> Artist:
        (first, right, last), transform = self._placed(mark["corners"])
        extent = (first[0], right[0], last[1], first[1])
        image = AxesImage(home, extent=extent, origin="upper", resample=True, transform=transform)
        image.set_data(mark["pixels"])
        if colormap := mark.get("colormap"):
            image.set(**parts.colormap_of(colormap))
        image.set(interpolation=parts.interpolation_of(mark), alpha=mark.get("alpha"))
        return image

    def _mesh(self, mark: resolved.MeshMark) -> Artist:
        corners, transform = self._placed(mark["corners"])
        mesh = QuadMesh(parts.grid_of(mark, corners), antialiased=False, transform=transform)
        mesh.set(facecolor=_every(mark["fill"]), edgecolor="none", snap=True)
        return mesh


def _nearest_axes(figure: Figure, mark: resolved.Mark, home: Axes | None) -> Axes | None:
    """Return None for a mark that spans the figure, such as a background."""
    found = mark.get("at") or mark.get("outlines") or mark.get("corners")
    points = parts.pixels_of(cast(resolved.Points, found), home)
    points = points[np.isfinite(points).all(axis=1)]
    if not len(points) or (
        home is None and (np.ptp(points, axis=0) > 0.9 * sides_of(figure.bbox)).all()
    ):
        return None
    centre = (points.min(axis=0) + points.max(axis=0)) / 2

    def distance(axes: Axes) -> float:
        return float(np.linalg.norm(centre - np.clip(centre, axes.bbox.p0, axes.bbox.p1)))

    return min((a for a in figure.axes if a.get_visible()), key=distance, default=None)


def _every(colors: resolved.Colors | None) -> str | Array:
    rows = parts.colors_of(colors)
    return rows if len(rows) > 1 else parts.first_color(colors)
