"""Python runs this at the start of each process under ``mpltracker run``.

It starts the recorder when the script itself imports matplotlib. Until then, the script is free to
choose matplotlib's settings through its environment or its working folder.
"""

import importlib
import importlib.util
import json
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

_WATCHED = ("matplotlib.figure", "matplotlib.pyplot", "mpltracker")
_TASK = os.environ.get("MPLTRACKER_RUN", "")


class _Watcher:
    """A finder that leaves the finding to the others, and waits for the outermost import to end."""

    def __init__(self) -> None:
        self.depth, self.is_finding = 0, False

    def find_spec(
        self, name: str, _path: Sequence[str] | None, _target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _WATCHED or self.is_finding:
            return None
        self.is_finding = True
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.is_finding = False
        if spec is None or spec.loader is None:
            return spec
        execute = spec.loader.exec_module

        def exec_module(module: ModuleType) -> None:
            self.depth += 1
            try:
                execute(module)
            finally:
                self.depth -= 1
            if not self.depth and self in sys.meta_path:
                sys.meta_path.remove(self)
                _start_recording()

        spec.loader.exec_module = exec_module  # type: ignore[method-assign]
        return spec


def _start_recording() -> None:
    task, path = json.loads(_TASK), sys.path[:]
    # A file beside the script, such as html.py, must not stand in for a module of the recorder's.
    sys.path[:] = _USUAL_PATH
    try:
        importlib.import_module("mpltracker._cli.script_recorder").start(task)
    except Exception as error:
        with open(task["journal"], "a", encoding="utf-8") as journal:
            print(json.dumps({"problem": f"The recorder did not start: {error!r}"}), file=journal)
    finally:
        sys.path[:] = path


def _run_usual_customizations() -> None:
    own = sys.modules.pop(__name__)
    if importlib.util.find_spec(__name__):
        importlib.import_module(__name__)
    else:
        sys.modules[__name__] = own


sys.path[:] = [each for each in sys.path if each != os.path.dirname(__file__)]
_USUAL_PATH = sys.path[:]
if _TASK:
    sys.meta_path.insert(0, _Watcher())
_run_usual_customizations()
