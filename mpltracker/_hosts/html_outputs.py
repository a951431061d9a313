"""Adds HTML to the outputs that have a recording, for hosts that have no extension.

Colab shows each cell's outputs in a frame of their own, so each cell brings the script once.
"""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import TYPE_CHECKING

from .._document import MIME_TYPE
from .._record.wrapping import wrapped
from . import html
from .bundles import Bundle, Format, Metadata
from .hooks import after_each_cell
from .settings import Settings

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell


class HtmlOutputs:
    def __init__(self, shell: InteractiveShell, settings: Settings) -> None:
        self._shell, self._settings = shell, settings
        self._cell_has_script = False

    def attach_to_formatter(self, hooks: contextlib.ExitStack) -> None:
        hooks.enter_context(wrapped(self._shell.display_formatter, "format", self._format))

    def attach_to_publisher(self, hooks: contextlib.ExitStack) -> None:
        hooks.enter_context(wrapped(self._shell.display_pub, "publish", self._publish))
        hooks.enter_context(wrapped(self._shell.display_pub, "clear_output", self._clear))
        hooks.enter_context(after_each_cell(self._shell, self._start_again))

    def _start_again(self, _result: object = None) -> None:
        self._cell_has_script = False

    def _clear(self, usual: Callable[..., None], *args: object, **kwargs: object) -> None:
        self._start_again()
        return usual(*args, **kwargs)

    def _format(self, usual: Format, *args: object, **kwargs: object) -> tuple[Bundle, Metadata]:
        data, metadata = usual(*args, **kwargs)
        return self._with_html(data, metadata), metadata

    def _publish(
        self,
        usual: Callable[..., None],
        data: Bundle,
        metadata: Metadata | None = None,
        *args: object,
        **kwargs: object,
    ) -> None:
        if isinstance(data, dict) and MIME_TYPE in data and self._settings.html:
            data = self._with_html(data, metadata or {})
            # An update would remove this output's script, so later outputs cannot rely on it.
            if not kwargs.get("transient"):
                if self._cell_has_script:
                    data["text/html"] = data["text/html"].removesuffix(html.inline_script())
                self._cell_has_script = True
        return usual(data, metadata, *args, **kwargs)

    def _with_html(self, data: Bundle, metadata: Metadata) -> Bundle:
        if MIME_TYPE not in data or "text/html" in data or not self._settings.html:
            return data
        return {**data, "text/html": html.output_fragment(data, metadata) + html.inline_script()}
