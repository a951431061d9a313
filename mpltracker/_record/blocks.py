"""Knows which ``with track():`` blocks the running code belongs to.

A block covers its own thread or task, the tasks and threads that are started inside it, and the
work that it submits to a thread pool. asyncio hands a context to new tasks, but ``threading`` and
``concurrent.futures`` do not, so one method of each is wrapped while any block is open.
"""

import contextlib
import threading
import weakref
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import ContextVar
from typing import TypeVar

from .wrapping import wrapped

Blocks = tuple[object, ...]
_Result = TypeVar("_Result")

_entered: ContextVar[Blocks] = ContextVar("mpltracker.blocks")
_inherited: weakref.WeakKeyDictionary[threading.Thread, Blocks] = weakref.WeakKeyDictionary()
_open: set[object] = set()
_wrappers = contextlib.ExitStack()
_lock = threading.Lock()


def current_blocks() -> Blocks:
    """Return the open blocks that cover the running code, from the outermost in."""
    blocks = _entered.get(None)
    if blocks is None:
        blocks = _inherited.get(threading.current_thread(), ())
    return tuple(block for block in blocks if block in _open)


def is_elsewhere(block: object) -> bool:
    """Whether a block is open, but does not cover the running code."""
    return block in _open and block not in current_blocks()


@contextlib.contextmanager
def inside(block: object) -> Iterator[None]:
    with _lock:
        if not _open:
            _wrappers.enter_context(wrapped(threading.Thread, "start", _start_inside))
            _wrappers.enter_context(wrapped(ThreadPoolExecutor, "submit", _submit_inside))
        _open.add(block)
    _entered.set((*current_blocks(), block))
    try:
        yield
    finally:
        with _lock:
            _open.remove(block)
            if not _open:
                _wrappers.close()
        # A generator may leave its block in another context, where a token would not be valid.
        _entered.set(current_blocks())


def _start_inside(start: Callable[[threading.Thread], None], thread: threading.Thread) -> None:
    _inherited[thread] = current_blocks()
    start(thread)


def _submit_inside(
    submit: Callable[..., Future[_Result]],
    pool: ThreadPoolExecutor,
    work: Callable[..., _Result],
    /,
    *args: object,
    **kwargs: object,
) -> Future[_Result]:
    """A pool's threads serve many blocks in turn, so each job carries its own list of blocks."""
    blocks = current_blocks()

    def job() -> _Result:
        token = _entered.set(blocks)
        try:
            return work(*args, **kwargs)
        finally:
            _entered.reset(token)

    return submit(pool, job)
