"""Installs the bundled extension into VS Code, and finds where it is installed."""

import json
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from .._hosts.html import STATIC

#: Each editor's command, and where in the home folder it keeps extensions.
EDITORS = {
    "code": (".vscode", ".vscode-server"),
    "code-insiders": (".vscode-insiders",),
    "codium": (".vscode-oss",),
    "code-server": (".local/share/code-server",),
}
_PACKAGE = STATIC / "mpltracker.vsix"


def install(command: str | None) -> None:
    program = next(filter(None, map(shutil.which, [command] if command else EDITORS)), None)
    if program is None:
        raise OSError(
            f"the command {command or 'code'} is not on PATH. In VS Code, run "
            f"'Extensions: Install from VSIX...' and choose {_PACKAGE}"
        )
    if subprocess.run([program, "--install-extension", str(_PACKAGE), "--force"]).returncode:
        raise OSError(f"{program} could not install {_PACKAGE}")


def installed_versions(command: str) -> Iterator[str]:
    for home in EDITORS[command]:
        folder = Path.home() / home / "extensions"
        # An editor leaves what it has removed on the disk, and lists it here.
        removed = (
            (folder / ".obsolete").read_text(encoding="utf-8")
            if (folder / ".obsolete").exists()
            else ""
        )
        for file in sorted(folder.glob("mpltracker.mpltracker-*/package.json")):
            if file.parent.name not in removed:
                yield str(json.loads(file.read_text(encoding="utf-8")).get("version"))
