"""Keeps count of what an ipywidgets ``Output`` holds.

The browser sends all of it back to the kernel in one message, and above 10 MiB the server closes
the connection.
"""

import json
import sys
from collections.abc import Callable, Sequence
from typing import Protocol

#: Leaves room for the pictures.
MEGABYTES = 8


class OutputWidgets:
    def __init__(self) -> None:
        #: The request whose outputs are being counted, and their size so far.
        self._request: str | None = None
        self._held = 0

    def admit(self, size: int) -> bool:
        """Whether a recording of this size may be sent now. If so, it is counted."""
        widget = capturing_widget()
        if widget is None:
            return True
        if widget.msg_id != self._request:
            self._request, self._held = widget.msg_id, len(json.dumps(widget.outputs))
        fits = self._held + size <= MEGABYTES * 10**6
        self._held += size if fits else 0
        return fits

    def clear(self, clear_output: Callable[..., None], *args: object, **kwargs: object) -> None:
        """Wrap ``clear_output``. The publisher's own hooks would not see a subshell's thread."""
        if (widget := capturing_widget()) is not None:
            self._request, self._held = widget.msg_id, 0
        clear_output(*args, **kwargs)


class _Output(Protocol):
    """The part of ``ipywidgets.Output`` that is read here."""

    #: The request whose outputs it is capturing. It is empty while there is none.
    msg_id: str
    outputs: Sequence[object]


def capturing_widget() -> _Output | None:
    module = sys.modules.get("ipywidgets.widgets.widget")
    if module is None:
        return None
    # ipywidgets 7 has them on the class.
    live = vars(module).get("_instances") or vars(module.Widget).get("widgets", {})
    output = sys.modules["ipywidgets"].Output
    widgets = live.values() if isinstance(live, dict) else ()
    return next((each for each in widgets if isinstance(each, output) and each.msg_id), None)
