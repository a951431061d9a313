"""Runs notebooks in a real kernel, with and without the extension, and measures each."""

import glob
import os
import tempfile
from datetime import datetime
from pathlib import Path

import nbformat
from nbclient import NotebookClient

#: Importing is part of the price. The notebooks get no network.
START = {"mpltracker": "%load_ext mpltracker", "inline": ""}
COMMON = """import socket, warnings, numpy, matplotlib.pyplot
def refuse(*args, **kwargs): raise OSError("no network")
socket.getaddrinfo = refuse
warnings.simplefilter("ignore"); numpy.random.seed(0)"""


def executed(path, tool):
    notebook = nbformat.read(path, 4)
    notebook.cells[:0] = [nbformat.v4.new_code_cell(code) for code in (COMMON, START[tool])]
    with tempfile.TemporaryDirectory() as folder:
        # What a notebook saves stays out of its own folder.
        for inner in filter(Path.is_dir, path.parent.iterdir()):
            Path(folder, inner.name).symlink_to(inner)
        resources = {"metadata": {"path": folder}}
        client = NotebookClient(
            notebook, kernel_name="python3", allow_errors=True, resources=resources
        )
        return client.execute()


def measured(notebook):
    seconds = 0
    for cell in notebook.cells:
        if times := cell.metadata.pop("execution", None):
            busy, idle = (times[f"iopub.status.{state}"].rstrip("Z") for state in ("busy", "idle"))
            seconds += (datetime.fromisoformat(idle) - datetime.fromisoformat(busy)).total_seconds()
    text = nbformat.writes(notebook)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    figures = sum("image/png" in output.get("data", ()) for output in outputs)
    return {"seconds": seconds, "bytes": len(text), "lines": text.count("\n"), "figures": figures}


def measurements(pattern):
    os.environ.pop("MPLBACKEND", None)
    paths = [Path(name).resolve() for name in sorted(glob.glob(pattern))]
    runs = {tool: [] for tool in START}
    for path in paths:
        for tool in START:
            runs[tool].append(measured(executed(path, tool)))
    for tool, own in runs.items():
        yield "notebooks: kernel, in all (s)", tool, [sum(run["seconds"] for run in own)]
    pairs = [pair for pair in zip(*runs.values(), strict=True) if pair[0]["figures"]]
    for name in ("seconds", "bytes"):
        yield (
            f"notebooks: {name}, over plain inline",
            "mpltracker",
            [a[name] / b[name] for a, b in pairs],
        )
    added = [(a["lines"] - b["lines"]) / a["figures"] for a, b in pairs]
    yield "notebooks: lines added for a figure", "mpltracker", added
    yield "notebooks: figures", "mpltracker", [sum(a["figures"] for a, _ in pairs)]
