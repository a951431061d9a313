"""Describes an axis' scale so that the browser can apply it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from matplotlib import scale
from matplotlib.axis import Axis
from matplotlib.transforms import IdentityTransform, Transform

from .._document.arrays import Array
from .._document.generated import resolved

_SAMPLES_PER_VIEW = 256
_VIEWS_EACH_SIDE = 2


@dataclass
class AxisScale:
    description: resolved.Scale
    forward: Callable[[Array], Array]
    inverse: Callable[[Array], Array]


def describe_scale(axis: Axis) -> AxisScale | None:
    """Return None for a scale that does not rise or fall steadily across the view."""
    transform = axis.get_transform()
    forward, inverse = _function(transform), _function(transform.inverted())
    if type(transform) is IdentityTransform:
        return LINEAR
    if description := describe_transform(transform):
        return AxisScale(description, forward, inverse)
    return _sampled(forward, inverse, np.array(axis.get_view_interval(), float))


def describe_transform(transform: Transform) -> resolved.Scale | None:
    """Describe the transform of a scale that the browser has by name."""
    kind = type(transform)
    if kind in (scale.LogTransform, scale.LogitTransform):
        masks = not np.isfinite(_function(transform)(np.array([-1.0]))).all()
        return {"kind": "log" if kind is scale.LogTransform else "logit", "masks": masks or None}
    if type(transform) is scale.SymmetricalLogTransform:
        base, threshold, stretch = transform.base, transform.linthresh, transform.linscale
        return {"kind": "symlog", "base": base, "threshold": threshold, "stretch": stretch}
    if type(transform) is scale.AsinhTransform:
        return {"kind": "asinh", "width": transform.linear_width}
    return None


def use_scale(set_scale: Callable[..., None], described: resolved.Scale) -> None:
    """Make a described scale again, with an Axes' ``set_xscale`` or ``set_yscale``."""
    if described["kind"] == "sampled":
        pair = np.asarray(described["values"]), np.asarray(described["scaled"])
        set_scale("function", functions=(_interpolation(*pair), _interpolation(*pair[::-1])))
    elif described["kind"] == "symlog":
        base, threshold, stretch = described["base"], described["threshold"], described["stretch"]
        set_scale("symlog", base=base, linthresh=threshold, linscale=stretch)
    elif described["kind"] == "asinh":
        set_scale("asinh", linear_width=described["width"])
    else:
        set_scale(described["kind"])


LINEAR = AxisScale({"kind": "linear"}, np.asarray, np.asarray)


def _function(transform: Transform) -> Callable[[Array], Array]:
    def apply(values: Array) -> Array:
        result = transform.transform(np.array(values, float).reshape(-1, 1))
        return np.asarray(np.ma.filled(result, np.nan), float).reshape(-1)

    return apply


def _sampled(
    forward: Callable[[Array], Array], inverse: Callable[[Array], Array], limits: Array
) -> AxisScale | None:
    first = _SAMPLES_PER_VIEW * _VIEWS_EACH_SIDE
    last = first + _SAMPLES_PER_VIEW
    low, high = forward(limits)
    scaled = low + (high - low) * (np.arange(last + first + 1) - first) / _SAMPLES_PER_VIEW
    values = inverse(scaled)
    values[[first, last]] = limits
    # The user's inverse may be approximate; matplotlib places things by the forward function.
    scaled = forward(values)
    steady = (np.diff(values) * (limits[1] - limits[0]) > 0) & (np.diff(scaled) * (high - low) > 0)
    steady &= np.isfinite(np.diff(values)) & np.isfinite(np.diff(scaled))
    if not steady[first:last].all():
        return None
    breaks = np.flatnonzero(~steady)
    start = breaks[breaks < first].max(initial=-1) + 1
    stop = breaks[breaks >= last].min(initial=len(steady)) + 1
    values, scaled = values[start:stop], scaled[start:stop]
    straight = _interpolation(limits, np.array([low, high]))(values)
    if np.allclose(straight, scaled, rtol=0, atol=1e-9 * abs(high - low)):
        return AxisScale({"kind": "linear"}, np.asarray, np.asarray)
    if values[0] > values[-1]:
        values, scaled = values[::-1], scaled[::-1]
    description: resolved.Scale = {"kind": "sampled", "values": values, "scaled": scaled}
    return AxisScale(description, _interpolation(values, scaled), _interpolation(scaled, values))


def _interpolation(xs: Array, ys: Array) -> Callable[[Array], Array]:
    """Return the polyline through the points, with its end pieces extended."""
    if xs[0] > xs[-1]:
        xs, ys = xs[::-1], ys[::-1]

    def apply(values: Array) -> Array:
        piece = np.clip(np.searchsorted(xs, values) - 1, 0, len(xs) - 2)
        share = (values - xs[piece]) / (xs[piece + 1] - xs[piece])
        return np.asarray(ys[piece] + share * (ys[piece + 1] - ys[piece]))

    return apply
