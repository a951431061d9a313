"""Writes a folder whole or not at all."""

import contextlib
import hashlib
import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path

from .._api.data import warn
from .._document.errors import InputError

CHECKSUMS = "SHA256SUMS"


class Draft:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        #: The checksum of each file, by its path in the folder.
        self.checksums: dict[str, str] = {}

    def write(self, name: str, content: bytes) -> None:
        if name.casefold() in map(str.casefold, self.checksums):
            raise InputError(f"two files would be named {name}: rename one of the inputs")
        path = self._folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        self.checksums[name] = hashlib.sha256(content).hexdigest()

    def write_checksums(self) -> None:
        lines = (f"{checksum}  {name}\n" for name, checksum in sorted(self.checksums.items()))
        self.write(CHECKSUMS, "".join(lines).encode())


@contextlib.contextmanager
def drafting(folder: Path) -> Iterator[Draft]:
    """The files appear in the folder only if the block ends well."""
    folder = folder.resolve()
    home = next(each for each in (folder, *folder.parents) if each.is_dir())
    temporary = home / f".mpltracker-{uuid.uuid4().hex}.tmp"
    try:
        temporary.mkdir()
    except OSError as error:
        raise type(error)(error.errno, error.strerror, str(folder)) from None
    try:
        draft = Draft(temporary)
        yield draft
        if folder.exists():
            _replace_submission(folder, temporary, list(draft.checksums))
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            temporary.rename(folder)
    finally:
        shutil.rmtree(temporary, ignore_errors=True)


def _replace_submission(folder: Path, temporary: Path, names: list[str]) -> None:
    """Only the unchanged files of an earlier submission are removed, since others may be wanted."""
    for path in (folder / name for name in names):
        if path.is_dir() or (path.parent.exists() and not path.parent.is_dir()):
            raise InputError(f"{path} cannot be written: a folder or a file is in its way")
    for path in _earlier_files(folder):
        path.unlink()
        if path.parent != folder and not any(path.parent.iterdir()):
            path.parent.rmdir()
    for name in names:
        (folder / name).parent.mkdir(exist_ok=True)
        (temporary / name).replace(folder / name)
    own = {folder / name for name in names}
    files = (p for p in sorted(folder.rglob("*")) if p.is_file() and temporary not in p.parents)
    if other := next((path for path in files if path not in own), None):
        warn(f"The folder also holds files that are not part of the submission, such as {other}.")


def _earlier_files(folder: Path) -> list[Path]:
    listing = folder / CHECKSUMS
    if not listing.is_file():
        return []
    found = {listing}
    for line in listing.read_text(encoding="utf-8", errors="replace").splitlines():
        checksum, _, name = line.partition("  ")
        path = (folder / name).resolve()
        is_own = folder in path.parents and path.is_file()
        if is_own and hashlib.sha256(path.read_bytes()).hexdigest() == checksum:
            found.add(path)
    return sorted(found)
