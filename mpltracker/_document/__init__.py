"""Writes and reads the recording format."""

from typing import Final

MIME_TYPE: Final = "application/vnd.mpltracker+json"
FORMAT_NAME: Final = "mpltracker"
FORMAT_VERSION: Final = 2
