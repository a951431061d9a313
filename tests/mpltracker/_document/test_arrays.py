import matplotlib.pyplot as plt
import numpy as np

import mpltracker


def test_large_arrays_come_back_bit_for_bit():
    mpltracker.start()
    x, y = np.arange(200_003) / 7, np.random.default_rng(0).normal(size=200_003)
    plt.plot(x, y)
    text = mpltracker.save()
    assert np.array_equal(mpltracker.get_data(text), [[x, y]])
    assert len(text) < 1.5 * y.nbytes


def test_arrays_that_differ_anywhere_are_stored_apart():
    mpltracker.start()
    lines = np.zeros((3, 50_000))
    lines[0, 9000] = lines[1, 9001] = 1
    lines[2, 9000] = -0.0
    for y in lines:
        plt.plot(y)
    found = [y for _, y in mpltracker.get_data(mpltracker.save())]
    assert np.array(found).tobytes() == lines.tobytes()
