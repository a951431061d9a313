import matplotlib.pyplot as plt
import pytest
from figures import calls, differing, pixels, record

import mpltracker


@pytest.mark.filterwarnings("error")
def test_a_controller_changes_the_figure_and_its_log():
    controller = mpltracker.Controller(record("plt.plot([1, 2]); plt.title('T')"))
    controller.axes[0].lines[0].color = "b"
    assert (
        controller.figure.axes[0].lines[0].get_color() == controller.axes[0].lines[0].color == "b"
    )
    text = controller.to_json()
    assert (calls(text)[-1]["func"], calls(text)[-1]["args"]) == ("set_color", ["b"])
    assert differing(pixels(mpltracker.get_fig(text)), pixels(controller.figure)) == 0
    with pytest.raises(AttributeError, match="no property 'colour'"):
        controller.axes[0].lines[0].colour = "b"


def test_a_controller_takes_a_figure_from_before_tracking():
    plt.plot([1, 2], [3, 4])
    controller = mpltracker.Controller(plt.gcf())
    controller.axes[0].lines[0].color = "r"
    text = controller.to_json()
    assert mpltracker.get_series(text)[0].columns["y"].tolist() == [3, 4]
    with pytest.warns(UserWarning, match="copied from the recorded|left out"):
        rebuilt = mpltracker.get_fig(text)
    assert differing(pixels(rebuilt), pixels(controller.figure)) < 50
