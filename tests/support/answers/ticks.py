"""matplotlib's ticks and labels in random views of each kind of axis."""

import json
import warnings

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import dates, ticker

import mpltracker


def _anywhere(rng):
    centre = rng.choice([0, 0, 1, -40, 2460000.5]) * rng.choice([1, 1e-9, 1e6])
    width = (abs(centre) or 1) * 10 ** rng.uniform(-6, 2)
    return centre + width * rng.uniform(-1, 1, 2)


def _small(rng):
    return rng.uniform(-20, 20, 2)


def _positive(rng):
    return 10 ** (rng.uniform(-9, 9) + np.array([0, 10 ** rng.uniform(-1.3, 1.4)]))


def _signed(rng):
    return np.sinh(rng.uniform(-12, 12, 2))


def _shares(rng):
    return np.sort(1 / (1 + 10 ** rng.uniform(-5, 5, 2)))


def _days(rng):
    return rng.uniform(-9000, 22000) + np.array([0, 10 ** rng.uniform(-5.5, 4.5)])


def _recent_days(rng):
    return rng.uniform(9000, 22000) + np.array([0, 10 ** rng.uniform(-4, 3)])


def _with(**tickers):
    return lambda axes: axes.xaxis.set(**tickers)


def _concise_dates(axes):
    axes.xaxis_date()
    axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(axes.xaxis.get_major_locator()))


#: How to set up each kind of x axis, and how to choose limits for it.
KINDS = {
    "linear": (lambda axes: axes.minorticks_on(), _anywhere),
    "linear, in math": (
        lambda axes: axes.ticklabel_format(useMathText=True, scilimits=(-2, 3)),
        _anywhere,
    ),
    "whole numbers": (
        _with(major_locator=ticker.MaxNLocator(5, integer=True, prune="lower")),
        _small,
    ),
    "multiples": (
        _with(major_locator=ticker.MultipleLocator(2.5), minor_locator=ticker.MultipleLocator(0.5)),
        _small,
    ),
    "percent": (_with(major_formatter=ticker.PercentFormatter(4)), _small),
    "printf": (_with(major_formatter=ticker.FormatStrFormatter("%.1f m")), _small),
    "format string": (_with(major_formatter="{x:,.2f}"), _signed),
    "engineering": (_with(major_formatter=ticker.EngFormatter("Hz")), _signed),
    "log": (lambda axes: axes.set_xscale("log"), _positive),
    "log, base 2": (lambda axes: axes.set_xscale("log", base=2), _positive),
    "symlog": (lambda axes: axes.set_xscale("symlog"), _signed),
    "asinh": (lambda axes: axes.set_xscale("asinh"), _signed),
    "logit": (lambda axes: axes.set_xscale("logit"), _shares),
    "dates": (lambda axes: axes.xaxis_date(), _days),
    "dates in a zone": (lambda axes: axes.xaxis_date("Asia/Kolkata"), _recent_days),
    "concise dates": (_concise_dates, _days),
}


def random_views():
    warnings.simplefilter("ignore")
    for name, (prepare, choose_limits) in KINDS.items():
        rng, axes = np.random.default_rng(7), plt.figure().add_subplot()
        prepare(axes)
        views = [_view(axes, choose_limits(rng)) for _ in range(120)]
        yield [name, json.loads(mpltracker.save(figure=axes.figure)), views]


def _view(axes, limits):
    axes.set_xlim(*limits)
    axis, view = axes.xaxis, {"limits": list(axes.get_xlim())}
    for tier, own in (("major", axis.major), ("minor", axis.minor)):
        values = axis.get_ticklocs(minor=tier == "minor")
        shares = (axes.transScale + axes.transLimits).transform(np.column_stack([values, values]))
        ticks = sorted(zip(values, own.formatter.format_ticks(values), shares[:, 0], strict=True))
        view[tier] = [[float(v), text] for v, text, share in ticks if -1e-10 <= share <= 1 + 1e-10]
    return {**view, "offset": axis.major.formatter.get_offset()}
