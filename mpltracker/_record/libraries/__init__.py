"""Notes what another library knows at the moment when it calls matplotlib.

Nothing here imports or patches a library: its variables are read from the call stack. Each module
is the one place that knows a library's private names, and its tests fail when they move.
"""

import logging
from collections.abc import Callable
from types import FrameType

from ..log.calls import Frozen
from ..log.metadata import NO_LIBRARY, Failure, LibraryMetadata
from . import diagrams, pandas, plotnine, seaborn, xarray
from .copies import Facts
from .stack import Stack

_log = logging.getLogger("mpltracker")

_READERS: dict[str, Callable[[Stack], Facts]] = {
    "healpy": diagrams.in_own_coordinates,
    "matplotlib_venn": diagrams.in_own_coordinates,
    "mplfinance": diagrams.prices,
    "networkx": diagrams.in_own_coordinates,
    "pandas": pandas.read,
    "plotnine": plotnine.read,
    "scipy": diagrams.dendrogram,
    "seaborn": seaborn.read,
    "squarify": diagrams.in_own_coordinates,
    "ternary": diagrams.ternary,
    "xarray": xarray.read,
}
# fmt: off
_DRAWING_CALLS = frozenset({
    "add_artist", "add_collection", "add_line", "add_patch", "bar", "barh", "boxplot", "bxp",
    "contour", "contourf", "errorbar", "fill", "fill_between", "fill_betweenx", "hexbin", "hist",
    "imshow", "pcolormesh", "pie", "plot", "scatter", "step",
})
# fmt: on


def read_metadata(method: str, args: tuple[Frozen, ...], caller: FrameType) -> LibraryMetadata:
    """Return what the library that runs in ``caller`` knows about its call of ``method``."""
    if method not in _DRAWING_CALLS:
        return NO_LIBRARY
    library = str(caller.f_globals.get("__name__")).partition(".")[0]
    if library not in _READERS:
        return NO_LIBRARY
    stack = Stack(library, method, args, caller)
    try:
        return LibraryMetadata(library, tuple(_READERS[library](stack)))
    except Exception as error:
        # Another version of the library has other names. The figure itself is still read.
        _log.debug("Could not read %s's call to %s", library, method, exc_info=True)
        return LibraryMetadata(library, (Failure(repr(error)),))
