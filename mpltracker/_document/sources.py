"""Gets the JSON that a ``load`` argument points to."""

import json
import os
import re
import string
import time
import urllib.parse
import urllib.request
import zlib
from collections.abc import Mapping
from http.client import HTTPException
from pathlib import Path, PurePath
from typing import IO, Any, TypeVar

from . import limits
from .errors import InputError

Source = str | os.PathLike[str] | IO[str] | IO[bytes] | Mapping[str, Any] | list[Any]
Content = TypeVar("Content", bytes, bytearray)

_URL = re.compile("https?://", re.IGNORECASE)
#: Other files that people open as .mpl by mistake, by how they begin.
_STRANGERS = (
    (r"\Z", "is empty"),
    ("version https://git-lfs", 'is a Git LFS pointer: run "git lfs pull" to fetch the file'),
    ("<(!doctype html|html|head|body|!--)", "is a web page: download the raw file instead"),
    (
        r"(?![{[]).*(:=|\bproc\s*\(|\brestart\s*[;:]|\bwith\s*\(\w+\))",
        "looks like a Maple program, which also uses the extension .mpl",
    ),
    (r"[^{[]", "is not an mpltracker recording: it is not JSON"),
)


def read_json(load: Source) -> tuple[str, str, Any]:
    """Return a name for messages, the JSON text, and its value."""
    name, content = _content(load)
    if isinstance(content, bytes):
        try:
            content = content.decode(json.detect_encoding(content))
        except UnicodeDecodeError:
            raise InputError(f"{name} is not text in UTF-8 or UTF-16") from None
    text = content.removeprefix("\ufeff")
    start = text.lstrip()[:20_000]
    for pattern, problem in _STRANGERS:
        if re.match(pattern, start, re.IGNORECASE | re.DOTALL):
            raise InputError(f"{name} {problem}")
    try:
        return name, text, json.loads(text)
    except json.JSONDecodeError as error:
        whole = text.rstrip().endswith("}" if start[0] == "{" else "]")
        if not whole or error.pos >= len(text.rstrip()) or "Unterminated" in error.msg:
            raise InputError(f"{name} is cut off: its JSON ends too early") from None
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{name} is damaged: its JSON breaks at {where}") from None
    except RecursionError:
        raise InputError(f"{name} is nested more than {limits.NESTING} levels deep") from None


def file_name(source: str) -> PurePath:
    """Return the last part of a path, or of a URL's path."""
    if not _URL.match(source):
        return PurePath(Path(source).name)
    path = urllib.parse.unquote(urllib.parse.urlsplit(source).path)
    return PurePath(re.split(r"[/\\:\0]", path)[-1])


def _content(load: Source) -> tuple[str, str | bytes]:
    if isinstance(load, Mapping | list):
        return "The document", json.dumps(load)
    if isinstance(load, str) and _URL.match(load):
        return load, _download(load)
    if isinstance(load, str) and re.match(r"\ufeff?\s*[{[]", load) and not os.path.isfile(load):
        return "The text", load
    if isinstance(load, str | os.PathLike):
        return os.fspath(load), Path(load).read_bytes()
    if hasattr(load, "read"):
        return str(getattr(load, "name", "The file")), load.read()
    raise TypeError(
        "load must be a path, a URL, an open file, JSON text or a parsed document, "
        f"not {type(load).__name__}"
    )


def _download(url: str) -> bytes:
    deadline = time.monotonic() + limits.DOWNLOAD_SECONDS
    content = bytearray()
    try:
        with urllib.request.urlopen(_quoted(url), timeout=limits.DOWNLOAD_SECONDS / 2) as response:
            while piece := response.read1(1 << 20):
                content += piece
                _check_size(content)
                if time.monotonic() > deadline:
                    raise OSError(f"it takes more than {limits.DOWNLOAD_SECONDS} seconds")
            if response.headers.get("Content-Encoding", "").lower() in ("gzip", "x-gzip"):
                inflater = zlib.decompressobj(wbits=zlib.MAX_WBITS | 16)
                return _check_size(inflater.decompress(content, limits.DOWNLOAD_BYTES + 1))
    except (OSError, HTTPException, ValueError, zlib.error) as error:
        raise OSError(f"{url} could not be downloaded: {error}") from None
    return bytes(content)


def _quoted(url: str) -> str:
    """Escape what a browser's address bar would, and leave what is escaped already."""
    parts = urllib.parse.urlsplit(url)
    path, query = (urllib.parse.quote(part, safe=string.punctuation) for part in parts[2:4])
    return parts._replace(path=path, query=query, fragment="").geturl()


def _check_size(content: Content) -> Content:
    if len(content) > limits.DOWNLOAD_BYTES:
        raise OSError(f"it is larger than {limits.DOWNLOAD_BYTES >> 20} MB")
    return content
