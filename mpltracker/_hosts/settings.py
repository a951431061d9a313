"""The settings that ``%config MPLTrackerDisplay`` changes."""

from __future__ import annotations

import functools
import os
import sys
from typing import TYPE_CHECKING, Any, Protocol

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell


class Settings(Protocol):
    @property
    def max_megabytes(self) -> float: ...
    @property
    def html(self) -> bool: ...
    @property
    def compact(self) -> bool: ...


@functools.cache
def settings_of(shell: InteractiveShell) -> Settings:
    # traitlets is installed only where IPython is.
    from traitlets import Bool, Float
    from traitlets.config import Configurable

    is_colab = "google.colab" in sys.modules or "COLAB_NOTEBOOK_ID" in os.environ

    class MPLTrackerDisplay(Configurable):
        max_megabytes = Float(32, help="The largest recording to put in a notebook.").tag(
            config=True
        )
        html = Bool(is_colab, help="Add HTML, for hosts that have no extension.").tag(config=True)
        compact = Bool(False, help="Leave out large inputs that a figure does not show.").tag(
            config=True
        )

    settings = MPLTrackerDisplay(parent=shell)
    # IPython's annotation says that this list holds only shells.
    configurables: list[Any] = shell.configurables
    configurables.append(settings)
    return settings
