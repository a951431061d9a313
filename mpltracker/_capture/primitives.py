"""What the renderer was asked to draw, before it is known how that follows the view."""

from __future__ import annotations

import enum
import itertools
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.path import Path

from .._document.arrays import Array
from .._document.generated import resolved

if TYPE_CHECKING:
    from .views import AxesView


#: Draws something into the capturing renderer.
Step = Callable[[], None]
#: An artist's ``draw`` method.
Draw = Callable[[RendererBase], None]
#: The marks that the browser can place by itself, as it does those of a tick.
Pattern = resolved.PathsMark | resolved.TextMark


class PrimitiveFields(TypedDict, total=False):
    """The fields of any kind of mark that do not depend on the view."""

    type: Literal["paths", "text", "image", "mesh", "triangles"]
    clip: resolved.Box | None
    #: Rows of RGBA, which get their short form once primitives have been merged.
    fill: Array | Sequence[Sequence[float]]
    mapped: resolved.ColorValues
    # Paths
    stroke: resolved.Stroke | None
    hatch: resolved.Hatch | None
    snap: bool | None
    sketch: list[float] | None
    aliased: bool
    seamless: bool | None
    stamped: bool
    scale: Array | None
    bend: list[float] | None
    tail: resolved.Tail | None
    ticked: list[float]
    # Text
    strings: Sequence[str]
    color: resolved.Color
    size: float
    angle: float | None
    face: resolved.Face | None
    layout: resolved.TextLayout
    #: The rows of each string, which are joined once primitives have been merged.
    glyphs: list[Array]
    # Images
    pixels: Array
    colormap: resolved.Colormap
    interpolation: str
    stage: Literal["data", "rgba"] | None
    alpha: float | None
    # Meshes
    rows: int
    columns: int


class UnitFields(TypedDict, total=False):
    """The fields that all the marks of a `Unit` share."""

    group: int
    when: Literal["home", "moved"] | resolved.DataPosition | None
    confined: bool | None
    labels: Literal["x", "y", "title"]
    redrawn: bool
    centredIn: resolved.Box
    mapped: resolved.ColorValues


@dataclass
class Primitive:
    fields: PrimitiveFields
    #: Rows of x and y in pixels, by the name of the mark's field.
    points: dict[str, Array]
    #: For fields that hold paths, the codes and the first vertex of each.
    paths: dict[str, tuple[Array | None, Array | None]] = field(default_factory=dict)
    #: The points before their transform, which often are the data itself.
    sources: list[Array] = field(default_factory=list)
    #: Neighbours with equal keys become one mark. A key starts with a name in `_JOINERS`.
    merge_key: tuple[object, ...] | None = None
    #: Anything else that must be the same in every view.
    content: Hashable = None

    def signature(self) -> tuple[Hashable, list[tuple[str, int]]]:
        return self.content, [(name, len(points)) for name, points in self.points.items()]


class Motion(enum.Enum):
    FIXED = enum.auto()
    #: Moves as it does in matplotlib. Its `Placement` says how, or else drawing it again does.
    EXACT = enum.auto()
    #: Zooms with the data under it, like ink on a magnified page.
    PINNED = enum.auto()
    #: A line that is known to pass through its data, which is then never turned into pixels.
    PLOTTED = enum.auto()


class Placement(NamedTuple):
    """How an artist follows a zoom, as far as its transform tells."""

    #: Whether x and y are data coordinates. Otherwise they stay where they are.
    in_data: tuple[bool, bool]
    #: For something that keeps its shape, such as a text, the position that it moves with.
    anchor: tuple[float, float] | None = None
    #: Whether it is the places of its markers that move, and not their outlines.
    has_markers: bool = False


@dataclass(eq=False)
class Unit:
    """Artists that are drawn together, and can be drawn again."""

    artist: Artist
    view: AxesView | None
    motion: Motion
    steps: list[Step] = field(default_factory=list)
    fields: UnitFields = field(default_factory=lambda: UnitFields())
    primitives: list[Primitive] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    #: For a pinned unit, the pixel that all of it moves with, keeping its size.
    anchor: Array | None = None
    #: Is given the unit's marks, if they are patterns for the browser and not part of the picture.
    receiver: Callable[[list[Pattern]], None] | None = None
    #: The artists after the first, such as the other bars of one call.
    joined: list[Artist] = field(default_factory=list)
    placement: Placement | None = None
    #: For a line that was not drawn, the earlier line that has the same style.
    model: Unit | None = None


def path_codes(path: Path) -> Array:
    return _polyline_codes(len(path)) if path.codes is None else np.asarray(path.codes)


def _polyline_codes(length: int) -> Array:
    codes = np.full(length, Path.LINETO, np.uint8)
    codes[:1] = Path.MOVETO
    return codes


def merged(primitives: list[Primitive]) -> list[Primitive]:
    """Join neighbours of one style, so that 20,000 bars are one mark."""
    result = []
    for key, run in itertools.groupby(primitives, lambda primitive: primitive.merge_key):
        kin = list(run)
        result += kin if key is None or len(kin) == 1 else [_JOINERS[str(key[0])](kin)]
    return result


def _joined(kin: list[Primitive], name: str, fields: PrimitiveFields) -> Primitive:
    points = {**kin[0].points, name: np.concatenate([each.points[name] for each in kin])}
    content = tuple(each.content for each in kin)
    return Primitive({**kin[0].fields, **fields}, points, dict(kin[0].paths), content=content)


def _join_paths(kin: list[Primitive]) -> Primitive:
    joined = _joined(
        kin, "outlines", {"fill": [row for each in kin for row in each.fields["fill"]]}
    )
    lengths = [len(each.points["outlines"]) for each in kin]
    codes = [
        _polyline_codes(length) if (own := each.paths["outlines"][0]) is None else own
        for each, length in zip(kin, lengths, strict=True)
    ]
    joined.paths["outlines"] = (np.concatenate(codes), np.cumsum([0, *lengths[:-1]]))
    return joined


def _join_texts(kin: list[Primitive]) -> Primitive:
    strings = [each.fields["strings"][0] for each in kin]
    return _joined(
        kin,
        "at",
        {"strings": strings, "glyphs": [rows for k in kin for rows in k.fields["glyphs"]]},
    )


_JOINERS: dict[str, Callable[[list[Primitive]], Primitive]] = {
    "path": _join_paths,
    "markers": lambda kin: _joined(kin, "at", {}),
    "text": _join_texts,
}
