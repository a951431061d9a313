"""Figures that several tests draw, and ways to compare them."""

import json
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg

import mpltracker

FIXTURES = Path(__file__).parent.parent / "fixtures"

#: Programs whose calls alone draw the same figure again.
PROGRAMS = {
    "lines": """
t = np.linspace(0, 6, 80)
plt.plot(t, np.sin(t), "r--o", t, np.ma.masked_less(np.cos(t), -0.5), lw=3, markevery=9)
plt.axvspan(2, 3, alpha=0.3)
plt.annotate("peak", (3, 0.2), (4, 0.4), arrowprops={"arrowstyle": "->"})
plt.legend(["one", r"$\\sqrt{\\alpha_2}$"], loc=1); plt.title("Größe"); plt.grid()""",
    "log and errors": """
ax = plt.subplots()[1]
ax.errorbar([1, 10, 100, 300], [1e2, 2e3, 1e3, 1e4], [30, 500, 400, 2e3], fmt="s-", capsize=4)
ax.set(xscale="log", yscale="log", xlabel="Time [s]"); ax.spines["top"].set_visible(False)
ax.twinx().plot([1, 300], [0, 1], "g:", lw=2)""",
    "bars in a style": """
plt.style.use("ggplot")
plt.bar(["a", "b", "c", "d", "e"], [3, 1, 4, 1, 5], hatch="//", edgecolor="k")
plt.fill_between([0, 2, 4], [1, 3, 2], alpha=0.5)""",
    "grids": """
fig, (a, b) = plt.subplots(1, 2, width_ratios=[3, 1], layout="constrained")
z = np.add.outer(np.sin(np.arange(12) / 2), np.cos(np.arange(16) / 3))
fig.colorbar(a.imshow(z, cmap="magma"), label="T (K)"); a.contour(z, colors="w")
b.pcolormesh(z[:4, :3])""",
    "scatter and dates": """
days = np.datetime64("2024-01-01") + np.arange(40) * 9
plt.scatter(days, np.sin(np.arange(40.0)), np.arange(40) * 6, np.arange(40), alpha=0.7)
plt.gcf().autofmt_xdate()""",
    "polar and 3D": """
t = np.linspace(0, 9, 60)
plt.subplot(121, projection="polar").plot(t, t)
plt.subplot(122, projection="3d").plot(np.sin(t), t, t)""",
    "triangles": """
import matplotlib.tri
mesh = matplotlib.tri.Triangulation([0, 1, 2, 1, 0], [0, 0, 1, 2, 1])
mesh.set_mask([True] + [False] * (len(mesh.triangles) - 1))
plt.tripcolor(mesh, [1, 2, 3, 4, 5]); plt.colorbar(plt.cm.ScalarMappable(), ax=plt.gca())""",
    "seaborn": """
import seaborn as sns
sns.set_theme()
rng = np.random.default_rng(0)
data = {"mass": rng.normal(size=200), "kind": ["p", "q"] * 100}
sns.histplot(data, x="mass", hue="kind", kde=True)
plt.scatter([0, 1], [5, 9], c=[0, 1])""",
}

