"""IPython has no hook that sees a whole output, so its methods are wrapped on the instance."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any


@contextlib.contextmanager
def wrapped(owner: Any, name: str, step: Callable[..., Any]) -> Iterator[None]:
    """Have ``step`` called in a method's place, with the method as its first argument."""
    usual, was_own = getattr(owner, name), name in vars(owner)

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        return step(usual, *args, **kwargs)

    setattr(owner, name, wrapper)
    try:
        yield
    finally:
        if vars(owner).get(name) is wrapper:
            delattr(owner, name)
            if was_own:
                setattr(owner, name, usual)


@contextlib.contextmanager
def after_each_cell(shell: Any, listener: Callable[..., None]) -> Iterator[None]:
    shell.events.register("post_run_cell", listener)
    try:
        yield
    finally:
        shell.events.unregister("post_run_cell", listener)
