"""Says which front ends have the viewer, and what to run for those that have not."""

import importlib.util
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .._export.recording.document import VERSION
from . import vscode

_PATIENCE_SECONDS = 20
#: Each host that Python brings, with what else it needs and its one line.
_PACKAGES = {
    "nbconvert": (None, "jupyter nbconvert --to mpltracker"),
    "sphinx": (None, 'extensions = ["mpltracker.sphinx"]'),
    "marimo": ("anywidget", "mpltracker.marimo()"),
    "streamlit": (None, "mpltracker.streamlit(figure)"),
    "panel": ("anywidget", "mpltracker.widget(figure)"),
    "shiny": ("anywidget", "mpltracker.widget(figure)"),
}


class Finding(NamedTuple):
    host: str
    state: str
    #: What to run, if something is wrong.
    cure: str | None = None


def report() -> None:
    print(f"Kernel: mpltracker {VERSION}, in {sys.prefix}")
    for host, state, cure in (*_jupyters(), *_editors(), *_packages()):
        print(f"{host}: {state}" + (f"\n    Run: {cure}" if cure else ""))


def _compared(host: str, version: str | None, cure: str) -> Finding:
    if version == VERSION:
        return Finding(host, f"has the viewer {version}, which matches")
    if version is None:
        return Finding(host, "has no viewer, so figures are pictures", cure)
    return Finding(host, f"has the viewer {version}, which does not match", cure)


def _pip(python: str, package: str) -> str:
    words = [python, "-m", "pip", "install", package]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _jupyters() -> Iterator[Finding]:
    """The kernel's environment is often not the one that serves the page."""
    folders = dict.fromkeys(
        [Path(sys.executable).parent, *_server_folders(), *map(Path, os.get_exec_path())]
    )
    seen = set()
    for folder in folders:
        programs = [shutil.which(name, path=folder) for name in ("jupyter-lab", "jupyter-notebook")]
        jupyter = shutil.which("jupyter", path=folder)
        if not any(programs) or not jupyter or (own := Path(jupyter).resolve()) in seen:
            continue
        seen.add(own)
        python = (
            shutil.which("python", path=own.parent)
            or shutil.which("python3", path=own.parent)
            or "python"
        )
        cure = f"{_pip(python, f'mpltracker=={VERSION}')}   (then restart it)"
        yield _compared(f"JupyterLab in {own.parents[1]}", _lab_version(jupyter), cure)
    if not seen:
        yield Finding("JupyterLab", "not found", _pip(sys.executable, "jupyterlab"))


def _server_folders() -> Iterator[Path]:
    """Inside a kernel or a terminal of Jupyter's, Linux tells which program started it."""
    pid = os.getppid()
    while pid > 1 and (process := Path(f"/proc/{pid}")).exists():
        try:
            words = os.fsdecode((process / "cmdline").read_bytes()).split("\0")
            pid = int((process / "stat").read_text(errors="replace").rpartition(")")[2].split()[1])
        except OSError:
            return
        if any("jupyter" in word for word in words[:3]) and os.path.isabs(words[0]):
            yield Path(words[0]).parent


def _lab_version(jupyter: str) -> str | None:
    try:
        answer = subprocess.run(
            [jupyter, "--paths", "--json"], capture_output=True, timeout=_PATIENCE_SECONDS
        )
        paths: dict[str, list[str]] = json.loads(answer.stdout)
        files = [Path(folder, "labextensions/mpltracker/package.json") for folder in paths["data"]]
        return next(
            (str(json.loads(file.read_bytes())["version"]) for file in files if file.exists()), None
        )
    except (OSError, ValueError, KeyError, subprocess.TimeoutExpired):
        return None


def _editors() -> Iterator[Finding]:
    for command in vscode.EDITORS:
        versions = list(vscode.installed_versions(command))
        if versions or shutil.which(command):
            cure = "mpltracker install vscode" + (
                "" if command == "code" else f" --command {command}"
            )
            version = VERSION if VERSION in versions else next(iter(versions), None)
            yield _compared(f"VS Code ({command})", version, cure)


def _packages() -> Iterator[Finding]:
    for name, (needed, line) in _PACKAGES.items():
        if importlib.util.find_spec(name) is None:
            continue
        if needed and importlib.util.find_spec(needed) is None:
            yield Finding(name, f"needs {needed}", _pip(sys.executable, needed))
        else:
            yield Finding(name, f"ready; use {line}")
