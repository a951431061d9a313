"""Draws the catalogue's figures, as they are or in other surroundings.

As a program, it serves the browser tests: for each line of JSON that names a figure, it writes the
files that fidelity/judge.ts compares, and answers with a line of JSON.
"""

import contextlib
import json
import random
import sys
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from catalogue import CATALOGUE, DATA

import mpltracker


def random_surroundings(seed):
    chance = random.Random(seed)
    return {
        "size": chance.choice([(3.3, 2.5), (4, 7), (6.4, 4.8), (7, 7), (12, 3), (13, 6)]),
        "dpi": chance.choice([72, 96, 100, 144]),
        "layout": chance.choice([None, "tight", "constrained", "edge to edge"]),
        "limits": chance.choice([None, "tight", "cropped", "inverted"]),
        "scale": chance.choice([None, None, "log", "symlog"]),
    }


@contextlib.contextmanager
def drawn(name, surroundings=None):
    """Yield a recorded figure of the catalogue, and close it afterwards."""
    scope = {"__name__": "__main__"}
    exec(DATA, scope)
    with plt.rc_context(), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if surroundings:
            plt.rcParams["figure.figsize"] = surroundings["size"]
            plt.rcParams["figure.dpi"] = surroundings["dpi"]
        try:
            with mpltracker.track():
                exec(CATALOGUE[name], scope)
                if surroundings:
                    _change_view(plt.gcf(), surroundings)
                    _lay_out(plt.gcf(), surroundings["layout"])
            yield plt.gcf()
        finally:
            plt.close("all")


def _change_view(figure, surroundings):
    axes = figure.axes[0]
    if axes.name != "rectilinear":
        return
    if surroundings["limits"] == "tight":
        axes.margins(0)
    elif surroundings["limits"] == "inverted":
        axes.invert_yaxis()
    elif surroundings["limits"] == "cropped" and axes.get_xscale() == "linear":
        axes.set_xlim(np.interp([0.1, 0.8], [0, 1], axes.get_xlim()))
    is_free = axes.get_aspect() == "auto" and not axes.images
    scale = surroundings["scale"]
    if is_free and (scale == "symlog" or (scale == "log" and min(axes.get_ylim()) > 0)):
        axes.set_yscale(scale)


def _lay_out(figure, layout):
    if layout == "edge to edge":
        figure.subplots_adjust(0, 0, 1, 1)
    elif layout == "constrained" and len(figure.axes) == 1:
        figure.set_layout_engine(layout)
    elif layout:
        figure.tight_layout()


def serve():
    sys.path.insert(0, str(Path(__file__).parents[2] / "fidelity"))
    from draw import rebuild, write_figure

    for line in sys.stdin:
        task = json.loads(line)
        surroundings = None if task["seed"] is None else random_surroundings(task["seed"])
        try:
            with drawn(task["name"], surroundings) as figure:
                facts = write_figure(figure, Path(task["stem"]), {**task, "callsOnly": False})
            if "rebuilt" in task["checks"]:
                rebuild([task["stem"]])
        except Exception as error:
            facts = {"stem": task["stem"], "error": repr(error)}
        print(json.dumps(facts), flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    serve()