#: Programs whose arguments are hard to store. Their calls alone draw the same figure again, too.
VALUES = {
    "order and type": """
ax = plt.subplots()[1]
ax.plot(np.arange(30) ** 2, "o-", markevery=1.0, color=(1.0, 0.0, 0.0))
ax.plot([1.0, 2.5, 1e-7, np.nan], "s", markevery=(0.0, 0.1), zorder=1e22)
ax.set(xticks=[0, 10, 50], xlim=(0, 20), ylim=(0, 900.0), title="It's \\"α\\"\\n\\xa0")""",
    "helpers": """
from matplotlib import dates, patches, patheffects, scale, ticker
ax = plt.subplots()[1]
ax.plot([1, 40], [1, 9]); ax.set_yscale(scale.LogScale(ax.yaxis, base=2))
ax.yaxis.set_major_formatter(ticker.NullFormatter())
ax.yaxis.set_minor_locator(ticker.NullLocator())
ax.xaxis.set_major_locator(dates.WeekdayLocator(dates.TU))
arrow = patches.ArrowStyle("->", head_length=1), patches.ConnectionStyle("Arc3", rad=0.3)
ax.annotate(
    "a", (5, 2), (20, 4), arrowprops=dict(zip(["arrowstyle", "connectionstyle"], arrow)),
    bbox={"boxstyle": patches.BoxStyle("Round", pad=0.5)},
    path_effects=[patheffects.Stroke(linewidth=3, foreground="y"), patheffects.Normal()],
)""",
    "zones and spans": """
import datetime, zoneinfo
zone = zoneinfo.ZoneInfo("Asia/Tokyo")
start = datetime.datetime(2024, 3, 1, tzinfo=zone)
plt.bar([start, start + datetime.timedelta(1)], [1, 2], datetime.timedelta(hours=5))
plt.gca().xaxis_date(zone); plt.axvline(datetime.date(2024, 3, 2))""",
    "axisartist": """
from mpl_toolkits import axisartist
ax = plt.figure().add_subplot(axes_class=axisartist.HostAxes)
ax.axis["zero"] = ax.new_floating_axis(nth_coord=0, value=1.5)
ax.axis["zero"].label.set_text("mid"); ax.plot([1, 2])""",
    "a grid under one colorbar": """
fig, axes = plt.subplots(2, 2)
colors = plt.matplotlib.colors.ListedColormap(["r", "g", "b"])
axes[0, 1].imshow(np.arange(12_000, dtype="f4").reshape(100, -1), plt.cm.magma)
fig.colorbar(axes[0, 0].imshow(np.ma.masked_equal(np.eye(5), 1), colors), ax=axes)""",
    "frames and units": """
import astropy.units as u, pandas as pd
from astropy.visualization import quantity_support
frame = pd.DataFrame({"a": np.arange(20.0), "b": np.arange(20) % 7})
plt.subplot(121).plot(frame); plt.scatter(frame.a, frame.b)
with quantity_support():
    plt.subplot(122).plot([1, 2] * u.km); plt.axhline(1500 * u.m)""",
    "astropy's norms": """
from astropy import visualization as av
z, axes = np.arange(60.0).reshape(6, -1) ** 2, plt.subplots(2, 2)[1].flat
plt.colorbar(axes[0].imshow(z, norm=av.simple_norm(z, "log", percent=90)))
axes[1].imshow(z, norm=av.ImageNormalize(interval=av.PercentileInterval(80), stretch=av.SqrtStretch()))
axes[2].imshow(z, norm=av.ImageNormalize(interval=av.ZScaleInterval(contrast=0.9), clip=True))
axes[3].imshow(z, norm=av.ImageNormalize(z, stretch=av.AsinhStretch(0.2) + av.LinearStretch(0.5)))""",
    "long lists of small things": """
import datetime
rng, (a, b, c) = np.random.default_rng(0), plt.subplots(3)[1]
places = rng.random((300, 2))
points = a.scatter(*places.T, c=[tuple(row) for row in rng.random((300, 3)).tolist()])
shapes = [plt.matplotlib.path.Path.unit_regular_star(n) for n in (3, 5)]
points.set_paths([shapes[n % 2] for n in range(300)]); a.scatter(0.5, 0.5, marker="")
b.add_collection(plt.matplotlib.collections.LineCollection([rng.random((2 + n % 3, 2)) for n in range(300)], lw=0.2))
c.plot([datetime.datetime(2024, 1, 1) + datetime.timedelta(hours=n) for n in range(300)], places.tolist())""",
    "a subclass that changes nothing": """
class Shapes(plt.matplotlib.collections.PolyCollection):
    pass
plt.gca().add_collection(Shapes([[(0, 0), (1, 0), (0, 1)]], color="g"))""",
    "ticks that a draw made": """
plt.plot([1, 2]); plt.gcf().canvas.draw()
plt.gca().xaxis.majorTicks[3].tick1line.set_visible(False)
plt.setp(plt.gca().yaxis.get_majorticklines(), visible=False)""",
    "axes_grid1": """
from mpl_toolkits import axes_grid1
grid = axes_grid1.ImageGrid(plt.figure(), 121, (1, 1), cbar_mode="single")
grid.cbar_axes[0].colorbar(grid[0].imshow(np.eye(3))).set_ticks([0, 1])
host = axes_grid1.host_subplot(122, xlim=(0, 2), ylim=(0, 2))
host.get_aux_axes(viewlim_mode="equal").plot([0, 1], scalex=False, scaley=False)""",
    "sketched, with a handler": """
plt.xkcd(); plt.rcParams["font.family"] = "DejaVu Sans"
handler = plt.matplotlib.legend_handler.HandlerTuple(ndivide=None)
plt.legend([tuple(plt.plot([1, 2], [[1, 2], [2, 1]]))], ["both"], handler_map={tuple: handler})""",
    "colour codes": """
import seaborn as sns
sns.set_color_codes("pastel"); plt.plot([1, 2], "g", lw=9); plt.bar(1, 1, color="r")""",
    "pandas months": """
import pandas as pd
pd.Series(np.arange(40.0), pd.date_range("2020", periods=40, freq="MS")).plot()""",
}

