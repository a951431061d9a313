"""Runs a command, and reports its warnings and errors in one line each."""

import io
import sys
import warnings
from collections.abc import Callable, Sequence

import matplotlib

from .commands import show_file
from .messages import one_line
from .parsers import mplshow_parser, mpltracker_parser


def mpltracker(arguments: Sequence[str] | None = None) -> int:
    options = mpltracker_parser().parse_args(arguments)
    matplotlib.use("agg")
    return _run("mpltracker", lambda: options.work(options))


def mplshow(arguments: Sequence[str] | None = None) -> int:
    options = mplshow_parser().parse_args(arguments)
    return _run("mplshow", lambda: show_file(options))


def _run(program: str, work: Callable[[], int | None]) -> int:
    def show_warning(message: Warning | str, *_: object, **__: object) -> None:
        print(f"{program}: warning: {one_line(message)}", file=sys.stderr)

    # A title in Greek must not fail on a Western console.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = show_warning
            return work() or 0
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        cause = str(error) or repr(error)
        if isinstance(error, OSError) and error.filename:
            cause = f"{error.filename}: {error.strerror}"
        print(f"{program}: {one_line(cause)}", file=sys.stderr)
        return 1
