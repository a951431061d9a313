"""Ways to read a figure's table in a test."""

import warnings

import numpy as np

import mpltracker


def table(**options):
    """Return the current figure's table. Any warning about it is a failure."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return mpltracker.get_data_table(**options)


def rows(*names, **options):
    """Return some columns of each row, with None where a value is missing."""
    found = table(**options)
    assert set(names) <= set(found.colnames), found.colnames
    return list(zip(*(found[name].tolist() for name in names), strict=True))


def rounded(records):
    """Sort rows, and round their floats to ten digits."""

    def short(value):
        return float(f"{value:.10g}") if isinstance(value, float | np.floating) else value

    return sorted((tuple(map(short, record)) for record in records), key=repr)


def units():
    return {c.name: str(c.unit) for c in table().itercols() if c.unit is not None}
