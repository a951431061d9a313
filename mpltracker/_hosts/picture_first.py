"""Sends the PNG of a large output ahead, and the recording as an update of that output.

Megabytes take a while to pass through the server and the browser, and the picture need not wait.
"""

from __future__ import annotations

import contextlib
import uuid
from collections.abc import Callable
from typing import TYPE_CHECKING

from .._document import MIME_TYPE
from .._document.packing import packed_size
from .._record.wrapping import wrapped
from .bundles import Bundle, Metadata
from .hooks import after_each_cell
from .output_widget import capturing_widget

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

#: In bytes. src/hosts/lab/preview.ts keeps the picture on show for recordings of this size.
_LARGE = 1_000_000


class PictureFirst:
    def __init__(self, shell: InteractiveShell) -> None:
        self._shell = shell
        #: After ``clear_output``, the viewer of the cleared output stays until the next is ready.
        self._has_cleared = False

    def attach(self, hooks: contextlib.ExitStack) -> None:
        hooks.enter_context(wrapped(self._shell.display_pub, "publish", self._publish))
        hooks.enter_context(wrapped(self._shell.display_pub, "clear_output", self._clear))
        hooks.enter_context(after_each_cell(self._shell, self._start_again))

    def _start_again(self, _result: object = None) -> None:
        self._has_cleared = False

    def _clear(self, usual: Callable[..., None], *args: object, **kwargs: object) -> None:
        self._has_cleared = True
        return usual(*args, **kwargs)

    def _publish(
        self,
        usual: Callable[..., None],
        data: Bundle,
        metadata: Metadata | None = None,
        *args: object,
        **kwargs: object,
    ) -> None:
        # An output with a display handle is the user's to update.
        is_plain = not args and not any(kwargs.values())
        if not (is_plain and _is_large(data) and self._can_update()):
            return usual(data, metadata, *args, **kwargs)
        picture = {
            kind: each for kind, each in data.items() if kind not in (MIME_TYPE, "text/html")
        }
        transient = {"display_id": uuid.uuid4().hex}
        usual(picture, metadata, transient=transient)
        return usual(data, metadata, transient=transient, update=True)

    def _can_update(self) -> bool:
        """Whether the output goes straight to a notebook. Widgets and histories ignore updates."""
        publisher = self._shell.display_pub
        is_diverted = any(getattr(publisher, n, None) for n in ("_hooks", "store_display_history"))
        is_kernel = hasattr(publisher, "pub_socket")
        return is_kernel and not (is_diverted or self._has_cleared or capturing_widget())


def _is_large(data: Bundle) -> bool:
    has_both = isinstance(data, dict) and MIME_TYPE in data and "image/png" in data
    return has_both and packed_size(data[MIME_TYPE]) >= _LARGE
