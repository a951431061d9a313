"""Runs matplotlib's own tests with the recorder off and on, and lists what differs.

The wheel has no baseline images, so the picture tests fail in both runs. They still save their
pictures, and those of the two runs are compared instead.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import matplotlib

_FILES = ("test_axes.py", "test_figure.py", "test_pyplot.py")
_SWITCH = """
import mpltracker, pytest

@pytest.fixture(autouse=True)
def recording():
    with mpltracker.track():
        yield
"""


def start(folder: Path, *, recording: bool) -> "subprocess.Popen[bytes]":
    # Copies, because the installed tests refuse to be imported without their baselines.
    shipped = Path(matplotlib.__file__).with_name("tests")
    folder.mkdir()
    for name in _FILES:
        shutil.copy(shipped / name, folder)
    fixtures = (shipped / "conftest.py").read_text(encoding="utf-8")
    (folder / "conftest.py").write_text(fixtures + (_SWITCH if recording else ""), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "--junitxml=report.xml", "--tb=short", *sys.argv[1:]]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)


def outcomes(folder: Path) -> dict[str, str]:
    found = {}
    for case in ElementTree.parse(folder / "report.xml").iter("testcase"):
        told = [f"{part.tag}: {part.get('message', '')}".splitlines()[0] for part in case]
        outcome = told[0].replace(str(folder), "") if told else "passed"
        found[f"{case.get('classname')}.{case.get('name')}"] = outcome
    return found


def pictures(folder: Path) -> dict[str, bytes]:
    files = filter(Path.is_file, folder.rglob("*.png"))
    return {str(file.relative_to(folder)): file.read_bytes() for file in files}


root = Path(tempfile.mkdtemp())
folders = root / "off", root / "on"
for run in [start(folder, recording=folder.name == "on") for folder in folders]:
    run.wait()
(off, on), (plain, recorded) = map(outcomes, folders), map(pictures, folders)
differences = [
    *(
        f"{name}: {off[name]}; with the recorder, {on.get(name)}"
        for name in off
        if off[name] != on.get(name)
    ),
    *(f"{name} has other pixels" for name in plain if plain[name] != recorded.get(name)),
]
passed = list(off.values()).count("passed")
print(*differences, sep="\n")
print(f"{len(off)} tests ({passed} pass), {len(plain)} pictures, {len(differences)} differences.")
print(f"The reports are in {root}")
sys.exit(bool(differences) or not passed)
