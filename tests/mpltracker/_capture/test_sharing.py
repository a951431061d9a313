import matplotlib.pyplot as plt
import pytest
from figures import PROGRAMS, draw, pixels
from IPython.core.pylabtools import select_figure_formats
from matplotlib.layout_engine import ConstrainedLayoutEngine

import mpltracker

FACETS = "fig, axs = plt.subplots(2, 2, sharex=True, layout='{}'); fig.suptitle('T')\nfor ax in axs.flat: ax.plot([1e6, 1e6 + 1], [0, 1e-7]); ax.set_title('t')"
COLORBARS = """
fig, axs = plt.subplots(1, 2, layout={!r})
fig.colorbar(axs[0].imshow([[1e6, 2e6]]), extend="both", label="T")
fig.colorbar(axs[1].contourf([[1, 2], [3, 5]]), location="top", shrink=0.6, drawedges=True)"""
SOURCES = {
    **PROGRAMS,
    **{name: FACETS.format(name) for name in ("constrained", "tight")},
    **{f"colorbars, {name}": COLORBARS.format(name) for name in (None, "compressed", "tight")},
}


def shown_twice(shell, source, formats, *, recorded):
    """Return the pictures of two displays, and the pixels that the figure has after them."""
    select_figure_formats(shell, formats)
    with plt.rc_context():
        if recorded:
            mpltracker.load_ipython_extension(shell)
        draw(source)
        pictures = [shell.display_formatter.format(plt.gcf())[0]["image/png"] for _ in range(2)]
        mpltracker.unload_ipython_extension(shell)
        pictures.append(pixels(plt.gcf()).tobytes())
    plt.close("all")
    return pictures


@pytest.mark.parametrize(
    ("name", "formats"),
    [
        *((name, {"png"}) for name in SOURCES),
        ("constrained", {"retina"}),
        ("constrained", {"png", "pdf"}),
    ],
)
def test_the_png_is_exactly_matplotlibs(shell, name, formats):
    plain, recorded = (
        shown_twice(shell, SOURCES[name], formats, recorded=on) for on in (False, True)
    )
    assert plain == recorded


@pytest.mark.parametrize("name", ["constrained", "colorbars, compressed"])
def test_a_figure_is_laid_out_once(name, shell, monkeypatch):
    runs, execute = [], ConstrainedLayoutEngine.execute
    monkeypatch.setattr(
        ConstrainedLayoutEngine, "execute", lambda *args: runs.append(execute(*args))
    )
    shown_twice(shell, SOURCES[name], {"png"}, recorded=True)
    assert len(runs) == 3


def test_a_layout_that_fails_still_warns(shell):
    with pytest.warns(UserWarning, match="constrained_layout not applied"):
        select_figure_formats(shell, {"png"})
        mpltracker.load_ipython_extension(shell)
        figure, axes = plt.subplots(figsize=(0.5, 0.5), layout="constrained")
        axes.set_ylabel("wide", size=90)
        shell.display_formatter.format(figure)
    mpltracker.unload_ipython_extension(shell)
