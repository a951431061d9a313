"""Reads the recordings that a command is given."""

from .._document import MIME_TYPE
from .._document.errors import InputError
from .._document.reader import Recording
from .._document.sources import file_name, read_json


def recordings_in(source: str) -> list[Recording]:
    """Read a recording, or all that a notebook's outputs hold."""
    if file_name(source).suffix.lower() != ".ipynb":
        return [Recording(source)]
    notebook = read_json(source)[2]
    try:
        outputs = [output for cell in notebook["cells"] for output in cell.get("outputs", ())]
        documents = [o["data"][MIME_TYPE] for o in outputs if MIME_TYPE in o.get("data", ())]
    except (TypeError, KeyError, AttributeError):
        raise InputError(f"{source} is not a Jupyter notebook") from None
    if not documents:
        raise InputError(f"{source} holds no recording: run it with %load_ext mpltracker")
    return [Recording(document) for document in documents]
