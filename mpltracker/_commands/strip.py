"""Cuts the recordings out of a notebook's text, and leaves every other byte as it is."""

import codecs
import json
import re

from .._document import MIME_TYPE
from .._document.errors import InputError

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
    kept, start = [], 0
    found = _STRING.search(text)
    while found:
        end = found.end()
        colon = _COLON.match(text, end)
        if colon and json.loads(found[0]) == MIME_TYPE:
            end = json.JSONDecoder().raw_decode(text, colon.end())[1]
            before = text[start : found.start()]
            if comma := _COMMA.match(text, end):
                end = comma.end()
            else:
                before = before.rstrip().removesuffix(",")
            kept.append(before)
            start = end
        found = _STRING.search(text, end)
    return "".join([*kept, text[start:]])
