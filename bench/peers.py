"""Times what matplotlib and astropy take for the work that the viewer is timed on."""

import timeit

import matplotlib.pyplot as plt
from astropy.table import Table


def exporting(source, file, repeats):
    """``source`` makes the arrays ``x`` and ``y``."""
    scope = {}
    exec(source, scope)
    columns = {"x": scope["x"], "y": scope["y"]}
    return timeit.repeat(
        lambda: Table(columns).write(file, overwrite=True), number=1, repeat=repeats
    )


def turning(source):
    """Return the seconds for one frame of a 3D Axes, as the mean of a few."""
    exec(source, {})
    axes = plt.gca()

    def turn():
        axes.view_init(axes.elev, axes.azim + 2)
        axes.figure.canvas.draw()

    turn()
    count, seconds = timeit.Timer(turn).autorange()
    return seconds / count
