"""Wraps a method of a class or of one instance, for as long as a block lasts."""

import contextlib
import functools
from collections.abc import Callable, Iterator


@contextlib.contextmanager
def wrapped(owner: object, name: str, step: Callable[..., object]) -> Iterator[None]:
    """Have ``step`` called in a method's place, with the method as its first argument."""
    usual, was_own = getattr(owner, name), name in vars(owner)

    @functools.wraps(usual)
    def wrapper(*args: object, **kwargs: object) -> object:
        return step(usual, *args, **kwargs)

    setattr(owner, name, wrapper)
    try:
        yield
    finally:
        # If someone has wrapped our wrapper, it stays, and does no harm.
        if vars(owner).get(name) is wrapper:
            if was_own:
                setattr(owner, name, usual)
            else:
                delattr(owner, name)
