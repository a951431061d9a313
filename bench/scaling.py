"""How the kernel's time and peak memory grow when a cell does ten times the work."""

import tracemalloc

from heavy import START, run
from kernel import shell, using

#: Each cell, with the smaller value of its ``n``.
CELLS = {
    "short lines": (
        "for x, y in rng.normal(size=(n, 2)): plt.plot([x, x + 0.1], [y, y], 'k')",
        500,
    ),
    "annotations": ("for k, xy in enumerate(rng.random((n, 2))): plt.annotate(str(k), xy)", 200),
    "labelled bars": ("pd.Series(rng.normal(size=n)).plot.bar()", 100),
    "histogram": ("plt.hist(rng.normal(size=n), 100)", 10**6),
    "columns of an array": ("plt.plot(rng.normal(size=(200, n)))", 200),
}


def peak(cell, names):
    tracemalloc.start()
    try:
        run(cell, names, "mpltracker")
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def measurements():
    names = {}
    exec(START, names)
    with using("mpltracker"):
        shell.run_line_magic("config", "MPLTrackerDisplay.max_megabytes = 500")
    for name, (cell, count) in CELLS.items():
        for tool, factor in (("a tenth", 1), ("mpltracker", 10)):
            names["n"] = count * factor
            seconds = [run(cell, names, "mpltracker")[0] for _ in range(3)]
            yield f"{10 * count:,} {name}: kernel (s)", tool, seconds
            yield f"{10 * count:,} {name}: kernel's peak memory (MB)", tool, [peak(cell, names)]
