"""Writes files whole or not at all."""

import errno
import os
import shutil
import uuid
from pathlib import Path

FileName = str | os.PathLike[str]


def write_atomically(filename: FileName, content: bytes) -> None:
    target = Path(os.path.realpath(filename))
    if target.exists() and not target.is_file():
        # A pipe or a device must not be replaced, and a folder gives the usual error.
        target.write_bytes(content)
        return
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
