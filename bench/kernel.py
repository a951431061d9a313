"""What recording costs the kernel, through IPython's own display formatter."""

import contextlib
import gc
import json
import time

import matplotlib.pyplot as plt
import numpy as np
import psutil
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.pylabtools import select_figure_formats
from matplotlib.animation import FuncAnimation

import mpltracker
from mpltracker._document import MIME_TYPE

shell = InteractiveShell.instance()
select_figure_formats(shell, {"png"})
x = np.arange(1000) / 1000
y = np.random.default_rng(0).normal(size=1000).cumsum()


@contextlib.contextmanager
def using(tool):
    if tool == "mpltracker":
        mpltracker.load_ipython_extension(shell)
    yield
    mpltracker.unload_ipython_extension(shell)
    plt.close("all")


def shown():
    bundle = shell.display_formatter.format(plt.gcf())[0]
    plt.close("all")
    return bundle


def everyday():
    plt.plot(x, y, label="model")
    plt.errorbar(x[::40], y[::40], 2, fmt="o", label="data")
    plt.gca().set(xlabel="Time (s)", ylabel="Flux [Jy]", title="A light curve")
    plt.legend()
    shown()


def small_calls():
    axes = plt.gca()
    for number in range(10_000):
        axes.plot([number, number + 1], [0, 1])


def facets():
    from plotnine import aes, facet_wrap, geom_point, ggplot
    from plotnine.data import mpg

    table = mpg.assign(panel=np.arange(len(mpg)) % 12)
    figure = (ggplot(table, aes("displ", "hwy")) + geom_point() + facet_wrap("panel")).draw()
    shell.display_formatter.format(figure)


def loop_sizes():
    """Return the size of the first and the last output of a loop that clears and redraws."""
    figure, axes = plt.subplots()
    for step in range(200):
        axes.clear()
        axes.plot(x, np.random.default_rng(step).normal(size=len(x)).cumsum())
        axes.set_title(f"Step {step}")
        bundle = shell.display_formatter.format(figure)[0]
        if step in (0, 199):
            yield len(json.dumps(bundle[MIME_TYPE])) / 1000


def animation_sizes():
    """Return the size of a moving line's output, and of matplotlib's own player for it."""
    [line] = plt.plot(x, np.sin(9 * x))
    animation = FuncAnimation(plt.gcf(), lambda n: line.set_ydata(np.sin(9 * x + n / 10)), 200)
    outputs = json.dumps(shell.display_formatter.format(animation)[0]), animation.to_jshtml()
    return [len(output) / 1000 for output in outputs]


def seconds(work, tool):
    with using(tool):
        gc.collect()
        start = time.perf_counter()
        work()
        return time.perf_counter() - start


def growth(step, count):
    """Return how many megabytes the process grows by in many steps, once caches are warm."""
    sizes = []
    for steps in (count // 10, count):
        for _ in range(steps):
            step()
        gc.collect()
        sizes.append(psutil.Process().memory_info().rss)
    return [(sizes[1] - sizes[0]) / 1e6]


def fresh_figure():
    plt.plot(x, np.random.default_rng().normal(size=len(x)))
    shown()


def measurements():
    # Memory comes first, since the process would fill again what the other work has freed.
    with using("mpltracker"):
        plt.plot(x, y)
        bundle = shown()
        recording = json.dumps(bundle[MIME_TYPE], separators=(",", ":"))
        yield "line 10³: recording and PNG (kB)", "mpltracker", [len(recording) / 1000]
        yield "line 10³: recording and PNG (kB)", "inline", [len(bundle["image/png"]) / 1000]
        yield "kernel growth over 1,000 figures (MB)", "mpltracker", growth(fresh_figure, 1000)
        [line] = plt.plot(x, y)
        animate = growth(lambda: line.set_data(x, y + 1), 50_000)
        yield "kernel growth over 50,000 set_data (MB)", "mpltracker", animate
        for tool, size in zip(("first", "mpltracker"), loop_sizes(), strict=True):
            yield "clear and redraw: 200th recording (kB)", tool, [size]
        for tool, size in zip(("mpltracker", "to_jshtml"), animation_sizes(), strict=True):
            yield "moving line, 200 frames: output (kB)", tool, [size]
    timed = (
        ("everyday cell", everyday, 41),
        ("12 facets", facets, 9),
        ("10,000 calls", small_calls, 9),
    )
    for name, work, repeats in timed:
        rounds = [
            [seconds(work, tool) for tool in ("mpltracker", "inline")] for _ in range(repeats)
        ]
        yield f"{name}: kernel (s)", "mpltracker", [pair[0] for pair in rounds]
        yield f"{name}: kernel (s)", "inline", [pair[1] for pair in rounds]
