"""Runs a recording's calls in a child process that has a budget of time and memory."""

import base64
import json
import os
import signal
import subprocess
import sys
from dataclasses import asdict, dataclass
from typing import TypedDict

from .._document.errors import InputError
from .._document.generated import stored
from .._document.reader import Recording
from .._rebuild.reuse.arrange import UNCHANGED, Size

SECONDS, SECONDS_PER_MEGABYTE = 15, 2
MEGABYTES, MEGABYTES_PER_MEGABYTE = 1000, 50

# The child looks for modules where this process does, and not in the current folder.
_START = "import sys; sys.path[:] = sys.argv[1:]; import mpltracker._cli.child as c; c.main()"
#: The budget counts processor time where it can. A busy machine then needs longer by the clock.
_PATIENCE = 10 if os.name == "posix" else 1


class Saving(TypedDict, total=False):
    """Keywords for ``savefig``."""

    format: str
    dpi: float | str
    bbox_inches: str | None
    metadata: dict[str, None]


class Request(TypedDict, total=False):
    """What the child process is asked for. By default, it is the recording with its outputs."""

    saving: Saving
    size: Size
    is_plain: bool


class Answer(TypedDict, total=False):
    """What the child process writes."""

    document: stored.RecordingDocument
    #: In base64.
    pictures: list[str]
    problems: list[str]
    is_too_large: bool
    refusal: str


@dataclass(frozen=True)
class Budget:
    seconds: float
    megabytes: float

    @classmethod
    def of(cls, recording: Recording, seconds: float | None, megabytes: float | None) -> "Budget":
        """Return what the user has set, or else what a file of this size may need."""
        size = len(recording.text) // 1_000_000
        return cls(
            seconds or SECONDS + SECONDS_PER_MEGABYTE * size,
            megabytes or MEGABYTES + MEGABYTES_PER_MEGABYTE * size,
        )


def drawn(recording: Recording, budget: Budget) -> tuple[Recording, list[str]]:
    """Return the recording with the outputs of its calls, and any problems."""
    answer = _ask(recording, budget, {})
    return Recording(answer["document"]), answer["problems"]


def checked(recording: Recording, budget: Budget) -> tuple[Recording, list[str]]:
    """Return calls that draw the recorded picture, and the ways in which they fall short."""
    answer = _ask(recording, budget, {"is_plain": True})
    return Recording(answer["document"]), answer["problems"]


def pictures(
    recording: Recording, budget: Budget, saving: Saving, size: Size = UNCHANGED
) -> tuple[list[bytes], list[str]]:
    """Return what ``savefig(**saving)`` gives for each figure, and any problems."""
    request: Request = {"saving": saving}
    if size != UNCHANGED:
        request["size"] = size
    answer = _ask(recording, budget, request)
    return [base64.b64decode(picture) for picture in answer["pictures"]], answer["problems"]


def _ask(recording: Recording, budget: Budget, request: Request) -> Answer:
    task = json.dumps({"name": recording.name, "budget": asdict(budget), "request": request})
    too_slow = InputError(
        f"{recording.name} takes more than {budget.seconds:g} seconds to draw: "
        "raise --max-seconds if you trust it"
    )
    try:
        child = subprocess.run(
            [sys.executable, "-c", _START, *sys.path],
            input=f"{task}\n{recording.text}".encode(errors="surrogatepass"),
            capture_output=True,
            timeout=budget.seconds * _PATIENCE,
            # Each OpenBLAS thread reserves memory, which would count against the budget.
            env={**os.environ, "MPLBACKEND": "agg", "OPENBLAS_NUM_THREADS": "1"},
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise too_slow from None
    if os.name == "posix" and child.returncode == -signal.SIGXCPU:
        raise too_slow
    return _answer(child, recording.name, budget)


def _answer(child: "subprocess.CompletedProcess[bytes]", name: str, budget: Budget) -> Answer:
    more_memory = f"{budget.megabytes:g} MB of memory: raise --max-megabytes if you trust it"
    if child.returncode < 0:
        # Compiled code aborts when it gets no memory.
        raise InputError(f"{name} crashed matplotlib, and may need more than {more_memory}")
    if child.returncode:
        last_line = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise RuntimeError(f"{name} could not be drawn: {last_line}")
    answer: Answer = json.loads(child.stdout)
    if answer.get("is_too_large"):
        raise InputError(f"{name} needs more than {more_memory}")
    if "refusal" in answer:
        raise InputError(answer["refusal"])
    return answer
