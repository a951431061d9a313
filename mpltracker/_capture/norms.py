"""Describes a norm so that the browser can apply it under other limits."""

import copy

import numpy as np
from matplotlib import colors
from matplotlib.colors import Normalize

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.private import scale_transform
from .scales import describe_transform

_FROM_SCALES = (colors.LogNorm, colors.SymLogNorm, colors.AsinhNorm)
#: These include every edge between the colours of a palette of 256.
_STEPS = np.linspace(0, 1, 513)
_BEYOND = 10.0 ** np.arange(-4, 3.5, 0.5)
#: The limits under which a norm is tested, as shares of its present range.
_TRIALS = ((0.3, 1.7), (-2.0, 0.4))


def describe_norm(norm: object) -> resolved.Norm | None:
    """Return None for a norm that the browser cannot compute."""
    if not isinstance(norm, Normalize):
        return None
    if type(norm) is colors.Normalize:
        return {"kind": "linear"}
    if type(norm) is colors.CenteredNorm:
        return {"kind": "centred", "centre": float(norm.vcenter)}
    if type(norm) is colors.PowerNorm:
        return {"kind": "power", "gamma": float(norm.gamma)}
    if type(norm) is colors.TwoSlopeNorm:
        return {"kind": "twoSlope", "centre": float(norm.vcenter)}
    if type(norm) in _FROM_SCALES:
        return describe_transform(scale_transform(norm))
    try:
        return _stretched(copy.deepcopy(norm))
    except Exception:
        # Another library's norm may raise anything, and need not have an inverse.
        return None


def same_rule(one: resolved.Norm | None, other: resolved.Norm | None) -> bool:
    first, second = dict(one or {}), dict(other or {})
    return all(
        np.array_equal(np.asarray(first.get(key)), np.asarray(second.get(key)))
        for key in first | second
    )


def keeps_missing(norm: Normalize) -> bool:
    return bool(np.ma.is_masked(norm(np.ma.array([norm.vmax, norm.vmax], mask=[True, False]))))


def _stretched(norm: Normalize) -> resolved.Norm | None:
    """Describe a norm that is one fixed curve between any limits, as astropy's stretches are."""
    low, span = _start_and_span(norm)
    places = (np.asarray(norm.inverse(_STEPS.copy()), float) - low) / span
    if not (np.diff(places) > 0).all() or not np.allclose(places[[0, -1]], (0, 1)):
        return None
    places[[0, -1]] = 0, 1
    for first, last in _TRIALS:
        norm.vmin, norm.vmax = low + first * span, low + last * span
        if not _follows(norm, places):
            return None
    is_straight = np.allclose(places, _STEPS, rtol=0, atol=1e-6)
    return {"kind": "linear"} if is_straight else {"kind": "stretched", "places": places}


def _start_and_span(norm: Normalize) -> tuple[float, float]:
    low, high = np.array([norm.vmin, norm.vmax], float).tolist()
    return low, high - low


def _follows(norm: Normalize, places: Array) -> bool:
    def shares(at: Array) -> Array:
        low, span = _start_and_span(norm)
        return np.asarray(np.ma.filled(norm(low + at * span), np.nan))

    below, above = shares(-_BEYOND), shares(1 + _BEYOND)
    if norm.clip:
        keeps_ends = np.allclose(below, 0) and np.allclose(above, 1)
    else:
        keeps_ends = bool((below < 0).all() and (above > 1).all())
    return keeps_ends and np.allclose(shares(places[1:-1]), _STEPS[1:-1], rtol=0, atol=1e-6)
