"""Listens to IPython's events, for as long as a block lasts."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any


@contextlib.contextmanager
def after_each_cell(shell: Any, listener: Callable[..., None]) -> Iterator[None]:
    shell.events.register("post_run_cell", listener)
    try:
        yield
    finally:
        shell.events.unregister("post_run_cell", listener)
