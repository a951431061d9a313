"""Makes mplshow the opener of .mpl files, by the freedesktop.org conventions."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from .._document import MIME_TYPE
from .._document.files import write_atomically

_MIME_INFO = f"""<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{MIME_TYPE}">
    <comment>Recorded matplotlib figure</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.mpl" weight="60"/>
  </mime-type>
</mime-info>
"""


def register() -> Path:
    """Return the desktop entry that was written."""
    if not sys.platform.startswith("linux"):
        raise OSError(
            '--register works on Linux only. Elsewhere, use "Open with" and pick mplshow.'
        )
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    # An entry's command is unescaped twice: as a string, and then as a quoted word.
    program = (
        re.sub(r'["`$\\]', r"\\\g<0>", os.path.abspath(sys.argv[0]))
        .replace("\\", "\\\\")
        .replace("%", "%%")
    )
    entry = data / "applications/mplshow.desktop"
    files = {
        data / "mime/packages/mpltracker.xml": _MIME_INFO,
        entry: "[Desktop Entry]\nType=Application\nName=mplshow\nNoDisplay=true\n"
        f'Exec="{program}" %f\nMimeType={MIME_TYPE};\n',
    }
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, text.encode())
    commands = (
        ["update-mime-database", str(data / "mime")],
        ["xdg-mime", "default", entry.name, MIME_TYPE],
    )
    for command in commands:
        if not shutil.which(command[0]):
            raise OSError(f"{command[0]} is missing: install shared-mime-info and xdg-utils")
        subprocess.run(command, check=True, capture_output=True)
    return entry
