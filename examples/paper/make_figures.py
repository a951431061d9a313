"""Draws the figures of a small paper about a simulated variable star.

It is an ordinary matplotlib script. README.md shows how it becomes a submission.
"""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

PERIOD = 2.7
FIRST_DAY = 2460400.0
random = np.random.default_rng(1)
Path("figures").mkdir(exist_ok=True)


def model(day):
    return 12 + 3 * np.sin(2 * np.pi * (day - FIRST_DAY) / PERIOD)


day = FIRST_DAY + np.sort(random.uniform(0, 10, 40))
error = random.uniform(0.2, 0.6, day.size)
flux = random.normal(model(day), error)
smooth = np.linspace(day[0], day[-1], 300)

figure, (top, bottom) = plt.subplots(2, layout="constrained")
top.errorbar(day, flux, error, fmt="o", label="Measurements")
top.plot(smooth, model(smooth), label="Model")
top.set(title="(a) Light curve", xlabel="Julian date [d]", ylabel="Flux density [mJy]")
top.legend(loc="lower left")
bottom.hist(flux - model(day), bins=8)
bottom.set(title="(b) Residuals", xlabel="Residual [mJy]", ylabel="Number of nights")
figure.savefig("figures/figure1.pdf")
figure.savefig("figures/figure1.png")

east, north = np.meshgrid(np.linspace(-5, 5, 41), np.linspace(-5, 5, 41))
brightness = 12 * np.exp(-(east**2 + north**2) / 2) + random.normal(0, 0.3, east.shape)

figure, axes = plt.subplots()
image = axes.pcolormesh(east, north, brightness)
axes.set(xlabel="Offset east [arcsec]", ylabel="Offset north [arcsec]", aspect="equal")
figure.colorbar(image, label="Flux density [mJy]")
figure.savefig("figures/figure2.pdf")
