"""The one exception for input that cannot be used."""


class InputError(ValueError):
    """A recording, or what is asked of it, cannot be used. The message names the cause.

    Examples
    --------
    >>> try:
    ...     mpltracker.get_fig('{"format": "other"}')
    ... except mpltracker.InputError as error:
    ...     print("not an mpltracker recording" in str(error))
    True
    """
