"""Samples a curved mapping on a grid, and measures how well cubics between the nodes follow it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .._document.arrays import Array
from .._document.generated import resolved

#: From rows of figure pixels to rows of values, with NaN where there are none.
Mapping = Callable[[Array], Array]

_SIZES = (17, 33, 65)
#: A grid that reaches far has its nodes at the sinh of even steps up to this: 37 views each way.
_STRETCH = 5.0
#: In pixels. Single precision costs nothing where the error is above this anyway.
_COARSE = 0.005


class System(NamedTuple):
    """World coordinates on an Axes, and the grid lines and ticks that show them."""

    to_world: Mapping
    coordinates: Sequence[resolved.WorldCoordinate]
    graticule: resolved.Graticule | None = None


def sampled(
    mapping: Mapping, box: Array, tolerance: float, *, reaches_far: bool, is_sphere: bool
) -> resolved.WorldGrid:
    """Refine until most of the box is within the tolerance, in pixels."""
    stretch = _stretch(mapping, box) if reaches_far else None
    for size in _SIZES:
        steps = np.linspace(-1, 1, size)
        places = steps if stretch is None else np.sinh(stretch * steps)
        xs, ys = _nodes(box, places)
        values = _on_grid(mapping, xs, ys)
        values = values.astype(np.float32) if tolerance >= _COARSE and _survives(values) else values
        errors = _errors(mapping, xs, ys, values, is_sphere=is_sphere)
        inside = np.abs(places[1:] + places[:-1]) < 2
        known = errors[np.ix_(inside, inside)]
        # A coarse grid says little of a map whose outline cuts its cells.
        if (known <= tolerance).mean() >= 0.9:
            break
    return {
        "xs": xs.copy(),
        "ys": ys.copy(),
        "values": values,
        "errors": errors.astype(np.float16).astype(np.float32),
    }


def _nodes(box: Array, places: Array) -> Array:
    """``places`` run from -1 to 1 across the box."""
    return np.asarray(box.mean(axis=0) + places[:, None] * (box[1] - box[0]) / 2).T


def _stretch(mapping: Mapping, box: Array) -> float:
    """Return how far the grid should reach. A map of the whole sky ends at its outline."""
    steps = np.linspace(-_STRETCH, _STRETCH, _SIZES[1])
    known = np.isfinite(_on_grid(mapping, *_nodes(box, np.sinh(steps)))).all(axis=2)
    farthest = np.abs(steps[np.argwhere(known)]).max(initial=0)
    return float(np.clip(farthest + steps[1] - steps[0], np.arcsinh(1), _STRETCH))


def _survives(values: Array) -> bool:
    """Whether the values differ enough from one another to be held in single precision."""
    finite = values[np.isfinite(values).all(axis=2)]
    return bool(len(finite)) and np.ptp(finite, axis=0).max() > 0.1 * np.abs(finite).max()


def _on_grid(mapping: Mapping, xs: Array, ys: Array) -> Array:
    pixels = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    return mapping(pixels).reshape(len(ys), len(xs), -1)


def _at_middles(values: Array, nodes: Array) -> Array:
    """Interpolate along the first axis, through the four nearest nodes."""
    middles = (nodes[1:] + nodes[:-1]) / 2
    stencils = np.clip(np.arange(len(middles)) - 1, 0, len(nodes) - 4)[:, None] + np.arange(4)
    near, total = nodes[stencils], np.zeros((len(middles), *values.shape[1:]))
    for own in range(4):
        others = np.delete(near, own, axis=1)
        weights = np.prod((middles[:, None] - others) / (near[:, [own]] - others), axis=1)
        total += weights[:, None, None] * values[stencils[:, own]]
    return total


def _errors(mapping: Mapping, xs: Array, ys: Array, values: Array, *, is_sphere: bool) -> Array:
    """Return each cell's error in pixels: twice that at its middle, where it is largest."""
    cubic = _at_middles(_at_middles(values, ys).swapaxes(0, 1), xs).swapaxes(0, 1)
    # Next to the edge of a map there are too few nodes for a cubic.
    straight = (values[1:, 1:] / 4 + values[1:, :-1] / 4 + values[:-1, 1:] / 4) + values[
        :-1, :-1
    ] / 4
    mx, my = (xs[1:] + xs[:-1]) / 2, (ys[1:] + ys[:-1]) / 2
    exact = _on_grid(mapping, mx, my)
    miss = np.where(np.isnan(cubic), straight, cubic) - exact
    slopes = np.stack([_on_grid(mapping, mx + 0.01, my), _on_grid(mapping, mx, my + 0.01)], axis=-1)
    slopes = np.nan_to_num((slopes - exact[..., None]) / 0.01)
    if is_sphere:
        shifts = np.linalg.norm((np.linalg.pinv(slopes) @ miss[..., None])[..., 0], axis=-1)
    else:
        # Each value in units of its own slope, so that metres and hertz can stand side by side.
        steepness = np.linalg.norm(slopes, axis=-1)
        shifts = np.linalg.norm(miss / np.where(steepness > 0, steepness, np.inf), axis=-1)
    return np.asarray(np.minimum(2 * shifts, 6e4))
