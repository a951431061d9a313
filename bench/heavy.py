"""Kernel time and output size of ordinary heavy cells, with the extension and without."""

import gc
import json
import time
import warnings

import matplotlib.pyplot as plt
from kernel import shell, using

START = """
import matplotlib.pyplot as plt, numpy as np, pandas as pd, seaborn as sns
rng = np.random.default_rng(0)
gx, gy = np.meshgrid(np.linspace(0, 8, 1000), np.linspace(0, 3, 1000))
frame = pd.DataFrame(rng.normal(size=(500, 5)), columns=list("abcde"))
frame["k"] = rng.choice(list("xyz"), 500)
samples = rng.normal(size=10**6)
"""
CELLS = {
    "small": "plt.plot(samples[:200]); plt.xlabel('Time (s)'); plt.title('A line')",
    "decision regions": "z = (np.sin(gx) > gy - 1.5) * 1; plt.contourf(gx, gy, z); plt.contour(gx, gy, z)",
    "histogram of 10⁶": "plt.hist(samples, 100)",
    "2,000 short lines": "for x, y in samples[:4000].reshape(-1, 2): plt.plot([x, x + 0.1], [y, y], 'k')",
    "500 annotations": "for k, xy in enumerate(rng.uniform(size=(500, 2))): plt.annotate(str(k), xy)",
    "annotated heat map": "sns.heatmap(samples[:400].reshape(20, 20), annot=True)",
    "pair plot": "sns.pairplot(frame, hue='k')",
    "25 small images": "for ax in plt.subplots(5, 5)[1].flat: ax.imshow(rng.uniform(size=(28, 28)))",
    "300 bars": "frame.a[:300].plot.bar()",
    "spectrogram": "plt.specgram(samples[:300000], Fs=44100)",
    "surface": "plt.axes(projection='3d').plot_surface(gx, gy, np.sin(gx) * gy, cmap='viridis')",
}


def run(cell, names, tool):
    """Return a cell's seconds, and the kilobytes of its output."""
    with using("inline" if tool == "inline" else "mpltracker"):
        if tool != "inline":
            shell.run_line_magic("config", f"MPLTrackerDisplay.compact = {tool == 'compact'}")
        gc.collect()
        start = time.process_time()
        exec(cell, names)
        bundle = shell.display_formatter.format(plt.gcf())[0]
        return time.process_time() - start, len(json.dumps(bundle)) / 1000


def measurements():
    warnings.simplefilter("ignore")
    names = {}
    exec(START, names)
    for name, cell in CELLS.items():
        # This also fills matplotlib's caches and ours.
        for tool in ("inline", "mpltracker", "compact"):
            yield f"{name}: output (kB)", tool, [run(cell, names, tool)[1]]
        rounds = [[run(cell, names, t)[0] for t in ("mpltracker", "inline")] for _ in range(5)]
        for tool, seconds in zip(("mpltracker", "inline"), zip(*rounds, strict=True), strict=True):
            yield f"{name}: kernel (s)", tool, seconds
