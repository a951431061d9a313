"""Shows a recording: in a notebook, in windows, or in the browser."""

import tempfile
import webbrowser
from collections.abc import Callable
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from .._document.reader import Recording
from .._record import patches
from . import html, ipython

_SNAP_BROWSERS = ("firefox", "chromium", "brave", "opera", "vivaldi")


def show(recording: Recording, rebuilt: Callable[[], list[Figure]]) -> None:
    shell = ipython.running_shell()
    if shell is not None and hasattr(shell, "kernel"):
        ipython.display_recording(shell, recording, rebuilt)
    elif has_windows():
        rebuilt()
        plt.show()
    else:
        show_in_browser(recording)


def has_windows() -> bool:
    """Whether pyplot has a GUI toolkit; asking makes it choose its back end."""
    with patches.unrecorded():
        figure = plt.figure()
        # Closing takes the toolkit's canvas away.
        toolkit = figure.canvas.required_interactive_framework
        plt.close(figure)
    return toolkit is not None


def show_in_browser(recording: Recording) -> None:
    # The page outlives this process, since the browser reads it in its own time.
    page = Path(tempfile.mkdtemp(prefix="mpltracker-", dir=_page_folder())) / "figure.html"
    page.write_text(html.page([recording.text], Path(recording.name).stem), encoding="utf-8")
    if not webbrowser.open(page.as_uri()):
        print(f"No browser was found. Open this page to see the figure: {page}")


def _page_folder() -> Path | None:
    """A browser that is a snap reads neither the temporary folder nor a hidden one."""
    if not any((Path.home() / "snap" / name).is_dir() for name in _SNAP_BROWSERS):
        return None
    folder = Path.home() / "mpltracker-pages"
    folder.mkdir(exist_ok=True)
    return folder
