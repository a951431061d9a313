"""The tracker, which decides when recording is on, and gives what was recorded in every form."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt
from matplotlib.animation import Animation
from matplotlib.figure import Figure

from .._document.errors import InputError
from .._document.files import FileName, write_atomically
from .._document.generated import stored
from .._document.packing import pack
from .._document.reader import Recording
from .._document.sources import Source
from .._document.text import document_text
from .._export.recording.animation import write_animation
from .._export.recording.document import write_document
from .._export.script import Script
from .._export.tables.archives import astropy_table
from .._export.tables.formats import table_bytes
from .._hosts import html, inline, show
from .._hosts.pictures import png_of, rebuilt_pngs
from .._matplotlib.private import animated_figure, open_figures
from .._rebuild.run import rebuild
from .._record import blocks, patches
from .._record.log.calls import figure_of
from . import data
from .figures import FigureStore

if TYPE_CHECKING:
    from astropy.table import Table

_LONGEST_LISTED = 64

#: Figures that have a tracker of their own.
own_trackers: dict[Figure, FigureTracker] = {}


class MPLTracker:
    """Collects the figures that are drawn while it is on, or holds a loaded recording.

    Most of the package's functions are also methods of a tracker, and their help applies.

    Parameters
    ----------
    load : path, URL, open file, str or dict, optional
        A recording to hold. By default the tracker is empty, and `start` begins recording.

    Raises
    ------
    InputError
        If the recording cannot be read.

    Examples
    --------
    >>> tracker = mpltracker.MPLTracker().start()
    >>> lines = plt.plot([1, 4, 9])
    >>> tracker.save("squares.mpl")
    >>> [call["func"] for call in mpltracker.MPLTracker("squares.mpl").commands]
    ['figure', 'plot']
    """

    def __init__(self, load: Source | None = None) -> None:
        self._figures = FigureStore()
        self._loaded = None if load is None else Recording(load)

    def start(self) -> MPLTracker:
        """Start or resume recording. A loaded recording is rebuilt, so that plotting can go on."""
        if self._loaded is not None:
            self._figures, self._loaded = FigureStore(self._rebuilt()), None
        patches.listen(self._note)
        return self

    def stop(self) -> None:
        """Stop recording. What was recorded is kept."""
        patches.stop_listening(self._note)

    def intercept(self, on: bool = True) -> None:
        """Start or stop recording."""
        if on:
            self.start()
        else:
            self.stop()

    def add(
        self, obj: object, func: str | Callable[..., object], *args: object, **kwargs: object
    ) -> Any:
        """Make and record one call, even while stopped. An ``obj`` of None means pyplot."""
        name = func if isinstance(func, str) else func.__name__
        with patches.listening(self._note):
            callee = func if isinstance(func, type) else getattr(plt if obj is None else obj, name)
            return callee(*args, **kwargs)

    @property
    def commands(self) -> list[dict[str, Any]]:
        """The calls so far, each with the keys obj, func, args, kwargs and returns."""
        if self._loaded is None and not self._recorded_figures():
            return []
        calls = self._recording(outputs=False).calls
        keys = ("obj", "func", "args", "kwargs", "returns")
        return [{key: call[key] for key in keys} for call in calls if call["func"] is not None]

    def list_commands(self) -> list[str]:
        """Return the calls so far as lines of Python."""
        if not self.commands:
            return []
        return Script(self._recording(outputs=False), "figure.npz", _LONGEST_LISTED).lines()

    def save(
        self,
        filename: FileName | None = None,
        stop_intercept: bool = True,
        *,
        figure: Figure | Animation | None = None,
        outputs: bool = True,
    ) -> str | None:
        """Write the recording to a file, or return its JSON text when given no name.

        ``figure`` limits it to one live figure or animation.
        ``outputs=False`` stores the calls alone.
        """
        text = document_text(self._document(figure, outputs=outputs))
        if filename is not None:
            write_atomically(filename, f"{text}\n".encode())
        if stop_intercept:
            self._stop_after_save()
        return text if filename is None else None

    def get_fig(self, *, figure: int | None = None) -> Figure:
        """Rebuild a live figure, and warn of any way in which it may differ."""
        figures = self._rebuilt()
        kept = None
        try:
            kept = data.chosen(figures, figure)
        finally:
            for other in figures:
                if other is not kept:
                    plt.close(other)
        inline.set_aside(kept)
        return kept

    def show(self) -> None:
        """Open the figures in windows, or in a notebook show the interactive view."""
        show.show(self._recording(), self._rebuilt)

    def to_html(self, *, script: bool = True) -> str:
        """Return an HTML fragment for any page. A page needs the ``script`` only once."""
        recording = self._recording()
        first = None if self._loaded else next(iter(self._recorded_figures()))
        if isinstance(first, Figure):
            picture: str | None = png_of(first)
        else:
            source = recording if first is None else Recording(first)
            picture = next(iter(rebuilt_pngs(source, most=1)), None)
        return html.fragment(pack(recording.document), picture) + (
            html.inline_script() if script else ""
        )

    def to_script(self, filename: FileName | None = None) -> str | None:
        """Return a program that draws the figures without mpltracker.

        Given a name, write it there instead, with its large arrays in an .npz file beside it.
        """
        return data.script(self._recording(), filename)

    def get_series(self) -> list[data.Series]:
        """Return the data of every series in every figure."""
        return data.series(self._recording())

    def get_data(self) -> list[list[Any]]:
        """Return ``[x, y]`` for each series. For grids and other columns, see `get_series`."""
        return data.pairs(self._recording())

    def get_data_table(
        self, *, figure: int | None = None, series: Iterable[str] | None = None
    ) -> Table:
        """Return a figure's data as one astropy table. ``series`` picks some by name."""
        return astropy_table(data.table(self._recording(), figure, series, {}))

    def write_data_table(
        self,
        filename: FileName = "table.data",
        format: str | None = None,
        *,
        figure: int | None = None,
        series: Iterable[str] | None = None,
        meta: Mapping[str, object] | None = None,
    ) -> None:
        """Write a figure's data as one table. Without ``format``, the file's extension chooses.

        ``meta`` adds entries such as keywords, comments and history.
        """
        table = data.table(self._recording(), figure, series, dict(meta or {}))
        write_atomically(filename, table_bytes(table, data.table_format(filename, format)))

    def _document(
        self, figure: Figure | Animation | None = None, *, outputs: bool = True
    ) -> stored.RecordingDocument:
        if isinstance(figure, Animation):
            if not outputs:
                raise InputError("An animation's frames are outputs, so it needs outputs=True.")
            return write_animation(figure)
        if self._loaded is not None and figure is None:
            calls = [call.copy() for call in self._loaded.calls]
            for call in () if outputs else calls:
                call.pop("outputs", None)
            return {**self._loaded.document, "calls": calls}
        figures = self._recorded_figures() if figure is None else [top_level(figure)]
        if not figures:
            raise InputError(
                "No figure has been recorded. Call mpltracker.start() before you plot, "
                "or pass figure=."
            )
        return write_document(figures, outputs=outputs)

    def _recording(self, *, outputs: bool = True) -> Recording:
        return self._loaded or Recording(self._document(outputs=outputs))

    def _rebuilt(self) -> list[Figure]:
        rebuilt = rebuild(self._recording())
        data.warn_of(rebuilt.problems)
        return rebuilt.figures

    def _note(self, figure: Figure) -> None:
        if figure not in own_trackers and not blocks.is_elsewhere(self):
            self._figures.note(figure)

    def _recorded_figures(self) -> FigureStore:
        return self._figures

    def _stop_after_save(self) -> None:
        self.stop()


class FigureTracker(MPLTracker):
    """Records one figure."""

    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figures.note(figure)
        own_trackers[figure] = self

    def _note(self, figure: Figure) -> None:
        """Take no other figure."""


class NotebookTracker(MPLTracker):
    """Records for as long as a kernel lives, so it keeps only the latest figure alive."""

    def __init__(self) -> None:
        super().__init__()
        self._seen: weakref.WeakSet[Figure] = weakref.WeakSet()
        self._latest: list[Figure] = []

    def _note(self, figure: Figure) -> None:
        if figure not in self._latest:
            self._seen.add(figure)
            self._latest = [figure]

    def _recorded_figures(self) -> FigureStore:
        shown = [figure for figure in open_figures() if figure in self._seen]
        return FigureStore(shown or self._latest)

    def _stop_after_save(self) -> None:
        """Carry on: saving one figure should not turn the notebook's later ones into pictures."""


def top_level(target: object) -> Figure:
    found = animated_figure(target) if isinstance(target, Animation) else figure_of(target)
    if found is None:
        raise TypeError(
            f"Expected a matplotlib Figure or a part of one, not {type(target).__name__}"
        )
    return found
