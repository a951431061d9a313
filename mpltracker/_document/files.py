"""Writes files whole or not at all."""

import errno
import io
import os
import shutil
import uuid
from pathlib import Path

FileName = str | os.PathLike[str]


def write_atomically(filename: FileName, content: bytes) -> None:
    given, target = Path(filename), Path(os.path.realpath(filename))
    if given.exists() and not given.is_file():
        # A pipe or a device must not be replaced, and a folder gives the usual error.
        given.write_bytes(content)
    elif given.exists() and not os.access(target.parent, os.W_OK):
        _overwrite(given, content)
    else:
        _replace(target, content, filename)


def _overwrite(path: Path, content: bytes) -> None:
    """Write in place, where the folder takes no draft, and put the old bytes back on failure."""
    with path.open("r+b", buffering=0) as file:
        old = file.read()
        try:
            _fill(file, content)
        except BaseException:
            _fill(file, old)
            raise


def _fill(file: io.FileIO, content: bytes) -> None:
    file.seek(0)
    while file.tell() < len(content):
        file.write(memoryview(content)[file.tell() :])
    os.fsync(file.fileno())
    file.truncate()


def _replace(target: Path, content: bytes, filename: FileName) -> None:
    draft = target.with_name(f".mpltracker-{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            # Some file systems report a full disk only now.
            os.fsync(file.fileno())
        if target.exists():
            if not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise type(error)(error.errno, error.strerror, os.fspath(filename)) from None
    finally:
        draft.unlink(missing_ok=True)
