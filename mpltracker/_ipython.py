"""Adds the recording to the output that IPython shows for a figure."""

import json
import sys
import warnings
from typing import Any

from matplotlib.figure import Figure

from ._document import MIME_TYPE
from ._document.writer import write_document
from ._recorder import recorder
from ._recorder.log import find_handle


class _Printer:
    """Fills the one slot that IPython has for figures, and calls whatever was there before."""

    def __init__(self, previous: Any) -> None:
        self.previous = previous

    def __call__(self, figure: Figure) -> Any:
        bundle = self.previous(figure) if self.previous else _own_bundle(figure)
        data, metadata = bundle if isinstance(bundle, tuple) else (bundle or {}, {})
        handle = find_handle(figure)
        recorded = recorder.listeners or (handle and handle.calls)
        # IPython shows no picture for a figure without Axes or lines.
        if recorded and (figure.axes or figure.lines):
            data = {**data, **_recording_bundle(figure)}
        return data, metadata


def _own_bundle(figure: Figure) -> Any:
    method = getattr(figure, "_repr_mimebundle_", None)
    return method(include=None, exclude=None) if method else None


def _recording_bundle(figure: Figure) -> dict[str, Any]:
    try:
        document = write_document([figure])
        # A payload that cannot be sent would take the PNG with it.
        json.dumps(document["calls"], allow_nan=False)
    except Exception as error:
        message = f"mpltracker could not record this figure, so it is only a picture: {error!r}"
        warnings.warn(message, RuntimeWarning, stacklevel=1)
        return {}
    return {MIME_TYPE: document}


def _installed_printer(shell: Any) -> Any:
    try:
        return shell.display_formatter.mimebundle_formatter.lookup_by_type(Figure)
    except KeyError:
        return None


def running_shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def add_display_hook(shell: Any) -> None:
    previous = _installed_printer(shell)
    if not isinstance(previous, _Printer):
        shell.display_formatter.mimebundle_formatter.for_type(Figure, _Printer(previous))


def remove_display_hook(shell: Any) -> None:
    printer = _installed_printer(shell)
    if isinstance(printer, _Printer):
        formatter = shell.display_formatter.mimebundle_formatter
        formatter.pop(Figure)
        if printer.previous:
            formatter.for_type(Figure, printer.previous)
