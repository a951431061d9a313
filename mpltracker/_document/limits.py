"""Bounds on what a file may ask for, well above real use. See docs/reference/format.md."""

DECODED_BYTES = 2**31
UNPACKED_BYTES = 2**28
DIMENSIONS = 8
NESTING = 64
CALLS = 1_000_000
FIGURE_PIXELS = 32_768
TICKS = 20_000
#: An axis of bytes may be labelled in powers of a mebibyte.
LOG_LABEL_BASE = 2**20
SUBPLOTS = 10_000
COMPUTED_VALUES = 50_000_000
DOWNLOAD_BYTES = 2**30
DOWNLOAD_SECONDS = 60
#: JavaScript has no strings that are much longer.
BROWSER_CHARACTERS = 500_000_000
FRAMES = 1000
#: For an animation that was given no frames, and so counts for ever.
ENDLESS_FRAMES = 100
ANIMATION_BYTES = 250 * 10**6
