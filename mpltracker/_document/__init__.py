"""Writes and reads the recording format."""

from typing import Final

MIME_TYPE: Final = "application/vnd.mpltracker+json"
FORMAT_NAME: Final = "mpltracker"
FORMAT_VERSION: Final = 3
#: The type of the opaque value that stands for an input which a compact recording lacks.
LEFT_OUT: Final = "left out"
