"""Recordings that Python writes, and what Python makes of those that the browser writes."""

import base64
import json
import re
import runpy
import warnings
from pathlib import Path

import figures
import matplotlib.pyplot as plt
import numpy as np
from programs import random_program, run

import mpltracker
from mpltracker._data import arrange, decode
from mpltracker._document.arrays import bits_of
from mpltracker._document.filters import encoded
from mpltracker._document.packing import pack
from mpltracker._document.text import document_text


def of_sources(sources):
    return [run(source) for source in sources]


def of_random_programs(seeds):
    warnings.simplefilter("ignore")
    return [random_program(seed) for seed in seeds]


def of_random_programs_by_shared_rules(seeds):
    """Only Python names a panel by its text, or lends one artist's colorbar to another."""
    arrange.RULES = [rule for rule in arrange.RULES if rule not in arrange.panels.RULES]
    decode.colorbars.same_colors = lambda *_: None
    return of_random_programs(seeds)


def with_their_scripts():
    warnings.simplefilter("ignore")
    unstorable = "plt.gca().xaxis.set_major_formatter(lambda x, _: '')"
    for source in [*figures.PROGRAMS.values(), *figures.VALUES.values(), unstorable]:
        with plt.rc_context():
            text = figures.record(source, outputs=False)
        plt.close("all")
        # Only Python lists the calls that are left out at the top, too.
        script = re.sub(r"\A(#.*\n)+\n", "", mpltracker.to_script(text))
        yield [json.loads(text), script]


def with_side_effects():
    """Give the documents for which the guard's own tests expect a refusal."""
    tests = runpy.run_path(Path(__file__).parents[2] / "mpltracker/_rebuild/test_guard.py")
    return [tests["document"](call) for call in tests["REACHING"]]


def large_arrays():
    """Give arrays as Python stores them, each with NumPy's own bytes."""
    rng, count = np.random.default_rng(0), 300_007
    for array in (
        np.arange(count) / 7,
        rng.normal(size=count),
        rng.normal(size=count).astype("f4").cumsum(),
        rng.integers(9, size=count).astype("i2"),
        rng.integers(256, size=count).astype("u1"),
    ):
        entry = encoded(array.dtype.name, array.shape, bits_of(array.reshape(-1)))
        yield [entry, base64.b64encode(array.tobytes()).decode()]


def packed_and_as_text(document):
    return [pack(document), document_text(document)]


def rebuilt(documents):
    warnings.simplefilter("error")
    return [json.loads(mpltracker.Controller(document).to_json()) for document in documents]


def rebuilt_and_scripted(documents):
    """Record each rebuilt figure and each script again. A failure gives its text instead."""
    for document in documents:
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("error", ".*left out")
                again = json.loads(mpltracker.Controller(document).to_json())
            yield [again, run(mpltracker.to_script(document).replace("plt.show()", ""))]
        except Exception as error:
            yield repr(error)
        plt.close("all")


def value_after(source, expression):
    """Evaluate an expression about the data that a test's source makes."""
    scope = {"np": np}
    exec(source, scope)
    return eval(expression, scope).tolist()
