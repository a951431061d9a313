"""Figures, each with a gesture and with what matplotlib makes of that gesture."""

import matplotlib.pyplot as plt
import numpy as np
from astropy.wcs import WCS
from figures import pixels
from matplotlib import colors, dates
from matplotlib.animation import FuncAnimation

import mpltracker

X, Y = np.meshgrid(*[np.linspace(-3, 3, 20)] * 2)
Z = np.sin(X) * np.cos(Y)


def dragged(axes, low=(0.2, 0.3), high=(0.7, 0.8)):
    """Return a shift-drag, measured from the upper left, and the limits that it spans."""
    pixels(axes.figure)
    corners = np.round(axes.transAxes.transform([low, high]))
    places = [[x, axes.figure.bbox.height - y] for x, y in corners.tolist()]
    return {"drag": places}, axes.transData.inverted().transform(corners).T


def zoomed(axes):
    gesture, (x, y) = dragged(axes)
    yield gesture
    axes.set(xlim=x, ylim=y)


def recolored(mappable, **options):
    gesture, (_, limits) = dragged(plt.colorbar(mappable, **options).ax)
    yield gesture
    mappable.set_clim(*limits)


def solids():
    axes = plt.axes(projection="3d", xlabel="Length [m]", zlabel="z")
    axes.plot_surface(X, Y, Z, cmap="magma")
    axes.scatter(X[::4, ::4], Y[::4, ::4], 2, s=90)
    axes.bar3d(4, 0, -1, 1, 1, 2)
    axes.plot(X[0], Z[3], 3, "r-o")
    axes.text(0, 0, 4, "along x", "x")
    yield {"keys": ["ArrowRight"] * 7 + ["ArrowDown"] * 3}
    axes.view_init(axes.elev - 45, axes.azim + 105)


def power_image():
    yield from recolored(plt.imshow(Z + 1, norm=colors.PowerNorm(0.5)), label="Flux")


def symlog_mesh():
    yield from recolored(plt.pcolormesh(Z * 99, norm=colors.SymLogNorm(1)), extend="both")


def dated_colorbar():
    days = dates.date2num(np.datetime64("2024-01-01") + np.arange(20) * 9)
    points = plt.scatter(X[0], Z[3], 200, days)
    yield from recolored(points, ticks=dates.MonthLocator(), format=dates.DateFormatter("%B %Y"))


def colored_surface():
    yield from recolored(plt.axes(projection="3d").plot_surface(X, Y, Z, cmap="magma"))


def sky_axes():
    wcs = WCS(naxis=2)
    wcs.wcs.ctype, wcs.wcs.crval, wcs.wcs.crpix = ["RA---TAN", "DEC--TAN"], [0.1, 62], [9, 11]
    wcs.wcs.cdelt, wcs.wcs.crota = [-0.05, 0.05], [0, 20]
    axes = plt.axes(projection=wcs)
    axes.imshow(Z, origin="lower", aspect="auto")
    return axes


def sky():
    axes = sky_axes()
    axes.grid(color="w", lw=2)
    yield from zoomed(axes)


def cube_axes():
    wcs = WCS(naxis=3)
    wcs.wcs.ctype, wcs.wcs.cunit = ["RA---TAN", "DEC--TAN", "VRAD"], ["deg", "deg", "m/s"]
    wcs.wcs.crval, wcs.wcs.crpix, wcs.wcs.cdelt = [50, 30, 9e3], [4, 9, 1], [-0.05, 0.05, 3e3]
    axes = plt.axes(projection=wcs, slices=(3, "y", "x"))
    axes.imshow(Z, origin="lower", aspect="auto")
    axes.coords[2].set_format_unit("km/s")
    axes.coords[2].set_axislabel("Velocity")
    return axes


def slice_of_a_cube():
    yield from zoomed(cube_axes())


def whole_sky_axes():
    wcs = WCS(naxis=2)
    wcs.wcs.ctype, wcs.wcs.crpix, wcs.wcs.cdelt = ["GLON-AIT", "GLAT-AIT"], [10, 10], [-17, 9]
    axes = plt.axes(projection=wcs)
    axes.imshow(Z, origin="lower", aspect="auto")
    return axes


def under_shared_labels():
    axes = plt.subplots(1, 2)[1][0]
    axes.plot(X[0], Z[3], "o-")
    plt.gcf().add_subplot(frameon=False, xticks=[], yticks=[])
    yield from zoomed(axes)


def ticked_line_and_labelled_bars():
    plt.plot(
        [0, 3], [0, 4], path_effects=[plt.matplotlib.patheffects.withTickedStroke(linewidth=2)]
    )
    plt.bar_label(plt.bar([1, 2], [2, 4], color="y"), label_type="center", size=25)
    yield from zoomed(plt.gca())


def moving_line(frames=9, points=20):
    x = np.linspace(0, 6, points)
    [line] = plt.plot(x, np.sin(x), "o-")
    plt.ylim(-1.1, 1.1)

    def step(frame):
        line.set_ydata(np.sin(x + frame))
        plt.title(f"t = {frame}")

    return FuncAnimation(plt.gcf(), step, frames, interval=50), step


def animation():
    movie, step = moving_line()
    yield {"frame": 4, "shown": movie}
    step(4)


CASES = (
    solids,
    power_image,
    symlog_mesh,
    dated_colorbar,
    colored_surface,
    sky,
    slice_of_a_cube,
    under_shared_labels,
    ticked_line_and_labelled_bars,
    animation,
)


def write_case(case, folder):
    """Write a case's page, with Agg's pictures before and after, and return its gesture."""
    plt.close("all")
    stem = f"{folder}/{case.__name__}"
    with mpltracker.track() as tracker:
        steps = case()
        gesture = next(steps)
        plt.imsave(f"{stem}.before.png", pixels(plt.gcf()))
        mpltracker.write_html(tracker.save(figure=gesture.pop("shown", None)), f"{stem}.html")
    next(steps, None)
    plt.imsave(f"{stem}.after.png", pixels(plt.gcf()))
    return {"stem": stem, **gesture}
