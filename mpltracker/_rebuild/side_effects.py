"""Checks the arguments of the few functions in which matplotlib does more than draw.

Those functions start TeX, open font and time-zone files, evaluate cycles that are given as text,
fill in format strings, set links and count up to a logarithm's base. However a recording spells a
value, it must pass through one.
"""

import contextlib
import functools
import inspect
import re
import string
import threading
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType
from typing import Any

import dateutil.tz
from matplotlib import rcsetup, scale, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import Collection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from .._document import limits
from .._matplotlib.private import font_pattern
from .._matplotlib.ticks import descendants
from .._record.patches import Function, as_part_of_matplotlib
from .guard import RULES, Refused

_ZONE = re.compile(r"(?!.*\.\.)[A-Za-z][\w+:,./ -]*", re.ASCII)
_LINK = re.compile(RULES["link"])
_WIDE_FIELD = re.compile(r"%[-+ #]*\.?\d{4}|%[-+ #]*\d*\.\d{4}")


def _check_tex(wanted: object) -> None:
    if wanted:
        raise Refused("usetex would start LaTeX")


def _check_font_file(file: object) -> None:
    if file is not None:
        raise Refused("it would open a font file")


def _check_zone(name: object) -> None:
    """dateutil opens a name that is a path."""
    is_drive = isinstance(name, str) and name[1:2] == ":"
    if name is not None and (not isinstance(name, str) or not _ZONE.fullmatch(name) or is_drive):
        raise Refused("a time zone names a file")


def _check_cycle(cycle: object) -> None:
    if isinstance(cycle, str):
        raise Refused("matplotlib would evaluate a cycle that is given as text")


def _check_cycle_or_property(first: object) -> None:
    if isinstance(first, str) and not first.isidentifier():
        _check_cycle(first)


def _check_format(text: object) -> None:
    if not isinstance(text, str):
        return
    if _WIDE_FIELD.search(text.replace("%%", "")):
        raise Refused("a format string asks for a field of thousands of characters")
    for field, spec in _fields(text):
        # A field that starts otherwise, as in the math of "$10^{%.1f}$", names no value.
        if re.match(r"\w*[.[]", field):
            raise Refused("a format string reaches into its value")
        if re.search(r"\d{4}|\{", spec):
            raise Refused("a format string asks for a field of thousands of characters")


def _fields(text: str) -> Iterator[tuple[str, str]]:
    """Yield the fields that ``str.format`` would fill in before it fails, if it does."""
    parts = iter(string.Formatter().parse(text))
    while True:
        try:
            _, field, spec, _ = next(parts)
        except (StopIteration, ValueError):
            return
        if field is not None:
            yield field, spec or ""


def _check_link(url: object) -> None:
    if url is not None and not (isinstance(url, str) and _LINK.match(url)):
        raise Refused("a link is not one to a web page or a mail address")


def check_links(urls: Iterable[object] | None) -> None:
    for url in () if urls is None else urls:
        _check_link(url)


def _check_log_base(limit: int, base: float | str | None) -> None:
    """matplotlib makes a minor tick, or considers a label, for each whole number up to the base."""
    if base is not None and float(base) > limit:
        raise Refused(f"a logarithm's base is {base}, and the limit is {limit}")


_check_scale_base = functools.partial(_check_log_base, limits.TICKS)
_check_label_base = functools.partial(_check_log_base, limits.LOG_LABEL_BASE)


#: Each function that could cause a side effect, the parameter that decides it, and its check.
_CHECKED: list[tuple[type | ModuleType | None, str, str, Callable[[Any], None]]] = [
    (Text, "set_usetex", "usetex", _check_tex),
    (ticker.ScalarFormatter, "set_usetex", "val", _check_tex),
    (ticker.EngFormatter, "set_usetex", "val", _check_tex),
    (FontProperties, "set_file", "file", _check_font_file),
    (dateutil.tz, "gettz", "name", _check_zone),
    (rcsetup, "validate_cycler", "s", _check_cycle),
    (Axes.__base__, "set_prop_cycle", "args", _check_cycle_or_property),
    (ticker.StrMethodFormatter, "__init__", "fmt", _check_format),
    (ticker.FormatStrFormatter, "__init__", "fmt", _check_format),
    (Axes, "bar_label", "fmt", _check_format),
    (Axes, "pie", "autopct", _check_format),
    (Axes, "pie_label", "labels", _check_format),
    (scale.LogTransform, "__init__", "base", _check_scale_base),
    (scale.SymmetricalLogTransform, "__init__", "base", _check_label_base),
    (ticker.LogFormatter, "set_base", "base", _check_label_base),
    (Artist, "set_url", "url", _check_link),
    (Collection, "set_urls", "urls", check_links),
]


class Watch(threading.local):
    #: The first refusal is kept here, because matplotlib may catch the exception or wrap it.
    refusal: Refused | None = None
    is_on = False


@contextlib.contextmanager
def watched() -> Iterator[Watch]:
    """Check those functions' arguments in this thread. Afterwards, matplotlib is as it was."""
    watch = Watch()
    watch.is_on = True
    with contextlib.ExitStack() as undo:
        undo.callback(setattr, watch, "is_on", False)
        for owner, name, parameter, check in _CHECKED:
            if (original := vars(owner).get(name)) is not None:
                setattr(owner, name, _checked(original, parameter, check, watch))
                undo.callback(setattr, owner, name, original)
        yield watch


def _checked(
    original: Function, parameter: str, check: Callable[[object], None], watch: Watch
) -> Function:
    position, refused = list(inspect.signature(original).parameters).index(parameter), Refused

    def checked(*args: object, **kwargs: object) -> object:
        try:
            if watch.is_on:
                check(args[position] if position < len(args) else kwargs.get(parameter))
        except refused as refusal:
            watch.refusal = watch.refusal or refusal
            raise
        return original(*args, **kwargs)

    return functools.update_wrapper(as_part_of_matplotlib(checked), original)


def check_setting(name: str, value: object) -> None:
    """Check an rcParam, whose side effect may come long after it is set."""
    if name == "axes.prop_cycle":
        _check_cycle(value)
    elif name == "timezone":
        _check_zone(value)
    elif name.startswith(("font.", "mathtext.")):
        for text in value if isinstance(value, list | tuple) else [value]:
            _check_font_file(font_pattern(str(text)).get("file"))


def check_figure(figure: Figure) -> None:
    """Check what the finished figure holds, before anyone draws it."""
    for artist in descendants(figure):
        _check_link(artist.get_url())
        if isinstance(artist, Text):
            _check_tex(artist.get_usetex())
            _check_font_file(artist.get_fontproperties().get_file())
        elif isinstance(artist, Collection):
            check_links(artist.get_urls())
        elif isinstance(artist, Axis) and isinstance(artist.get_units(), str):
            # matplotlib would take this text for a time zone as soon as somebody plots a date.
            _check_zone(artist.get_units())
