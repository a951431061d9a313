"""Holds a tracker's figures, without keeping a long loop's closed figures in memory."""

import json
import logging
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO

from matplotlib.figure import Figure

from .._document.generated import stored
from .._document.text import document_text
from .._export.recording.document import write_document
from .._matplotlib.private import open_figures

_log = logging.getLogger("mpltracker")

#: Beyond this many, the closed figures that were used longest ago are written out.
MOST_CLOSED = 8


@dataclass(eq=False)
class _Entry:
    figure: weakref.ref[Figure]
    #: The thread that used the figure last. Another thread must not draw it meanwhile.
    thread: int = 0
    #: The start and length of its recording in the temporary file.
    written: tuple[int, int] | None = None


class FigureStore:
    """Lists figures in the order of their first call.

    An old closed figure is replaced by its recording in a temporary file, so a later ``save``
    still holds it. If the program has kept the figure too, the live figure is preferred.
    """

    def __init__(self, figures: Iterable[Figure] = ()) -> None:
        self._entries: list[_Entry] = []
        self._by_figure: weakref.WeakKeyDictionary[Figure, _Entry] = weakref.WeakKeyDictionary()
        #: The figures that are kept alive, with the one used last at the end.
        self._held: dict[Figure, _Entry] = {}
        self._file: IO[bytes] | None = None
        self._lock = threading.RLock()
        for figure in figures:
            self._hold(figure)

    def __bool__(self) -> bool:
        return bool(self._entries)

    def __iter__(self) -> Iterator[Figure | stored.RecordingDocument]:
        """Yield each figure, or its recording if the figure is gone."""
        for entry in list(self._entries):
            figure = entry.figure()
            yield self._read(entry) if figure is None else figure

    def note(self, figure: Figure) -> None:
        """Take note of a call on a figure."""
        if self._hold(figure) and len(self._held) > MOST_CLOSED:
            self._write_out_closed()

    def _hold(self, figure: Figure) -> bool:
        """Return whether the figure is new."""
        with self._lock:
            entry = self._held.pop(figure, None) or self._by_figure.get(figure)
            is_new = entry is None
            if entry is None:
                entry = self._by_figure[figure] = _Entry(weakref.ref(figure))
                self._entries.append(entry)
            entry.thread, self._held[figure] = threading.get_ident(), entry
            return is_new

    def _write_out_closed(self) -> None:
        shown, thread = set(open_figures()), threading.get_ident()
        with self._lock:
            closed = [f for f, e in self._held.items() if e.thread == thread and f not in shown]
        for figure in closed[:-MOST_CLOSED]:
            try:
                self._write_out(figure)
            except Exception as error:
                # It stays in memory, and is tried again only after another call on it.
                self._held[figure].thread = 0
                _log.warning("A closed figure stays in memory, as writing it failed: %r", error)

    def _write_out(self, figure: Figure) -> None:
        content = document_text(write_document([figure])).encode()
        with self._lock:
            if self._file is None:
                self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as we do)
                weakref.finalize(self, self._file.close)
            start = self._file.seek(0, 2)
            self._file.write(content)
            self._file.flush()
            self._held.pop(figure).written = (start, len(content))

    def _read(self, entry: _Entry) -> stored.RecordingDocument:
        assert self._file is not None and entry.written is not None
        with self._lock:
            self._file.seek(entry.written[0])
            document: stored.RecordingDocument = json.loads(self._file.read(entry.written[1]))
        return document
