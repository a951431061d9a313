"""The tracker, which decides when recording is on and which figures a file holds."""

import json
import weakref

from matplotlib.figure import Figure

from ._document.writer import write_document
from ._files import FileName, write_atomically
from ._private import open_figures
from ._recorder import patches, recorder
from ._recorder.log import figure_of


class MPLTracker:
    """Collects the figures that are drawn while it is on."""

    def __init__(self) -> None:
        self._figures: dict[Figure, None] = {}

    def start(self) -> "MPLTracker":
        """Start or resume recording."""
        if self._note not in recorder.listeners:
            recorder.listeners.append(self._note)
        patches.install()
        return self

    def stop(self) -> None:
        """Stop recording. What was recorded is kept."""
        if self._note in recorder.listeners:
            recorder.listeners.remove(self._note)
        if not recorder.listeners:
            patches.uninstall()

    def save(
        self,
        filename: FileName | None = None,
        stop_intercept: bool = True,
        *,
        figure: Figure | None = None,
        outputs: bool = True,
    ) -> str | None:
        """Write the recording to a file, or return its JSON text when given no name.

        ``figure`` limits it to one figure. ``outputs=False`` stores the calls alone.
        """
        figures = self._recorded_figures() if figure is None else [_top_level(figure)]
        if not figures:
            raise ValueError(
                "No figure has been recorded. Call mpltracker.start() before you plot, "
                "or pass figure=."
            )
        document = write_document(figures, outputs=outputs)
        text = json.dumps(document, allow_nan=False, separators=(",", ":"))
        if filename is not None:
            write_atomically(filename, text + "\n")
        if stop_intercept:
            self._stop_after_save()
        return text if filename is None else None

    def _note(self, figure: Figure) -> None:
        self._figures[figure] = None

    def _recorded_figures(self) -> list[Figure]:
        return list(self._figures)

    def _stop_after_save(self) -> None:
        self.stop()


class NotebookTracker(MPLTracker):
    """Records for as long as a kernel lives, so it keeps only the latest figure alive."""

    def __init__(self) -> None:
        super().__init__()
        self._seen: weakref.WeakSet[Figure] = weakref.WeakSet()

    def _note(self, figure: Figure) -> None:
        self._seen.add(figure)
        self._figures = {figure: None}

    def _recorded_figures(self) -> list[Figure]:
        return [figure for figure in open_figures() if figure in self._seen] or list(self._figures)

    def _stop_after_save(self) -> None:
        """Carry on: saving one figure should not turn the notebook's later ones into pictures."""


def _top_level(figure: object) -> Figure:
    found = figure_of(figure)
    if found is None:
        raise TypeError(f"figure must be a matplotlib Figure, not {type(figure).__name__}")
    return found
