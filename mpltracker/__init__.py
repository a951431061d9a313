"""Record matplotlib figures, and replay them as interactive plots."""

from ._api.applications import streamlit, widget
from ._api.controller import Controller
from ._api.loading import (
    get_data,
    get_data_table,
    get_data_tables,
    get_fig,
    get_series,
    show,
    to_html,
    to_script,
    write_data_table,
    write_data_tables,
    write_html,
)
from ._api.recording import (
    add,
    axes,
    close,
    figure,
    gct,
    intercept,
    list_commands,
    marimo,
    save,
    start,
    stop,
    track,
)
from ._api.recording import load_ipython_extension as load_ipython_extension
from ._api.recording import unload_ipython_extension as unload_ipython_extension
from ._api.reuse import compose, overlay, refit
from ._api.savefig import register as _register_savefig
from ._api.tracker import MPLTracker
from ._document.errors import InputError
from ._export.recording.document import VERSION

__all__ = [
    "Controller",
    "InputError",
    "MPLTracker",
    "add",
    "axes",
    "close",
    "compose",
    "figure",
    "gct",
    "get_data",
    "get_data_table",
    "get_data_tables",
    "get_fig",
    "get_series",
    "intercept",
    "list_commands",
    "marimo",
    "overlay",
    "refit",
    "save",
    "show",
    "start",
    "stop",
    "streamlit",
    "to_html",
    "to_script",
    "track",
    "widget",
    "write_data_table",
    "write_data_tables",
    "write_html",
]
__version__ = VERSION

_register_savefig()


def _jupyter_labextension_paths() -> list[dict[str, str]]:
    return [{"src": "labextension", "dest": "mpltracker"}]


def _get_sg_image_scraper() -> object:
    """sphinx-gallery calls this for ``"image_scrapers": "mpltracker"``, before any example."""
    from .sphinx import _gallery_scraper

    return _gallery_scraper()
