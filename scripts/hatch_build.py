"""Builds the browser's parts before packaging, unless they are already up to date."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_BUILT = (
    "mpltracker/labextension/package.json",
    *(f"mpltracker/static/{name}" for name in ("embed.js", "widget.js", "mpltracker.vsix")),
)


class BuildHook(BuildHookInterface):  # type: ignore[type-arg,misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        built = all((root / name).exists() for name in _BUILT)
        # A source distribution carries its own build; `npm run setup` builds after installing.
        if version == "editable" or (built and (root / "PKG-INFO").exists()):
            return
        npm = shutil.which("npm")
        if npm is None:
            raise RuntimeError("Building mpltracker from a checkout needs Node 20.19 or newer.")
        subprocess.run([npm, "run", "setup"], cwd=root, check=True)
