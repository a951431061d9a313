"""Places the legends and texts that lie beside Axes, and are placed in shares of a size."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from ..._document.arrays import Array
from ..boxes import sides_of


class Loose(NamedTuple):
    artist: Text | Legend
    #: Where it was in the source.
    box: Bbox

    def side(self, frame: Bbox) -> tuple[int, int] | None:
        """Return the dimension in which it lay outside a frame, and 0 for before or 1 for after."""
        centre = self.box.get_points().mean(axis=0)
        beyond = np.array([frame.p0 - centre, centre - frame.p1])
        end, dimension = np.unravel_index(beyond.argmax(), beyond.shape)
        return (int(dimension), int(end)) if beyond.max() > 0 else None

    def move_to(self, box: Bbox) -> None:
        artist, centre = self.artist, box.get_points().mean(axis=0)
        if isinstance(artist, Legend):
            frame = artist.axes.transAxes if artist.axes else artist.figure.transSubfigure
            artist.set_loc("center")
            artist.set_bbox_to_anchor(tuple(frame.inverted().transform(centre).tolist()), frame)
        else:
            shift = centre - artist.get_window_extent().get_points().mean(axis=0)
            frame = artist.get_transform()
            place = frame.inverted().transform(frame.transform(artist.get_position()) + shift)
            artist.set_position(tuple(place.tolist()))


class Frames(NamedTuple):
    """The box around some Axes."""

    before: Bbox
    now: Bbox
    #: It includes their labels.
    labelled: Bbox
    #: Takes a point of the source to the corresponding one now.
    follow: Callable[[Array], Array]


def boxes_around(items: Sequence[Loose], frames: Frames, gap: float) -> list[Bbox]:
    """Those on one side are stacked beyond the labels, in the order that they had."""
    sizes = [sides_of(item.artist.get_window_extent()) for item in items]
    corners = [_corner(item, size, frames) for item, size in zip(items, sizes, strict=True)]
    for dimension, end in ((0, 0), (0, 1), (1, 0), (1, 1)):
        outward = 1 if end else -1
        extents = {
            n: sorted(outward * item.box.get_points()[:, dimension])
            for n, item in enumerate(items)
            if item.side(frames.before) == (dimension, end)
        }
        start = reach = outward * frames.labelled.get_points()[end, dimension]
        reach_before = -np.inf
        for n in sorted(extents, key=extents.__getitem__):
            # Those that lay side by side share a band.
            start = reach + gap if extents[n][0] >= reach_before else start
            reach = max(reach, start + sizes[n][dimension])
            reach_before = max(reach_before, extents[n][1])
            corners[n][dimension] = start if end else -start - sizes[n][dimension]
    return [Bbox([corner, corner + size]) for corner, size in zip(corners, sizes, strict=True)]


def _corner(item: Loose, size: Array, frames: Frames) -> Array:
    if isinstance(item.artist, Text):
        return np.asarray(frames.follow(item.box.get_points().mean(axis=0)) - size / 2)
    # A legend that was aligned with an edge of the frame stays so.
    spare = sides_of(frames.before) - sides_of(item.box)
    share = np.divide(item.box.p0 - frames.before.p0, spare, out=np.full(2, 0.5), where=spare > 1)
    return np.asarray(frames.now.p0 + np.clip(share, 0, 1) * (sides_of(frames.now) - size))
