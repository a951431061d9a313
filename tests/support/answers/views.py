"""What matplotlib and astropy do when a view changes. Each answer starts with the recording."""

import matplotlib.pyplot as plt
import numpy as np
from figures import pixels, record
from matplotlib.backend_bases import MouseEvent


def _record_alone(source):
    plt.close("all")
    return record(source)


def turned_by_drags():
    rng = np.random.default_rng(0)
    for style in ("azel", "trackball", "sphere", "arcball") * 3:
        plt.rcParams["axes3d.mouserotationstyle"] = style
        text = _record_alone("plt.axes(projection='3d').view_init(20, 50, 10)")
        axes, canvas = plt.gca(), plt.gcf().canvas
        canvas.draw()
        ends = np.round(axes.transAxes.transform(rng.uniform(0.05, 0.95, (2, 2))))
        for name, end in zip(("button_press_event", "motion_notify_event"), ends, strict=True):
            canvas.callbacks.process(name, MouseEvent(name, canvas, *end, 1))
        places = (ends - axes.transData.transform((0, 0))) / axes.bbox.size
        yield [text, *places.tolist(), [axes.elev, axes.azim, axes.roll]]


def normed(values, limits):
    norms = ["Normalize()", "LogNorm()", "SymLogNorm(3, 2, base=2)", "AsinhNorm(4)"]
    for norm in (*norms, "PowerNorm(0.3)", "CenteredNorm(3)", "TwoSlopeNorm(3)"):
        text = _record_alone(f"plt.imshow([[1, 9]], norm=plt.matplotlib.colors.{norm})")
        plt.clim(*limits)
        yield [text, plt.gci().norm(values).tolist()]


def stretched(limits):
    """Give some values, and the position of each one's colour in a palette of 256."""
    values = np.random.default_rng(0).uniform(-3, 7, 300)
    for stretch in ("linear", "sqrt", "log", "asinh", "sinh"):
        text = _record_alone(
            "from astropy.visualization import simple_norm\n"
            f"plt.imshow([[1, 9]], norm=simple_norm(np.arange(9), {stretch!r}))"
        )
        plt.clim(*limits)
        yield [text, values.tolist(), np.floor(plt.gci().norm(values) * 256).clip(-1, 256).tolist()]


def sky_at_pixels():
    text, axes = record("import gestures; gestures.sky_axes()"), plt.gca()
    places = np.random.default_rng(0).uniform(-900, 1500, (300, 2))
    world = axes.wcs.wcs_pix2world(axes.transData.inverted().transform(places), 0)
    return [text, places.tolist(), world.tolist()]


def pixel_of_place(sources):
    """Each source sets ``ax``, and ``place`` to a position in its data."""
    for source in sources:
        text = _record_alone(source + "; ax.place = place")
        pixels(plt.gcf())
        yield [text, plt.gca().transData.transform(plt.gca().place).tolist()]
