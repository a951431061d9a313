"""Cuts the recordings out of a notebook's text, and leaves every other byte as it is."""

import codecs
import json
import re

from .._document import FORMAT_NAME, MIME_TYPE
from .._document.errors import InputError
from .._hosts.html import OPENING

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"')
_COLON = re.compile(r"\s*:\s*")
_COMMA = re.compile(r"\s*,\s*")
#: The keys of outputs and of widgets' state. A cell's source is the user's own, and stays.
_MAY_HOLD_ONE = re.compile(r"text/\w+$|application/json$|^(text|value|recording)$")
_FORMAT = re.compile(rf'"format": ?"{FORMAT_NAME}"')
_DOCUMENT = re.compile(rf"\{{\s*{_FORMAT.pattern}")
_SCRIPT = re.compile(r'<script type="application/json"[^>]*>[^<]*</script>')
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
    """Recordings are also in the saved state of widgets, so look at every member."""
    kept: list[str] = []
    start = 0
    found = _STRING.search(text)
    while found:
        end, key = found.end(), json.loads(found[0])
        colon = _COLON.match(text, end)
        if colon and (key.endswith(MIME_TYPE) or _MAY_HOLD_ONE.search(key)):
            value, stop = json.JSONDecoder().raw_decode(text, colon.end())
            if _is_recording(key, value):
                end = (
                    _cut_member(text[start : found.start()], kept, _COMMA.match(text, stop)) or stop
                )
                start = end
            elif (rest := _without_embedded(value)) is not None:
                kept += [text[start : colon.end()], json.dumps(rest)]
                start = end = stop
        found = _STRING.search(text, end)
    return "".join([*kept, text[start:]])


def _cut_member(before: str, kept: list[str], comma: re.Match[str] | None) -> int | None:
    """Keep the text before a member, without a spare comma. Return the end of the comma after."""
    if comma is None:
        # The member before may have been cut too, and left its own comma last.
        while kept and not before.strip():
            before = kept.pop()
        before = before.rstrip().removesuffix(",")
    kept.append(before)
    return comma and comma.end()


def _is_recording(key: str, value: object) -> bool:
    """myst-nb's ``glue`` puts a prefix before each mime type."""
    if key.endswith("text/html"):
        return _joined(value).startswith(OPENING)
    is_document = isinstance(value, dict) and value.get("format") == FORMAT_NAME
    return is_document or key.endswith(MIME_TYPE)


def _without_embedded(value: object) -> str | None:
    """Return a text without the recordings in it, or None if it has none."""
    text = _joined(value)
    if not _FORMAT.search(text):
        return None
    rest = _SCRIPT.sub(lambda script: "" if _FORMAT.search(script[0]) else script[0], text)
    for opening in reversed(list(_DOCUMENT.finditer(rest))):
        try:
            end = json.JSONDecoder().raw_decode(rest, opening.start())[1]
        except ValueError:
            # It is the ``repr`` of the text that ``save`` returned, which has one line.
            end = (rest + "\n").index("\n", opening.start())
        rest = rest[: opening.start()] + rest[end:]
    return None if rest == text else rest


def _joined(value: object) -> str:
    """A notebook may store a text as a list of its lines."""
    parts = value if isinstance(value, list) else [value]
    return "".join(part for part in parts if isinstance(part, str))
