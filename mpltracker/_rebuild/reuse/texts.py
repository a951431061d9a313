"""Finds the texts that a figure shows, and those of them that overlap."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.path import Path
from matplotlib.quiver import QuiverKey
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Affine2D

from ..._record.patches import unrecorded

#: A text's box has room above and below its letters. This share of its height holds ink.
_INKED = 0.75


def shown_texts(artist: Artist) -> list[Text]:
    """The figure must have been drawn since it last changed."""
    with unrecorded():
        return [text for text in _texts_in(artist) if text.get_text().strip() and _is_in_view(text)]


def tick_labels(axis: Axis, which: str = "major") -> list[Text]:
    with unrecorded():
        is_minor = which == "minor"
        places = axis.get_transform().transform(np.array(axis.get_ticklocs(minor=is_minor), float))
        low, high = sorted(axis.get_transform().transform(np.array(axis.get_view_interval())))
        slack = 1e-10 * (high - low)
        return [
            label
            for tick, place in zip(getattr(axis, f"{which}Ticks"), places, strict=False)
            if tick.get_visible() and low - slack <= place <= high + slack
            for label in (tick.label1, tick.label2)
            if label.get_visible() and label.get_text()
        ]


def _texts_in(artist: Artist) -> Iterator[Text]:
    if not artist.get_visible():
        return
    if isinstance(artist, Text):
        yield artist
    elif isinstance(artist, QuiverKey):
        yield artist.text
    elif isinstance(artist, Axis):
        axes = artist.axes
        is_shown = getattr(axes, "_axis3don", axes.axison) if axes.name == "3d" else axes.axison
        labels = [*tick_labels(artist), *tick_labels(artist, "minor")] if is_shown else []
        yield from labels
        own = (artist.label, artist.offsetText) if is_shown else ()
        yield from (text for text in own if text.get_visible())
    else:
        for child in artist.get_children():
            yield from _texts_in(child)


def _is_in_view(text: Text) -> bool:
    box = text.get_window_extent()
    # An annotation whose point is out of view has a box of one pixel.
    if isinstance(text, Annotation) and box.bounds == (0, 0, 1, 1):
        return False
    clip = text.get_clip_box() if text.get_clip_on() else None
    return bool(np.isfinite(box.extents).all()) and (clip is None or clip.overlaps(box))


def _outline(text: Text, gap: float) -> Path:
    """Return the rectangle of a text, turned as the text is, and longer by ``gap`` ems."""
    box, angle = Text.get_window_extent(text), np.radians(text.get_rotation())
    cos, sin = abs(np.cos(angle)), abs(np.sin(angle))
    em = float(text.get_fontsize()) * text.figure.dpi / 72
    if abs(cos - sin) > 0.2:
        width, height = np.linalg.solve([[cos, sin], [sin, cos]], box.size)
    else:
        # Near 45 degrees, the box tells only the sum of the two sides.
        height = 1.1 * em * (text.get_text().count("\n") + 1)
        width = sum(box.size) / (cos + sin) - height
    shape = Affine2D().translate(-0.5, -0.5).scale(width + gap * em, height * _INKED + gap * em / 2)
    placing = shape.rotate(angle).translate(*box.get_points().mean(axis=0))
    return placing.transform_path(Path.unit_rectangle())


def overlapping(texts: Sequence[Text], gap: float = 0) -> list[tuple[Text, Text]]:
    """Return the pairs that touch, or that are less than ``gap`` ems apart."""
    with unrecorded():
        outlines = [_outline(text, gap) for text in texts]
    low = np.array([np.min(each.vertices, axis=0) for each in outlines])
    high = np.array([np.max(each.vertices, axis=0) for each in outlines])
    return [
        (texts[one], texts[int(other)])
        for one in range(len(texts))
        for other in np.flatnonzero(((low[:one] < high[one]) & (high[:one] > low[one])).all(axis=1))
        if outlines[one].intersects_path(outlines[other])
        # Twin Axes may draw one label twice.
        and not np.allclose(outlines[one].vertices, outlines[other].vertices, atol=0.5)
    ]
