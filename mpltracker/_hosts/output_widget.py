"""Keeps count of what an ipywidgets ``Output`` holds.

The browser sends all of it back to the kernel in one message, and above 10 MiB the server closes
the connection.
"""

import json
import sys
from typing import Any

#: Leaves room for the pictures.
MEGABYTES = 8


class OutputWidgets:
    def __init__(self, shell: Any) -> None:
        self._publisher = shell.display_pub
        #: The request whose outputs are being counted, and their size so far.
        self._request: str | None = None
        self._held = 0
        if hasattr(self._publisher, "register_hook"):
            self._publisher.register_hook(self._see)

    def close(self) -> None:
        if hasattr(self._publisher, "unregister_hook"):
            self._publisher.unregister_hook(self._see)

    def admit(self, size: int) -> bool:
        """Whether a recording of this size may be sent now. If so, it is counted."""
        widget = _capturing()
        if widget is None:
            return True
        if widget.msg_id != self._request:
            self._request, self._held = widget.msg_id, len(json.dumps(widget.outputs))
        fits = self._held + size <= MEGABYTES * 10**6
        self._held += size if fits else 0
        return bool(fits)

    def _see(self, message: Any) -> Any:
        if message["msg_type"] == "clear_output":
            self._request, self._held = message["parent_header"].get("msg_id"), 0
        return message


def _capturing() -> Any:
    module = sys.modules.get("ipywidgets.widgets.widget")
    if module is None:
        return None
    # ipywidgets 7 has them on the class.
    live = vars(module).get("_instances") or vars(module.Widget).get("widgets", {})
    output = sys.modules["ipywidgets"].Output
    widgets = live.values() if isinstance(live, dict) else ()
    return next((each for each in widgets if isinstance(each, output) and each.msg_id), None)
