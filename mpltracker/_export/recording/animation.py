"""Writes an animation: its first frame as a figure, and every frame as a list of outputs.

An output that several frames have is stored once, and so is each array.
"""

import contextlib
import copy
import json
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.animation import AbstractMovieWriter, Animation
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure

from ..._capture.glyphs import Glyphs
from ..._document import limits
from ..._document.errors import InputError
from ..._document.generated import resolved, stored
from ..._document.marks import is_mark
from ..._matplotlib.private import animated_figure, playback
from ..._record.patches import unrecorded
from .document import Writer
from .outputs import figure_outputs


class _Enough(Exception):
    """Ends ``Animation.save`` early, with the reason."""


def write_animation(
    animation: Animation,
    most_bytes: float = limits.ANIMATION_BYTES,
    at_first_frame: Callable[[Figure], None] = lambda _: None,
) -> stored.RecordingDocument:
    interval, repeats, is_endless = playback(animation)
    figure = animated_figure(animation)
    most_frames = limits.ENDLESS_FRAMES if is_endless else limits.FRAMES
    frames = _Frames(figure, most_frames, most_bytes, at_first_frame)
    notices: list[stored.NoticeOutput] = []
    try:
        # This runs the user's function just as saving a movie does.
        animation.save("", writer=frames, dpi=figure.dpi)
    except _Enough as reason:
        message = f"The animation stops after {frames.count} frames: {reason}."
        notices.append({"type": "notice", "about": "export", "message": message})
    if not frames.count:
        raise InputError("The animation has no frames.")
    return frames.document(interval, repeats, notices)


class _Frames(AbstractMovieWriter):
    def __init__(
        self,
        figure: Figure,
        most_frames: int,
        most_bytes: float,
        at_first: Callable[[Figure], None],
    ) -> None:
        super().__init__()
        self._figure, self._limits, self._at_first = figure, (most_frames, most_bytes), at_first
        self._writer, self._glyphs = Writer(), Glyphs(RendererAgg(1, 1, figure.dpi))
        #: Each distinct output as JSON, with its number.
        self._pool: dict[str, int] = {}
        self._frames: list[list[int]] = []
        self._orders: list[int] = []
        self._extents: list[Sequence[float]] = []

    @property
    def count(self) -> int:
        return len(self._frames)

    def setup(self, fig: Figure, outfile: object, dpi: float | None = None) -> None:
        """No file is written."""

    def finish(self) -> None:
        """See `document`."""

    def saving(
        self, fig: Figure, outfile: object, dpi: float | None, *args: object, **kwargs: object
    ) -> Any:
        return contextlib.nullcontext(self)

    def grab_frame(self, **savefig_kwargs: object) -> None:
        self._check_limits()
        with unrecorded():
            # The next frame may change these arrays in place.
            captured = [
                (artist, copy.deepcopy(output))
                for artist, output in figure_outputs(self._figure, glyphs=self._glyphs)
            ]
            properties = captured[0][1]
            assert properties["type"] == "figure"
            properties["glyphs"] = None
            self._extents.append(properties["extent"] or [0, 0, *map(int, self._figure.bbox.size)])
            if not self._frames:
                self._writer.add_figure(self._figure, 0, lambda: captured)
                self._at_first(self._figure)
        outputs = [output for _, output in captured[1:]]
        self._frames.append([self._number(output) for output in outputs])
        self._orders += [
            int(o["order"]) if is_mark(o) or o["type"] == "series" else 0 for o in outputs
        ]

    def document(
        self, interval: float, repeats: bool, notices: list[stored.NoticeOutput]
    ) -> stored.RecordingDocument:
        self._finish_figure()
        add = self._writer.arrays.add
        animation: stored.AnimationOutput = {
            "type": "animation",
            "interval": interval,
            "repeats": repeats,
            "members": add(np.concatenate(self._frames).astype(np.uint32)),
            "orders": add(np.array(self._orders, np.uint32)),
            "starts": add(np.cumsum([0, *map(len, self._frames[:-1])]).astype(np.uint32)),
            "pool": [json.loads(text) for text in self._pool],
        }
        self._writer.entries[-1]["outputs"] += [animation, *notices]
        return self._writer.document()

    def _finish_figure(self) -> None:
        """Give the figure the glyphs and the extent of all the frames."""
        writer, boxes = self._writer, np.array(self._extents)
        outputs = [output for entry in writer.entries for output in entry["outputs"]]
        figure = next(output for output in outputs if output["type"] == "figure")
        if (outlines := self._glyphs.outlines()) is not None:
            figure["glyphs"] = writer.arrays.add(outlines)
        if self._glyphs.fonts:
            figure["fonts"] = [writer.store(font) for font in self._glyphs.fonts]
        if "extent" in figure or (boxes != boxes[0]).any():
            figure["extent"] = [
                *boxes[:, :2].min(axis=0).tolist(),
                *boxes[:, 2:].max(axis=0).tolist(),
            ]

    def _number(self, output: resolved.Output) -> int:
        # Orders are kept apart, so that one more mark does not change all the others.
        own = copy.copy(output)
        if is_mark(own):
            own["order"] = 0
        return self._pool.setdefault(json.dumps(self._writer.store(own)), len(self._pool))

    def _check_limits(self) -> None:
        most_frames, most_bytes = self._limits
        if self.count >= most_frames:
            raise _Enough(
                "that is the limit" + (" for an endless one" if most_frames < limits.FRAMES else "")
            )
        size = sum(len(each["data"]) for each in self._writer.arrays.stored) + sum(
            map(len, self._pool)
        )
        if self.count and size * (1 + 1 / self.count) > most_bytes:
            raise _Enough(f"more would exceed the limit of {most_bytes / 1e6:g} MB")
