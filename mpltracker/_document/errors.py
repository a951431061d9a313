"""The one exception for input that cannot be used."""


class InputError(ValueError):
    """A recording, or what is asked of it, cannot be used. The message names the cause."""
