import json
import os
import sys

import pytest

from mpltracker import __version__
from mpltracker._cli import mpltracker as command

pytestmark = pytest.mark.skipif(os.name == "nt", reason="The stand-ins are shell scripts.")


def program(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def manifest(folder, version):
    folder.mkdir(parents=True)
    (folder / "package.json").write_text(json.dumps({"version": version}))


@pytest.fixture(autouse=True)
def other_environment(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path / "other/bin"))


@pytest.mark.parametrize(
    ("version", "state"),
    [
        (None, "has no viewer, so figures are pictures"),
        ("0.0.1", "has the viewer 0.0.1, which does not match"),
        (__version__, f"has the viewer {__version__}, which matches"),
    ],
)
def test_a_jupyterlab_in_another_environment(tmp_path, capsys, version, state):
    other = tmp_path / "other"
    for name in ("jupyter", "jupyter-lab", "python"):
        program(other / "bin" / name, f"echo '{json.dumps({'data': [str(other)]})}'")
    if version:
        manifest(other / "labextensions/mpltracker", version)
    assert command(["doctor"]) == 0
    report = capsys.readouterr().out
    assert f"Kernel: mpltracker {__version__}, in {sys.prefix}" in report
    assert f"JupyterLab in {other}: {state}" in report
    cure = f"Run: {other}/bin/python -m pip install mpltracker=={__version__}"
    assert (cure in report) == (version != __version__)


def test_vs_code_is_given_the_bundled_extension(tmp_path, capsys):
    assert command(["install", "vscode"]) == 1
    assert "Install from VSIX" in capsys.readouterr().err
    program(tmp_path / "other/bin/code", 'test "$1" = --install-extension && test -s "$2"')
    assert command(["doctor"]) == 0
    assert "Run: mpltracker install vscode" in capsys.readouterr().out
    assert command(["install", "vscode"]) == 0
    manifest(tmp_path / f".vscode/extensions/mpltracker.mpltracker-{__version__}", __version__)
    assert command(["doctor"]) == 0
    assert f"(code): has the viewer {__version__}, which matches" in capsys.readouterr().out
