"""Runs scripts and notebooks, and writes each figure's page with matplotlib's own pictures.

It reads its task as JSON, and prints a line of JSON for each source that is done.
"""

import contextlib
import io
import json
import multiprocessing
import os
import socket
import sys
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from pictures import save_picture, turn, zoom_to_middle

import mpltracker
from mpltracker._capture.quiet import undisturbed
from mpltracker._hosts import html
from mpltracker._hosts.pictures import png_of
from mpltracker._record import patches

_LONGEST_SIDE = 2000
_PATIENCE_SECONDS = 300


def cells_of(source: Path) -> list[str]:
    text = source.read_text(encoding="utf-8")
    if source.suffix != ".ipynb":
        return [text]
    code = ["".join(c["source"]) for c in json.loads(text)["cells"] if c["cell_type"] == "code"]
    # Magics and shell commands need a kernel.
    plain = ([line for line in cell.split("\n") if line[:1] not in ("%", "!")] for cell in code)
    return ["\n".join(lines) for lines in plain]


def figures_of(source: Path, notes: list[str]) -> Iterator[Figure]:
    """Yield the figures of each cell, also those that it has closed."""
    scope = {"__name__": "__main__", "__file__": str(source)}
    for cell in cells_of(source):
        figures: dict[Figure, None] = {}
        try:
            with patches.listening(figures.setdefault):
                exec(compile(cell, source, "exec"), scope)
        except (Exception, SystemExit) as error:
            notes.append(f"raised {error!r}"[:200])
        else:
            yield from (f for f in figures if f.axes and max(f.bbox.size) <= _LONGEST_SIDE)
        plt.close("all")


def write_figure(figure: Figure, stem: Path, task: dict[str, Any]) -> dict[str, Any]:
    facts: dict[str, Any] = {"stem": str(stem)}
    try:
        mpltracker.save(f"{stem}.mpl", figure=figure, outputs=not task["callsOnly"])
        mpltracker.write_html(f"{stem}.mpl", f"{stem}.html")
    except Exception as error:
        facts["error"] = repr(error)[:200]
    if "accepted" in task["checks"]:
        write_output_page(figure, stem)
    save_picture(figure, f"{stem}.drawn.png")
    if "turned" in task["checks"] and (place := turn(figure)):
        save_picture(figure, f"{stem}.turned.png")
        facts["turn"] = place
    elif "zoomed" in task["checks"] and (zoom := zoom_to_middle(figure)):
        save_picture(figure, f"{stem}.zoomed.png")
        facts["zoom"] = zoom
    return facts


def write_output_page(figure: Figure, stem: Path) -> None:
    """Write a page that holds the recording together with its PNG, as a notebook output does."""
    document = json.loads(Path(f"{stem}.mpl").read_text(encoding="utf-8"))
    script = f'<script src="{html.SCRIPT.as_uri()}"></script>'
    # Each drawing moves a constrained layout a little, which the other checks would notice.
    with undisturbed(figure):
        fragment = html.fragment(document, png_of(figure))
    page = f'<!doctype html><meta charset="utf-8">{fragment}{script}'
    Path(f"{stem}.output.html").write_text(page, encoding="utf-8")


def record(source: Path, folder: Path, task: dict[str, Any]) -> None:
    os.chdir(source.parent)
    sys.argv, sys.path[0] = [str(source)], str(source.parent)
    np.random.seed(0)
    _save_no_files()
    if task["offline"]:
        socket.getaddrinfo = socket.socket.connect = _refuse  # type: ignore[assignment,method-assign]
    result: dict[str, list[Any]] = {"figures": [], "notes": []}
    for number, figure in enumerate(figures_of(source, result["notes"]), 1):
        try:
            result["figures"].append(write_figure(figure, folder / f"{source.stem}-{number}", task))
        except Exception as error:
            result["notes"].append(f"has a figure that matplotlib cannot draw: {error!r}"[:200])
    (folder / "result.json").write_text(json.dumps(result), encoding="utf-8")


def rebuild(stems: list[str]) -> None:
    for stem in stems:
        # A picture that is missing counts as a miss.
        with contextlib.suppress(Exception):
            save_picture(mpltracker.get_fig(f"{stem}.mpl"), f"{stem}.rebuilt.png")
        plt.close("all")


def _save_no_files() -> None:
    usual = Figure.savefig

    def savefig(figure: Figure, fname: Any, **options: Any) -> None:
        if not isinstance(fname, str | os.PathLike):
            usual(figure, fname, **options)

    Figure.savefig = savefig  # type: ignore[assignment,method-assign]


def _refuse(*_: Any, **__: Any) -> None:
    raise OSError("there is no network")


def _quietly(work: Callable[..., None], *args: Any) -> None:
    warnings.simplefilter("ignore")
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        work(*args)


def main() -> None:
    task = json.load(sys.stdin)
    context: Any = multiprocessing.get_context("spawn" if os.name == "nt" else "forkserver")
    context.set_forkserver_preload(["mpltracker", "matplotlib.backends.backend_agg", "PIL.Image"])

    def in_fresh_process(*work: Any) -> None:
        process = context.Process(target=_quietly, args=work)
        process.start()
        process.join(_PATIENCE_SECONDS)
        process.kill()

    def run(number: int, source: str) -> None:
        folder = Path(task["out"], str(number))
        folder.mkdir()
        in_fresh_process(record, Path(source), folder, task)
        try:
            result = json.loads((folder / "result.json").read_text(encoding="utf-8"))
        except FileNotFoundError:
            result = {"figures": [], "notes": ["crashed, or did not finish"]}
        if "rebuilt" in task["checks"]:
            in_fresh_process(rebuild, [figure["stem"] for figure in result["figures"]])
        sys.stdout.write(json.dumps({"source": source, **result}) + "\n")
        sys.stdout.flush()

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(run, range(1, len(task["sources"]) + 1), task["sources"]))


if __name__ == "__main__":
    main()
