"""Keeps a rebuilt figure out of the way of a notebook's next plot."""

from __future__ import annotations

from typing import TYPE_CHECKING

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from .._matplotlib.private import back_end
from .ipython import is_inline, running_shell

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

#: The figures that were rebuilt in the running cell, and not yet shown by ``plt.show()``.
_waiting: list[Figure] = []


def set_aside(figure: Figure) -> None:
    """Take a figure from pyplot under the inline back end, where it needs no window."""
    shell = running_shell()
    if shell is None or not is_inline():
        return
    plt.close(figure)
    if not hasattr(back_end().show, "shows_rebuilt"):
        _extend_show_for_this_cell(shell)
    _waiting.append(figure)


def _extend_show_for_this_cell(shell: InteractiveShell) -> None:
    from IPython.display import display

    owner = back_end()
    usual = owner.show

    def show(*args: object, **kwargs: object) -> object:
        while _waiting:
            display(_waiting.pop(0))  # type: ignore[no-untyped-call]
        return usual(*args, **kwargs)

    def end_cell() -> None:
        owner.show = usual
        _waiting.clear()
        shell.events.unregister("post_execute", end_cell)

    show.shows_rebuilt = True  # type: ignore[attr-defined]
    owner.show = show
    shell.events.register("post_execute", end_cell)
