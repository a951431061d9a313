"""Reads a recording from wherever a ``load`` argument points."""

import json
import os
import re
import urllib.request
from pathlib import Path
from typing import IO, Any

from . import FORMAT_NAME, FORMAT_VERSION

Source = str | os.PathLike[str] | IO[str] | IO[bytes] | dict[str, Any] | list[Any]

_DOWNLOAD_SECONDS = 30
_LARGEST_DOWNLOAD = 1 << 30


def read_text(load: Source) -> str:
    """Return a recording's JSON text as it is; raise ValueError if it is not a recording."""
    if isinstance(load, dict | list):
        name, text = "The document", json.dumps(load)
    elif isinstance(load, str) and load.lstrip("\ufeff \t\r\n").startswith(("{", "[")):
        is_file = len(load) < 256 and os.path.isfile(load)
        name, text = (load, _decode(Path(load).read_bytes())) if is_file else ("The text", load)
    elif isinstance(load, str) and re.match("https?://", load):
        name, text = load, _decode(_download(load))
    elif isinstance(load, str | os.PathLike):
        name, text = os.fspath(load), _decode(Path(load).read_bytes())
    elif hasattr(load, "read"):
        content = load.read()
        name = str(getattr(load, "name", "The file"))
        text = _decode(content) if isinstance(content, bytes) else content
    else:
        raise TypeError(
            "load must be a path, a URL, an open file, JSON text or a parsed document, "
            f"not {type(load).__name__}"
        )
    text = text.removeprefix("\ufeff")
    _check(text, name)
    return text


def _decode(content: bytes) -> str:
    return content.decode(json.detect_encoding(content), "replace")


def _download(url: str) -> bytes:
    with urllib.request.urlopen(url, timeout=_DOWNLOAD_SECONDS) as response:
        content: bytes = response.read(_LARGEST_DOWNLOAD + 1)
    if len(content) > _LARGEST_DOWNLOAD:
        raise ValueError(f"{url} is larger than {_LARGEST_DOWNLOAD >> 20} MB")
    return content


def _check(text: str, name: str) -> None:
    if not text.strip():
        raise ValueError(f"{name} is empty")
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise ValueError(
            f"{name} is damaged or is not a recording: its JSON breaks at line {error.lineno}, "
            f"column {error.colno}"
        ) from None
    if isinstance(document, list) and all(isinstance(c, dict) and "func" in c for c in document):
        return
    if not isinstance(document, dict) or document.get("format") != FORMAT_NAME:
        raise ValueError(f"{name} is JSON, but not an mpltracker recording")
    if document.get("version") != FORMAT_VERSION:
        raise ValueError(
            f"{name} has format version {document.get('version')}, and this mpltracker reads "
            f"version {FORMAT_VERSION}: upgrade mpltracker"
        )
