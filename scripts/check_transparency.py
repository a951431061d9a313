"""Runs matplotlib's own tests with the recorder off and on, and lists outcomes that differ."""

import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

_MODULES = [f"matplotlib.tests.test_{name}" for name in ("axes", "figure", "pyplot")]
_PLUGIN = """
import mpltracker, pytest

@pytest.fixture(autouse=True)
def recording():
    with mpltracker.track():
        yield
"""


def start(folder: Path, *, recording: bool) -> "subprocess.Popen[bytes]":
    folder.mkdir()
    (folder / "switch.py").write_text(_PLUGIN if recording else "")
    options = ["-p", "switch", "--junitxml=report.xml", "--tb=line", "--pyargs", *_MODULES]
    command = [sys.executable, "-m", "pytest", *options, *sys.argv[1:]]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)


def outcomes(folder: Path) -> dict[str, str]:
    return {
        f"{case.get('classname')}.{case.get('name')}": next((part.tag for part in case), "passed")
        for case in ElementTree.parse(folder / "report.xml").iter("testcase")
    }


root = Path(tempfile.mkdtemp())
for run in [start(root / "off", recording=False), start(root / "on", recording=True)]:
    run.wait()
off, on = outcomes(root / "off"), outcomes(root / "on")
differing = [name for name in off if off[name] != on.get(name)]
for name in differing:
    print(f"{name}: {off[name]} without the recorder, {on.get(name)} with it")
passed = list(off.values()).count("passed")
print(f"{len(off)} tests, {passed} pass without the recorder, {len(differing)} differ. See {root}")
sys.exit(bool(differing) or not passed)
