"""Cuts the recordings out of a notebook's text, and leaves every other byte as it is."""

import codecs
import json
import re

from .._document import MIME_TYPE
from .._document.errors import InputError
from .._hosts.html import OPENING

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"')
_COLON = re.compile(r"\s*:\s*")
_COMMA = re.compile(r"\s*,\s*")
_ENCODINGS = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


def stripped(content: bytes, name: str) -> bytes:
    """Git also hands a filter empty files, which stay empty."""
    # These codecs keep a byte-order mark as a character.
    encoding = _ENCODINGS.get(content[:2]) or json.detect_encoding(content).removesuffix("-sig")
    try:
        text = content.decode(encoding)
        is_notebook = not text.strip() or isinstance(json.loads(content)["cells"], list)
    except (ValueError, TypeError, KeyError, RecursionError):
        is_notebook = False
    if not is_notebook:
        raise InputError(f"{name} is not a Jupyter notebook")
    return _without_recordings(text).encode(encoding)


def _without_recordings(text: str) -> str:
    """Recordings are also in the saved state of Output widgets, so look everywhere."""
    kept: list[str] = []
    start = 0
    found = _STRING.search(text)
    while found:
        end = found.end()
        colon = _COLON.match(text, end)
        if colon and (stop := _end_of_recording(json.loads(found[0]), text, colon.end())):
            end = stop
            before = text[start : found.start()]
            if comma := _COMMA.match(text, end):
                end = comma.end()
            else:
                # The member before may have been cut too, and left its own comma last.
                while kept and not before.strip():
                    before = kept.pop()
                before = before.rstrip().removesuffix(",")
            kept.append(before)
            start = end
        found = _STRING.search(text, end)
    return "".join([*kept, text[start:]])


def _end_of_recording(key: str, text: str, start: int) -> int | None:
    """Return where a value ends, if it is a recording or the HTML that holds one."""
    if key not in (MIME_TYPE, "text/html"):
        return None
    value, end = json.JSONDecoder().raw_decode(text, start)
    first = value[0] if isinstance(value, list) and value else value
    return end if key == MIME_TYPE or str(first).startswith(OPENING) else None
