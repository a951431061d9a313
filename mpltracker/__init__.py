"""Record matplotlib figures, and replay them as interactive plots."""

from ._api import load_ipython_extension as load_ipython_extension
from ._api import save, start, stop, track, write_html
from ._api import unload_ipython_extension as unload_ipython_extension
from ._document.writer import VERSION
from ._tracker import MPLTracker

__all__ = ["MPLTracker", "save", "start", "stop", "track", "write_html"]
__version__ = VERSION


def _jupyter_labextension_paths() -> list[dict[str, str]]:
    return [{"src": "labextension", "dest": "mpltracker"}]
