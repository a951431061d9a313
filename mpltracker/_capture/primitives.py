"""What the renderer was asked to draw, before it is known how that follows the view."""

from __future__ import annotations

import enum
import itertools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.path import Path

from .._document.arrays import Array, Json

if TYPE_CHECKING:
    from .views import AxesView


@dataclass
class Primitive:
    #: The fields of a mark that do not depend on the view.
    fields: Json
    #: Rows of x and y in pixels, by the name of the mark's field.
    points: dict[str, Array]
    #: For fields that hold paths, the codes and the first vertex of each.
    paths: dict[str, tuple[Array | None, Array | None]] = field(default_factory=dict)
    #: The points before their transform, which often are the data itself.
    sources: list[Array] = field(default_factory=list)
    #: Equal for primitives that can become one mark.
    kinship: Any = None
    #: Anything else that must be the same in every view.
    content: Any = None

    def signature(self) -> Any:
        return self.content, [(name, len(points)) for name, points in self.points.items()]


class Motion(enum.Enum):
    FIXED = enum.auto()
    #: Found by drawing again under other limits.
    PROBED = enum.auto()
    #: Held to the data under it, like ink on a magnified page.
    PINNED = enum.auto()
    #: A line that is known to pass through its data, which is then never turned into pixels.
    PLOTTED = enum.auto()


@dataclass(eq=False)
class Unit:
    """Artists that are drawn together, and can be drawn again."""

    artist: Artist
    view: AxesView | None
    motion: Motion
    steps: list[Callable[[], None]] = field(default_factory=list)
    #: Fields for each of its marks.
    fields: Json = field(default_factory=dict)
    primitives: list[Primitive] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    #: For a pinned unit, the pixel that all of it moves with, keeping its size.
    anchor: Array | None = None
    #: Takes the unit's marks, where they are patterns and not part of the picture.
    receiver: Callable[[list[Json]], None] | None = None
    #: The artists after the first, such as the other bars of one call.
    joined: list[Artist] = field(default_factory=list)


def path_codes(path: Path) -> Array:
    if path.codes is not None:
        return np.asarray(path.codes)
    codes = np.full(len(path), Path.LINETO, np.uint8)
    codes[:1] = Path.MOVETO
    return codes


def merged(primitives: list[Primitive]) -> list[Primitive]:
    """Join neighbours of one style, so that 20,000 bars are one mark."""
    result = []
    for kinship, run in itertools.groupby(primitives, lambda primitive: primitive.kinship):
        kin = list(run)
        result += kin if kinship is None or len(kin) == 1 else [_JOINERS[kinship[0]](kin)]
    return result


def _joined(kin: list[Primitive], name: str, fields: Json) -> Primitive:
    points = {**kin[0].points, name: np.concatenate([each.points[name] for each in kin])}
    content = [each.content for each in kin]
    return Primitive({**kin[0].fields, **fields}, points, dict(kin[0].paths), content=content)


def _join_paths(kin: list[Primitive]) -> Primitive:
    fields = {"fill": [row for each in kin for row in each.fields["fill"]]}
    joined = _joined(kin, "outlines", fields)
    lengths = [len(each.points["outlines"]) for each in kin]
    codes = [
        path_codes(Path(each.points["outlines"], each.paths["outlines"][0]))
        if each.paths["outlines"][0] is None
        else each.paths["outlines"][0]
        for each in kin
    ]
    joined.paths["outlines"] = (np.concatenate(codes), np.cumsum([0, *lengths[:-1]]))  # type: ignore[arg-type]
    return joined


def _join_texts(kin: list[Primitive]) -> Primitive:
    strings = [each.fields["strings"][0] for each in kin]
    return _joined(kin, "at", {"strings": strings, "glyphs": [k.fields["glyphs"][0] for k in kin]})


_JOINERS: dict[str, Callable[[list[Primitive]], Primitive]] = {
    "path": _join_paths,
    "markers": lambda kin: _joined(kin, "at", {}),
    "text": _join_texts,
}
