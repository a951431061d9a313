"""Adds HTML to the outputs that have a recording, for hosts that have no extension.

Colab shows each cell's outputs in a frame of their own, so each cell brings the script once.
"""

import base64
import contextlib
from typing import Any

from .._document import MIME_TYPE
from .._record.wrapping import wrapped
from . import html
from .hooks import after_each_cell


class HtmlOutputs:
    def __init__(self, shell: Any, settings: Any) -> None:
        self._shell, self._settings = shell, settings
        self._cell_has_script = False

    def attach_to_formatter(self, hooks: contextlib.ExitStack) -> None:
        hooks.enter_context(wrapped(self._shell.display_formatter, "format", self._format))

    def attach_to_publisher(self, hooks: contextlib.ExitStack) -> None:
        hooks.enter_context(wrapped(self._shell.display_pub, "publish", self._publish))
        hooks.enter_context(wrapped(self._shell.display_pub, "clear_output", self._clear))
        hooks.enter_context(after_each_cell(self._shell, self._start_again))

    def _start_again(self, _result: Any = None) -> None:
        self._cell_has_script = False

    def _clear(self, usual: Any, *args: Any, **kwargs: Any) -> Any:
        self._start_again()
        return usual(*args, **kwargs)

    def _format(self, usual: Any, *args: Any, **kwargs: Any) -> Any:
        data, metadata = usual(*args, **kwargs)
        return self._with_html(data, metadata), metadata

    def _publish(
        self, usual: Any, data: Any, metadata: Any = None, *args: Any, **kwargs: Any
    ) -> Any:
        if isinstance(data, dict) and MIME_TYPE in data and self._settings.html:
            data = self._with_html(data, metadata or {})
            # An output that can be updated may take the script with it.
            if not kwargs.get("transient"):
                if self._cell_has_script:
                    data["text/html"] = data["text/html"].removesuffix(html.inline_script())
                self._cell_has_script = True
        return usual(data, metadata, *args, **kwargs)

    def _with_html(self, data: Any, metadata: Any) -> Any:
        if MIME_TYPE not in data or "text/html" in data or not self._settings.html:
            return data
        picture = data.get("image/png")
        picture = base64.b64encode(picture).decode() if isinstance(picture, bytes) else picture
        fragment = html.output_fragment({**data, "image/png": picture}, metadata)
        return {**data, "text/html": fragment + html.inline_script()}