_MANY = "rng = np.random.default_rng(0); x = np.arange(2e5); y = rng.normal(size=len(x)).cumsum()"
#: Programs with more points than the viewer draws one by one.
LARGE = {
    "gaps and spikes on log axes": f"""{_MANY}
z = np.exp(y / 200); z[300:900] = np.nan; z[[9_000, 60_001]] = 90, 0.01; z[5] = np.inf; z[2000] = -1
plt.loglog(x, z, lw=2)""",
    "unsorted and see-through": f"""{_MANY}
plt.plot(rng.normal(size=len(x)).cumsum(), y, alpha=0.6)""",
    "dashed": f"""{_MANY}
plt.plot(x, np.sin(x / 3e4) + rng.uniform(size=len(x)), ":", lw=0.8)""",
    "arrows that start at a box": """
plt.plot([0, 10], [0, 10], "w")
plt.annotate("far", (5.5, 5.5), (0.1, 0.9), textcoords="axes fraction", arrowprops=dict(shrink=0.2, color="k"))
plt.annotate("a wide label that turns", (4, 4), (0.3, 0.3), textcoords="axes fraction", size=15, arrowprops=dict(arrowstyle="->", lw=3))""",
    "a noisy band": f"""{_MANY}
plt.fill_between(x, y - 30 - 9 * rng.normal(size=len(x)), y + 30, alpha=0.6)
plt.fill_between(x, y + 90, y + 99 + rng.normal(size=len(x)), color="r", where=abs(x - 5e4) > 9e3)""",
    "many error bars": f"""{_MANY}
plt.errorbar(*rng.normal(size=(2, len(x))), 0.2, 0.1, fmt="none", alpha=0.05)
plt.vlines(x / 2e4, 4, 4 + rng.exponential(0.2, len(x)), "g", lw=1)""",
    "many segments": f"""{_MANY}
from matplotlib.collections import LineCollection
points = np.c_[x, y]
plt.gca().add_collection(LineCollection(np.stack([points[:-2:2], points[2::2]], 1), array=x[:-2:2]))
walks = [np.c_[x[::200], 200 + rng.normal(0, 4, len(x[::200])).cumsum()] for _ in range(200)]
plt.gca().add_collection(LineCollection(walks, colors=["r", "k"], alpha=0.2, lw=0.7)); plt.autoscale()""",
    "points of many colours": f"""{_MANY}
a, b = rng.standard_t(9, size=(2, len(x))); a[7] = np.nan
plt.scatter(a, b, rng.uniform(9, 40, len(x)), a * b, alpha=0.4, lw=0, vmin=-4, vmax=4)""",
    "a large image": """
z = np.random.default_rng(0).normal(size=(2001, 2503)).cumsum(0).astype("f4").round()
z[500:900, 100:1500] = np.nan; z[::200] = 150
plt.imshow(z, interpolation_stage="rgba")""",
}


def draw(source):
    exec(source, {"__name__": "__main__", "plt": plt, "np": np})


def record(source, **options):
    """Return the JSON text of what a program draws. Its figures stay open."""
    with mpltracker.track() as tracker:
        draw(source)
    return tracker.save(**options)


def recorded_with_picture(source, **options):
    import seaborn

    with plt.rc_context():
        text = record(source, **options)
        expected = pixels(plt.gcf())
    plt.close("all")
    seaborn.set_color_codes("reset")
    return text, expected


def calls(text):
    return [call for call in json.loads(text)["calls"] if call["func"]]


def pixels(figure):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.array(canvas.buffer_rgba())


def differing(one, other):
    return int((one != other).any(axis=2).sum())


def write_page_and_pictures(source, folder):
    """Write a figure's page, and Agg's pictures of it as it is and with its first Axes zoomed.

    Return the corners of the zoom box, measured from the upper left, if that Axes is flat.
    """
    with plt.rc_context():
        mpltracker.write_html(record(source), f"{folder}/page.html")
        figure = plt.gcf()
        plt.imsave(f"{folder}/first.png", pixels(figure))
        box = figure.axes[0].bbox.frozen()
        corners = np.round([box.p0 + box.size / 5, box.p0 + box.size * 0.7])
        flat = figure.axes[0].name == "rectilinear"
        figure.set_layout_engine("none")
        for axes in figure.axes if flat else ():
            if legend := axes.get_legend():
                legend.set_loc(tuple((legend.get_window_extent().p0 - box.p0) / box.size))
        twins = [axes for axes in figure.axes if flat and axes.bbox.bounds == box.bounds]
        for axes, (x, y) in [(a, a.transData.inverted().transform(corners).T) for a in twins]:
            axes.set(xlim=x, ylim=y)
        # The viewer moves a y label away from wider tick labels, but never closer.
        label = figure.axes[0].yaxis.label
        place = label.get_position()
        pixels(figure)
        if flat and label.get_position()[0] > place[0]:
            figure.axes[0].yaxis.set_label_coords(*place, label.get_transform())
        plt.imsave(f"{folder}/zoomed.png", pixels(figure))
    plt.close("all")
    return [[x, figure.bbox.height - y] for x, y in corners.tolist()] if flat else None


def distance(one, other):
    """Return the largest difference between two pictures' local mean colours, from 0 to 1."""
    from scipy.ndimage import gaussian_filter

    a, b = (plt.imread(file)[..., :3] for file in (one, other))
    return float(np.abs(gaussian_filter(a - b, (3, 3, 0))).max())
