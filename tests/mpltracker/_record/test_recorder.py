import copy
import gc
import inspect
import json
import pickle
import threading
import warnings
import weakref

import cloudpickle
import jsonschema
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from figures import PROGRAMS, calls, differing, draw, pixels, record
from matplotlib.axes import Axes
from matplotlib.pyplot import plot

import mpltracker
from mpltracker._document import shared
from mpltracker._record import recorder

SCHEMA = shared.read("recording.schema")


def names(text):
    return [call["func"] for call in calls(text)]


@pytest.mark.parametrize("name", PROGRAMS)
def test_recording_changes_no_pixel_and_follows_the_schema(name):
    with matplotlib.rc_context():
        draw(PROGRAMS[name])
        expected = pixels(plt.gcf())
    plt.close("all")
    text = record(PROGRAMS[name])
    assert differing(pixels(plt.gcf()), expected) == 0
    jsonschema.validate(json.loads(text), SCHEMA)


def test_the_same_script_gives_the_same_bytes():
    first = record(PROGRAMS["lines"])
    plt.close("all")
    assert record(PROGRAMS["lines"]) == first


def test_only_outermost_calls_that_succeed_and_matter_are_kept():
    mpltracker.start()
    plot([1, 2])
    plt.gca().get_xlim()
    with pytest.raises(ValueError, match="same first dimension"):
        plt.plot([1, 2], [1])
    plt.hist([1, 2])
    assert names(mpltracker.save()) == ["figure", "gca", "plot", "hist"]


def test_arguments_are_copied_at_call_time():
    mpltracker.start()
    values = np.array([1.0, 2])
    plt.plot(values)
    values[:] = 9
    assert mpltracker.get_data(mpltracker.save(outputs=False))[0][1].tolist() == [1, 2]


class BareTable:
    """All that matplotlib asks of ``data=``. Like polars and pyarrow, it has no ``keys``."""

    def __init__(self, columns):
        self._columns = columns

    def __getitem__(self, name):
        return np.array(self._columns[name])

    def __array__(self, dtype=None, copy=None):
        return np.array(list(self._columns.values()), object).T


@pytest.mark.parametrize(
    "make", [dict, pd.DataFrame, BareTable, lambda columns: pd.DataFrame(columns).to_records()]
)
@pytest.mark.parametrize(
    "plot",
    [
        lambda data: plt.plot("age", "dose", "o", data=data, label="name"),
        lambda data: plt.gca().semilogy("age", "dose", data=data),
        lambda data: plt.scatter("age", y="dose", c="age", data=data, label="name"),
        lambda data: plt.bar("age", 1, bottom="dose", data=data),
    ],
)
def test_only_the_plotted_columns_of_a_table_are_stored(make, plot):
    mpltracker.start()
    plot(make({"age": [31.0, 45], "dose": [2.0, 1], "name": ["secret", "secret"]}))
    text, expected = mpltracker.save(outputs=False), pixels(plt.gcf())
    assert "secret" not in mpltracker.to_script(text)
    assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


def test_the_data_property_of_an_artist_is_not_taken_for_a_table():
    text = record(
        "import pandas\nplt.imshow(np.eye(2)).set(data=pandas.DataFrame([[0, 1], [1, 1]]))"
    )
    assert mpltracker.get_fig(text).axes[0].images[0].get_array().tolist() == [[0, 1], [1, 1]]


def test_signatures_and_warnings_are_matplotlibs_and_stopping_restores_it():
    original = Axes.plot
    mpltracker.start()
    assert Axes.plot is not original
    assert inspect.signature(Axes.plot) == inspect.signature(original)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        plt.xlim(1, 1)
    assert [warning.filename for warning in caught] == [__file__]
    mpltracker.stop()
    assert Axes.plot is original


def test_a_fault_in_the_recorder_does_not_break_the_plot(monkeypatch, caplog):
    mpltracker.start()
    monkeypatch.setattr(recorder, "freeze_arguments", None)
    assert plt.plot([1, 2])[0].get_ydata().tolist() == [1, 2]
    assert "Could not record a call to plot" in caplog.text


def test_an_interrupt_in_a_call_leaves_the_recorder_working():
    class Interrupting:
        def __array__(self, *args, **kwargs):
            raise KeyboardInterrupt

    mpltracker.start()
    with pytest.raises(KeyboardInterrupt):
        plt.gca().plot(Interrupting())
    plt.title("after")
    assert names(mpltracker.save())[-1] == "title"


def test_tracked_figures_pickle_and_copy():
    record(PROGRAMS["log and errors"])
    figure = plt.gcf()
    for twin in (pickle.loads(pickle.dumps(figure)), copy.deepcopy(figure)):
        assert differing(pixels(twin), pixels(figure)) == 0


def test_threads_keep_their_figures_apart():
    figures = [matplotlib.figure.Figure() for _ in range(4)]

    def work(number):
        axes = figures[number].add_subplot()
        for _ in range(30):
            axes.plot([number, number])

    mpltracker.start()
    threads = [threading.Thread(target=work, args=(number,)) for number in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    for number, figure in enumerate(figures):
        logged = calls(mpltracker.save(figure=figure, outputs=False))
        assert [c["args"] for c in logged if c["func"] == "plot"] == [[[number, number]]] * 30


def test_the_log_keeps_no_figure_alive():
    with mpltracker.track() as tracker:
        figure = weakref.ref(plt.subplots()[0])
        plt.plot([1, 2])
    tracker.save()
    plt.close("all")
    del tracker
    gc.collect()
    assert figure() is None


def test_an_unknown_artist_is_drawn_and_its_call_is_marked():
    text = record("""
class Ring(plt.Artist):
    def draw(self, renderer):
        gc = renderer.new_gc()
        gc.set_foreground("#123456")
        renderer.draw_path(gc, plt.Circle((0, 0)).get_path(), self.axes.transData)
plt.gca().add_artist(Ring())""")
    assert calls(text)[-1]["args"][0]["$"] == "opaque"
    assert "#123456" in text


def test_an_animation_loop_keeps_a_short_log_that_ends_the_same():
    text = record(
        """
[line] = plt.plot([0, 1])
plt.xlim(-7, None)
for step in range(200):
    line.set_data([0, 1], [0, step]); line.axes.relim(); line.axes.autoscale_view()
    plt.xlim(None, step + 1); plt.title(f"step {step}")""",
        outputs=False,
    )
    assert len(calls(text)) < 20
    expected = pixels(plt.gcf())
    assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


def test_a_figure_that_dies_within_a_call_is_no_fault(caplog):
    def value(_):
        plt.Figure()
        gc.collect()
        return "1"

    with mpltracker.track():
        plt.bar_label(plt.bar([1], [2]), fmt=value)
    assert caplog.records == []


def test_callbacks_that_were_made_while_recording_outlive_it():
    with mpltracker.track():
        image = plt.imshow([[1, 2]])
        bar = plt.colorbar()
    gc.collect()
    image.set_clim(0, 9)
    assert bar.ax.get_ylim() == (0, 9)


def test_a_figure_can_go_to_a_worker_that_lacks_mpltracker_after_recording_has_stopped():
    with mpltracker.track():
        figure, axes = plt.subplots()
        figure.colorbar(axes.imshow([[1, 2]]))
    sent = cloudpickle.dumps(figure)
    assert differing(pixels(cloudpickle.loads(sent)), pixels(figure)) == 0
    assert b"mpltracker._" not in sent
