"""Reaches the parts of IPython's shell that mpltracker hooks into."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from IPython.core.formatters import DisplayFormatter
    from IPython.core.interactiveshell import InteractiveShell


def formatter_of(shell: InteractiveShell) -> DisplayFormatter:
    # It is None only while a shell starts, before any extension is loaded.
    assert shell.display_formatter is not None
    return shell.display_formatter


@contextlib.contextmanager
def after_each_cell(shell: InteractiveShell, listener: Callable[..., None]) -> Iterator[None]:
    shell.events.register("post_run_cell", listener)
    try:
        yield
    finally:
        shell.events.unregister("post_run_cell", listener)
