"""Makes ``savefig("figure.mpl")`` save a figure's recording."""

import io
import os
from typing import NoReturn

from matplotlib.backend_bases import FigureCanvasBase, register_backend
from matplotlib.figure import Figure

from .._document.errors import InputError
from .._document.files import write_atomically
from .._document.text import document_text
from .._export.recording.document import write_document
from .._record import saving


def write_recording(figure: Figure, file: object) -> None:
    text = f"{document_text(write_document([figure]))}\n"
    if isinstance(file, str | os.PathLike):
        write_atomically(file, text.encode())
    elif hasattr(file, "write"):
        file.write(text if isinstance(file, io.TextIOBase) else text.encode())
    else:
        raise TypeError(f"Expected a file name or an open file, not {type(file).__name__}")


class _Canvas(FigureCanvasBase):
    """matplotlib gets this far only if the recorder is off."""

    def print_mpl(self, *_: object, **__: object) -> NoReturn:
        raise InputError(
            "Nothing is recording, so there is no .mpl file to save. Call mpltracker.start() "
            'before you plot, or start the script with "mpltracker run".'
        )


def register() -> None:
    saving.writers["mpl"] = write_recording
    register_backend("mpl", _Canvas, "mpltracker recording")
