"""Writes and reads the recording format."""

MIME_TYPE = "application/vnd.mpltracker+json"
FORMAT_NAME = "mpltracker"
FORMAT_VERSION = 2
MARK_TYPES = ("paths", "text", "image", "mesh", "triangles")
