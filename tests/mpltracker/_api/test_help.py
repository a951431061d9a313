"""The help of each public name describes its parameters, and has an example that runs."""

import doctest
import inspect

import matplotlib.pyplot as plt
import pytest

import mpltracker


@pytest.mark.parametrize("name", mpltracker.__all__)
def test_the_example_runs(name):
    text = inspect.getdoc(getattr(mpltracker, name))
    scope = {"mpltracker": mpltracker, "plt": plt}
    example = doctest.DocTestParser().get_doctest(text, scope, name, None, None)
    assert example.examples
    assert doctest.DocTestRunner().run(example).failed == 0


@pytest.mark.parametrize("name", sorted(set(mpltracker.__all__) - {"InputError"}))
def test_every_parameter_is_described(name):
    public = getattr(mpltracker, name)
    described = inspect.getdoc(public).partition("Parameters\n---")[2]
    assert [each for each in inspect.signature(public).parameters if each not in described] == []
