"""The child process. It reads a task and a recording, and writes its answer as JSON."""

import base64
import contextlib
import io
import json
import math
import sys
import warnings
from pathlib import Path

import matplotlib

from .._document.errors import InputError
from .._document.reader import Recording
from .._export.recording.document import write_document
from .._export.recording.plain import checked, sources_of
from .._rebuild.reuse.arrange import Size, Slot, arranged
from .._rebuild.run import Rebuilt, rebuild
from .budget import Answer, Request


def main() -> None:
    task = json.loads(sys.stdin.buffer.readline())
    source = io.StringIO(sys.stdin.buffer.read().decode(errors="surrogatepass"))
    source.name = task["name"]
    _limit(**task["budget"])
    try:
        with contextlib.redirect_stdout(sys.stderr):
            answer = json.dumps(_work(Recording(source), task["request"]))
    except MemoryError:
        answer = json.dumps({"is_too_large": True})
    except InputError as error:
        answer = json.dumps({"refusal": str(error)})
    sys.stdout.write(answer)


def _limit(seconds: float, megabytes: float) -> None:
    if sys.platform == "win32":
        return
    import resource

    limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: math.ceil(seconds)}
    if sys.platform == "linux":
        pages = int(Path("/proc/self/statm").read_text(encoding="ascii").split()[0])
        limits[resource.RLIMIT_AS] = pages * resource.getpagesize() + int(megabytes * 1e6)
    for kind, wanted in limits.items():
        most = resource.getrlimit(kind)[1]
        allowed = wanted if most == resource.RLIM_INFINITY else min(wanted, most)
        resource.setrlimit(kind, (allowed, most))


def _refitted(recording: Recording, size: Size) -> Rebuilt:
    sources, problems = sources_of(recording, recording.name)
    result = Rebuilt(problems=problems)
    for source in sources:
        figure, more = arranged([Slot(source)], size)
        result.figures.append(figure)
        result.problems += more
    return result


def _work(recording: Recording, request: Request) -> Answer:
    if request.get("is_plain"):
        calls, differences = checked(recording)
        return {"document": calls.document, "problems": differences}
    size, saving = request.get("size"), request.get("saving")
    rebuilt = _refitted(recording, Size(*size)) if size else rebuild(recording)
    if saving is None:
        return {"document": write_document(rebuilt.figures), "problems": rebuilt.problems}
    pictures = []
    with warnings.catch_warnings(record=True) as told, matplotlib.rc_context():
        # Journals ask for text that stays text, which by default is outlines or a Type 3 font.
        matplotlib.rcParams.update({"pdf.fonttype": 42, "svg.fonttype": "none"})
        for figure in rebuilt.figures:
            figure.savefig(stream := io.BytesIO(), **saving)
            pictures.append(base64.b64encode(stream.getvalue()).decode())
    problems = rebuilt.problems + [str(warning.message) for warning in told]
    return {"pictures": pictures, "problems": problems}
