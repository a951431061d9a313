"""``mpltracker run`` has Python itself run a script, and reports what was recorded."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import TypedDict

from .._document.errors import InputError
from .messages import tell

_STARTUP = Path(__file__).with_name("startup")


class Task(TypedDict):
    """What the script's process is told. Its own child processes inherit it."""

    #: A file to which each process adds a line of JSON for each `Event`.
    journal: str
    #: The folder for all recordings, if they do not go beside the pictures.
    output: str | None
    #: The folder, and the start of the name, for the figures that are only shown.
    folder: str
    stem: str


class Event(TypedDict, total=False):
    written: str
    #: The picture that the recording was written for.
    picture: str
    removed: str
    problem: str


class Journal:
    """What all the processes of a script have done so far."""

    def __init__(self, path: str) -> None:
        self._path, self._position = path, 0
        #: Each recording, with its picture if it has one.
        self.written: dict[str, str | None] = {}
        self.problems: list[str] = []

    def add(self, event: Event) -> None:
        # A process that outlives the command has nobody to report to.
        with contextlib.suppress(OSError), open(self._path, "a", encoding="utf-8") as file:
            file.write(f"{json.dumps(event)}\n")

    def read(self) -> "Journal":
        with open(self._path, "rb") as file:
            file.seek(self._position)
            lines = [line for line in file if line.endswith(b"\n")]
        self._position += sum(map(len, lines))
        for line in lines:
            event: Event = json.loads(line)
            self.written.pop(event.get("removed", ""), None)
            if "written" in event:
                self.written[event["written"]] = event.get("picture")
            elif "problem" in event:
                self.problems.append(event["problem"])
        return self


def run_script(words: list[str], *, is_module: bool, output: str | None) -> int:
    """Return the script's exit status."""
    words = words[1:] if words[:1] == ["--"] else words
    if not words:
        raise InputError(f"name the {'module' if is_module else 'script'} to run")
    if output:
        Path(output).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        journal = Path(folder, "journal")
        journal.touch()
        task: Task = {
            "journal": str(journal),
            "output": output and os.path.abspath(output),
            "folder": os.getcwd(),
            "stem": words[0].rpartition(".")[2] if is_module else Path(words[0]).stem or "figure",
        }
        status = _wait_for([sys.executable, *["-m"] * is_module, *words], task)
        _report(Journal(task["journal"]).read())
    # A shell reports a program that a signal has ended in this way.
    return 128 - status if status < 0 else status


def _wait_for(command: list[str], task: Task) -> int:
    path = os.pathsep.join(filter(None, [str(_STARTUP), os.environ.get("PYTHONPATH")]))
    environment = {**os.environ, "PYTHONPATH": path, "MPLTRACKER_RUN": json.dumps(task)}
    with subprocess.Popen(command, env=environment, close_fds=False) as script, _passing_on(script):
        return script.wait()


@contextlib.contextmanager
def _passing_on(script: "subprocess.Popen[bytes]") -> Iterator[None]:
    """The terminal sends Ctrl-C to the script as well, which decides what happens."""
    with contextlib.ExitStack() as undo:
        for number, handler in (
            (signal.SIGINT, lambda *_: None),
            (signal.SIGTERM, lambda *_: script.terminate()),
        ):
            undo.callback(signal.signal, number, signal.signal(number, handler))
        yield


def _report(journal: Journal) -> None:
    here, written, problems = Path.cwd(), journal.written, journal.problems
    for path in map(Path, written):
        tell(f"wrote {path.relative_to(here) if path.is_relative_to(here) else path}")
    for problem in dict.fromkeys(problems):
        tell(f"warning: {problem}")
    if not written and not problems:
        tell("nothing was recorded: the script saved no figure to a file, and showed none")
