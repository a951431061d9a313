"""Takes images with their true pixels, where matplotlib would hand over a resampled crop."""

import math
from typing import TypeGuard

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import Colormap, Normalize
from matplotlib.image import AxesImage, BboxImage
from matplotlib.transforms import TransformedPath

from .._document.arrays import Array, storable, without_nan_mask
from .._matplotlib.private import interpolation_stage
from .encode import has_alpha_array, palette_of
from .primitives import Draw, Primitive, PrimitiveFields
from .renderer import CapturingRenderer

_SMOOTH_PALETTE = 128


def has_true_pixels(image: Artist, *, flat: bool) -> TypeGuard[AxesImage | BboxImage]:
    base = BboxImage if isinstance(image, BboxImage) else AxesImage
    # A subclass that draws in its own way may show anything.
    methods = ("make_image", "draw")
    if any(getattr(type(image), name, None) is not getattr(base, name) for name in methods):
        return False
    if base is BboxImage:
        return True
    transform = image.get_transform()
    return transform.is_affine or (
        flat and image.axes is not None and transform == image.axes.transData
    )


def draw_true_pixels(image: AxesImage | BboxImage, renderer: CapturingRenderer) -> None:
    values = image.get_array()
    if not image.get_visible() or values is None or not values.size:
        return
    if isinstance(image, BboxImage):
        left, bottom, right, top = image.get_window_extent(renderer).extents
    else:
        left, right, bottom, top = image.get_extent()
    first, last = (top, bottom) if image.origin == "upper" else (bottom, top)
    source = np.array([(left, first), (right, first), (left, last)], float)
    corners = source if isinstance(image, BboxImage) else image.get_transform().transform(source)
    gc = renderer.new_gc()
    if image.get_clip_on():
        gc.set_clip_rectangle(image.get_clip_box() or (image.axes.bbox if image.axes else None))
        if isinstance(clip_path := image.get_clip_path(), TransformedPath):
            gc.set_clip_path(clip_path)
    fields: PrimitiveFields = {} if renderer.probing else _fields(image, values)
    renderer.add(gc, Primitive(fields, {"corners": corners}, sources=[source]))


def draw_rasterised(draw: Draw, renderer: CapturingRenderer) -> None:
    """Let Agg draw, and keep the pixels that it touched."""
    agg = RendererAgg(renderer.width, renderer.height, renderer.dpi)
    draw(agg)
    rows = np.asarray(agg.buffer_rgba())[::-1]
    ys, xs = (np.flatnonzero(rows[..., 3].any(axis=axis)) for axis in (1, 0))
    if len(xs):
        patch = rows[ys[0] : ys[-1] + 1, xs[0] : xs[-1] + 1].copy()
        renderer.draw_image(renderer.new_gc(), xs[0], ys[0], patch)


def _fields(image: AxesImage | BboxImage, values: Array) -> PrimitiveFields:
    alpha = image.get_alpha()
    stage = interpolation_stage(image)
    is_graded = has_alpha_array(image)
    fields: PrimitiveFields = {
        "type": "image",
        "interpolation": image.get_interpolation(),
        "stage": "data" if stage == "data" else "rgba" if stage == "rgba" else None,
        "alpha": None if alpha is None or is_graded else float(alpha),
    }
    mapped = None if is_graded else _mapped(image, values)
    if mapped:
        return {**fields, **mapped}
    rgba = np.array(image.to_rgba(values, bytes=True, norm=values.ndim == 2))
    if alpha is not None and is_graded:
        rgba[..., 3] = rgba[..., 3] * np.clip(np.nan_to_num(alpha), 0, 1)
    return {**fields, "pixels": rgba}


def _mapped(image: AxesImage | BboxImage, values: Array) -> PrimitiveFields | None:
    """Return values with a palette, where the browser's lookup gives matplotlib's colours."""
    norm, colormap = image.norm, image.get_cmap()
    if values.ndim != 2 or not isinstance(colormap, Colormap):
        return None
    norm.autoscale_None(values)
    pixels = storable(without_nan_mask(values))
    is_linear = type(norm) is Normalize and not norm.clip
    low, high = np.array([norm.vmin, norm.vmax] if is_linear else [0, 0], float).tolist()
    if pixels is None or not -math.inf < low < high < math.inf:
        normed = np.asanyarray(norm(values))
        if normed.dtype.kind != "f":
            return None
        pixels, low, high = np.ma.filled(normed, np.nan).astype(np.float32), 0.0, 1.0
        pixels = np.where(np.isinf(pixels), np.sign(pixels) * np.float32(1e30), pixels)
    if colormap.N < _SMOOTH_PALETTE:
        # With few colours, rounding at a boundary would show.
        shares = (np.ma.masked_invalid(np.ma.asarray(pixels, float)) - low) / (high - low)
        if not np.array_equal(colormap(shares, bytes=True), image.to_rgba(values, bytes=True)):
            return None
    # An image's colours are cut to bytes, where those of a path are rounded.
    cut = (palette_of(colormap) * 255).astype(np.uint8)
    return {"pixels": pixels, "colormap": {"range": [low, high], "palette": cut}}
