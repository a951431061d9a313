"""The functions of one library that are running, and their variables."""

from collections.abc import Iterator, Mapping
from types import FrameType
from typing import Any

from ..log.calls import Frozen

Variables = Mapping[str, Any]


class Stack:
    def __init__(
        self, library: str, method: str, args: tuple[Frozen, ...], caller: FrameType
    ) -> None:
        #: The matplotlib method that is being called, and its copied arguments.
        self.method, self.args = method, args
        self._running: list[FrameType] = []
        running: FrameType | None = caller
        while running is not None:
            if str(running.f_globals.get("__name__")).partition(".")[0] == library:
                self._running.append(running)
            running = running.f_back
        #: The names of the functions, from the innermost outward.
        self.functions = [running.f_code.co_name for running in self._running]
        self.module: str = caller.f_globals["__name__"]

    def variables(self, function: str | None = None) -> Variables:
        """Return the local variables of a function; by default, of the innermost."""
        return self._running[self.functions.index(function) if function else 0].f_locals

    def outward(self) -> Iterator[Variables]:
        return (running.f_locals for running in self._running)

    def nearest(self, name: str) -> Any:
        """Return the innermost variable of this name, if there is one."""
        return next((found[name] for found in self.outward() if name in found), None)
