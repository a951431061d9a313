import json

import matplotlib.pyplot as plt
import numpy as np
import pytest
from gestures import moving_line
from matplotlib.animation import FuncAnimation

import mpltracker
from mpltracker._document import MIME_TYPE, limits
from mpltracker._export.recording.animation import write_animation


def test_only_what_changes_is_stored():
    movie, _ = moving_line(12, 100)
    plt.scatter(*np.random.default_rng(0).random((2, 5000)))
    text = mpltracker.save(figure=movie)
    shapes = [array["shape"] for array in json.loads(text)["arrays"]]
    assert (shapes.count([5000]), shapes.count([100])) == (2, 13)
    assert movie.to_jshtml().count("data:image/png") == 12


def test_data_that_is_changed_in_place_keeps_each_state():
    mpltracker.start()
    points, seen = plt.scatter([0.0], [0.0]), []

    def step(frame):
        seen.append(frame)
        points.get_offsets()[:] = frame

    text = mpltracker.save(figure=FuncAnimation(plt.gcf(), step, 3))
    # As in Animation.save, the first frame also serves to start.
    assert seen == [0, 0, 1, 2]
    assert mpltracker.get_data_table(text).as_array().tolist() == [(0, 0, 0), (1, 1, 1), (2, 2, 2)]


def test_an_endless_or_oversized_animation_stops_with_a_notice(monkeypatch):
    monkeypatch.setattr(limits, "ENDLESS_FRAMES", 4)
    plt.plot([1, 2])
    endless = FuncAnimation(plt.gcf(), lambda _: None, cache_frame_data=False)
    with pytest.warns(UserWarning, match="stops after 4 frames: .* endless"):
        assert len(mpltracker.get_data_table(mpltracker.save(figure=endless))) == 8
    assert "would exceed the limit of 0.03 MB" in str(write_animation(moving_line(50, 999)[0], 3e4))


def test_a_cell_shows_a_player_unless_the_user_chose_otherwise(shell):
    mpltracker.load_ipython_extension(shell)
    movie, _ = moving_line(2)
    ours = shell.display_formatter.format(movie)[0]
    plt.rcParams["animation.html"] = "jshtml"
    theirs = shell.display_formatter.format(movie)[0]
    mpltracker.unload_ipython_extension(shell)
    assert (set(ours) - {"text/plain"}, set(theirs) - {"text/plain"}) == (
        {MIME_TYPE, "image/png"},
        {"text/html"},
    )
