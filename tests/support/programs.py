"""Seeded random plotting programs in the interpreter's vocabulary."""

import json
import random

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import collections, colors, patches

import mpltracker


def recorded(draw):
    """Return the document of whatever a function draws."""
    with mpltracker.track() as tracker:
        draw()
    document = json.loads(tracker.save())
    plt.close("all")
    return document


def run(source):
    return recorded(lambda: exec(source, {"plt": plt, "np": np}))


def random_program(seed):
    choose, rng = random.Random(seed).choice, np.random.default_rng(seed)
    count = choose([5, 9, 30])
    x = np.sort(rng.uniform(1, 50, count)) * choose([1, 1, 1e-3, 1e4])
    y = rng.uniform(1, 9, count) * choose([1, 1, 100, 1e-6])
    grid = rng.normal(size=(5, 7)).cumsum(axis=1)

    def color():
        return choose(["r", "C3", "#12ab9f", "0.4", (0.1, 0.5, 0.9), "tab:olive", "xkcd:sky blue"])

    def label():
        return choose([None, "one", "Two things", r"$\alpha_1$"])

    def shapes(ax):
        ax.add_patch(patches.Rectangle((x[0], y[0]), x[1], y[1], color=color(), alpha=0.5))
        ax.add_patch(patches.Polygon(np.column_stack([x, y])[:3], fill=False, ec=color()))
        ax.add_collection(collections.LineCollection([np.column_stack([x, y])], colors=[color()]))
        ax.autoscale_view()

    def colored(ax, mappable):
        if choose([True, False]):
            ax.figure.colorbar(mappable, ax=ax, label="Depth [km]", shrink=choose([1, 0.7]))

    positive = [
        lambda ax: ax.plot(x, y, choose(["", "o", "r--", "k:s", "C2^-."]), label=label()),
        lambda ax: ax.plot(y, lw=3, c=color(), marker="D", mfc="none", alpha=0.6),
        lambda ax: ax.plot(x, np.column_stack([y, 2 * y]), ls="dashed"),
        lambda ax: ax.step(x, y, where=choose(["pre", "mid", "post"]), label=label()),
        lambda ax: ax.scatter(x, y, s=choose([None, 80, np.arange(count) + 5]), label=label()),
        lambda ax: colored(ax, ax.scatter(x, y, c=y, cmap=choose(["plasma", "RdBu_r"]))),
        lambda ax: colored(ax, ax.scatter(x, y, c=x, norm=colors.LogNorm())),
        lambda ax: ax.errorbar(x, y, y / 9, choose([None, x / 20]), "o", capsize=choose([0, 4])),
        lambda ax: ax.errorbar(x, y, [y / 9, y / 5], uplims=y > np.median(y), label=label()),
        lambda ax: ax.fill_between(x, y / 2, y, color=color(), alpha=0.3, label=label()),
        lambda ax: ax.fill_betweenx(y, x / 2, x, where=x > x[1]),
        lambda ax: ax.fill(x, y, label=label()),
        lambda ax: ax.hlines(y, x / 2, x, colors=color(), linestyles="dotted"),
        lambda ax: ax.vlines(x, y / 2, y),
        shapes,
    ]
    others = [
        lambda ax: ax.bar(np.arange(count), y, yerr=choose([None, y / 9]), label=label()),
        lambda ax: ax.barh(list("abcde"), y[:5], left=y[0], color=color(), edgecolor="k"),
        lambda ax: ax.hist(x, choose([4, "auto"]), density=choose([True, False]), label=label()),
        lambda ax: ax.hist([x, x / 2], stacked=choose([True, False]), cumulative=choose([0, 1])),
        lambda ax: ax.hist(x, histtype=choose(["step", "stepfilled"]), color=color()),
        lambda ax: ax.stairs(y[1:], x, fill=choose([True, False]), label=label()),
        lambda ax: ax.stem(x, y - y.mean(), label=label()),
        lambda ax: ax.stackplot(x, y, y[::-1], labels=["low", "high"]),
        lambda ax: ax.plot(np.datetime64("2023-11-05") + (np.arange(count) * choose([1, 40])), y),
        lambda ax: colored(ax, ax.imshow(grid, origin=choose(["lower", "upper"]), vmax=2)),
        lambda ax: colored(ax, ax.imshow(grid, extent=(1, 5, -2, 2), aspect="auto", cmap="gray")),
        lambda ax: colored(ax, ax.pcolormesh(np.arange(7) ** 2, np.arange(5), grid)),
        lambda ax: colored(ax, ax.contourf(grid, choose([4, 9]))),
        lambda ax: ax.contour(np.arange(7) / 3, np.arange(5), grid, colors=choose([None, "k"])),
    ]
    decorations = [
        lambda ax: ax.set_title("A title", fontsize=choose([9, "x-large"])),
        lambda ax: ax.set(xlabel="Time (s)", ylabel=r"$F_\nu$ [mJy]"),
        lambda ax: ax.grid(True, linestyle=":", color=color()),
        lambda ax: ax.legend(loc=choose(["best", "lower left", 9]), ncols=choose([1, 2])),
        lambda ax: ax.invert_yaxis(),
        lambda ax: ax.set_ylim(top=ax.get_ylim()[1] * 2),
        lambda ax: ax.axhline(y[0], color=color()),
        lambda ax: ax.text(0.1, 0.9, "note", transform=ax.transAxes, ha="center", rotation=20),
        lambda ax: ax.tick_params(direction="in", labelsize=8, top=True),
        lambda ax: ax.minorticks_on(),
        lambda ax: ax.margins(0.2),
        lambda ax: plt.setp(ax.lines, linewidth=4),
        lambda ax: ax.spines["top"].set_visible(False),
    ]

    def draw():
        style = choose([{}, {}, {"font.size": 13, "lines.linewidth": 2.5, "axes.grid": True}])
        with plt.rc_context(style):
            figure = plt.figure(figsize=choose([(6.4, 4.8), (9, 5)]))
            cells = figure.add_gridspec(choose([1, 2]), 2, width_ratios=[choose([1, 2]), 1])
            for ax in (figure.add_subplot(cells[:, 0]), figure.add_subplot(cells[0, 1])):
                if choose([True, False]):
                    for _ in range(choose([1, 2, 3])):
                        choose(positive)(ax)
                    ax.set_yscale(choose(["linear", "linear", "log"]))
                else:
                    choose(others)(ax)
                for _ in range(3):
                    choose(decorations)(ax)
            draw.document = json.loads(mpltracker.save(figure=figure, stop_intercept=False))

    recorded(draw)
    return draw.document
