"""Gives a recording to a PNG that a library has made of a figure by itself.

plotnine and ``seaborn.objects`` save their figure into memory, and hand IPython only the bytes.
The last such picture is remembered, and an output that holds the same bytes gets its figure.
"""

from __future__ import annotations

import base64
import contextlib
import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import matplotlib
from matplotlib.animation import Animation
from matplotlib.figure import Figure
from PIL import Image

from .._capture.appearance import shown_with
from .._record import saving
from .._record.log.calls import Call, handle_for
from .._record.rc import describes_figure
from .._record.wrapping import wrapped
from .bundles import Bundle, Format, Metadata, shown_width
from .hooks import after_each_cell

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

#: A picture that is shown this much smaller than its pixels was made for a dense screen.
_DENSE = 1.4


@dataclass
class _Printed:
    figure: Figure
    picture: bytes
    style: dict[Any, object]
    last_call: Call | None


class FinishedPictures:
    def __init__(
        self, shell: InteractiveShell, complete: Callable[[Figure, Bundle], Bundle]
    ) -> None:
        """``complete`` adds a figure's recording to an output's data."""
        self._shell, self._complete = shell, complete
        self._printed: _Printed | None = None

    def attach(self, hooks: contextlib.ExitStack) -> None:
        # IPython has no hook that sees a whole output, so its methods are wrapped.
        hooks.enter_context(wrapped(self._shell.display_formatter, "format", self._format))
        hooks.enter_context(wrapped(self._shell.display_pub, "publish", self._publish))
        hooks.enter_context(after_each_cell(self._shell, self._forget))
        saving.printers.append(self._note)
        hooks.callback(saving.printers.remove, self._note)

    def _note(self, figure: Figure, file: object) -> None:
        if isinstance(file, io.BytesIO):
            self._printed = _Printed(
                figure, file.getvalue(), dict(dict.items(matplotlib.rcParams)), _last_call(figure)
            )

    def _forget(self, _result: object = None) -> None:
        self._printed = None

    def _format(
        self, usual: Format, obj: object, *args: object, **kwargs: object
    ) -> tuple[Bundle, Metadata]:
        data, metadata = usual(obj, *args, **kwargs)
        if isinstance(obj, Figure | Animation):
            # The hook for figures has already added their recording.
            self._forget()
        return self._completed(data, metadata), metadata

    def _publish(
        self,
        usual: Callable[..., None],
        data: Bundle,
        metadata: Metadata | None = None,
        *args: object,
        **kwargs: object,
    ) -> None:
        if isinstance(data, dict):
            data = self._completed(data, metadata or {})
        return usual(data, metadata, *args, **kwargs)

    def _completed(self, data: Bundle, metadata: Metadata) -> Bundle:
        printed, picture = self._printed, data.get("image/png")
        if printed is None or not _is_same(picture, printed.picture):
            return data
        self._forget()
        if _last_call(printed.figure) is not printed.last_call:
            # The figure is no longer what the picture shows.
            return data
        with matplotlib.rc_context(), _at_shown_size(printed, metadata):
            dict.update(
                matplotlib.rcParams, {k: v for k, v in printed.style.items() if describes_figure(k)}
            )
            return self._complete(printed.figure, data)


def _last_call(figure: Figure) -> Call | None:
    return next(reversed(handle_for(figure).calls), None)


def _is_same(picture: str | bytes | None, printed: bytes) -> bool:
    if isinstance(picture, str):
        return "".join(picture.split()) == base64.b64encode(printed).decode()
    return isinstance(picture, bytes) and picture == printed


def _at_shown_size(
    printed: _Printed, metadata: Metadata
) -> contextlib.AbstractContextManager[None]:
    figure, usual = printed.figure, printed.figure.dpi
    width = shown_width(metadata)
    with Image.open(io.BytesIO(printed.picture)) as image:
        shown = image.info.get("dpi", [usual])[0] * width / image.width if width else usual
    return shown_with(figure, dpi=round(shown) if usual > _DENSE * shown else usual)
