import json

import matplotlib.pyplot as plt
import numpy as np
import pytest

import mpltracker
from mpltracker._document.reader import Recording
from mpltracker._document.store import ArrayStore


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


def rearranged(array, rng):
    """Yield arrays that can be read out of another, and some that only seem so."""
    yield from (array, array.T, array.reshape(-1), array[3], array[..., 1], array[::2])
    yield np.broadcast_to(array[..., :1], array.shape)
    yield np.tile(array.reshape(-1)[:50], (3, 4, 1))
    if array.dtype.kind != "M":
        yield from (array.astype(float), array[3].astype(np.float32), array.astype(np.int64))
        yield array.astype(array.dtype.newbyteorder(">"))
    yield np.ma.array(array[3], mask=rng.random(array[3].shape) < 0.2)
    yield np.ma.array(array, mask=np.broadcast_to(np.arange(array.shape[-1]) == 1, array.shape))
    changed = array[3].copy()
    changed.flat[1] = array.flat[0]
    yield changed


@pytest.mark.parametrize("shape", [(70, 90), (40, 50, 3)])
@pytest.mark.parametrize("dtype", ["f8", "f4", "i8", "u2", "?", "M8[s]"])
def test_views_give_back_the_very_values(shape, dtype):
    rng = np.random.default_rng(1)
    given = list(rearranged(rng.integers(0, 300, shape).astype(dtype), rng))
    store = ArrayStore()
    references = [store.add(each) for each in given]
    read = Recording({"format": "mpltracker", "version": 3, "calls": [], "arrays": store.stored})
    assert sum("view" in each for each in store.stored) >= 4
    for array, reference in zip(given, references, strict=True):
        found = read.array(reference)
        assert (found.dtype.name, found.tolist()) == (array.dtype.name, array.tolist())


@pytest.mark.parametrize(
    "source",
    [
        "plt.plot(z)",
        "plt.imshow(z.reshape(100, 100, 4))",
        "plt.scatter(*z.reshape(-1, 2).T)",
        "plt.contourf(*np.meshgrid(z[0], z[1]), z, [5, 6])",
    ],
)
def test_noise_is_stored_once(source):
    z = np.random.default_rng(0).random((200, 200))
    mpltracker.start()
    exec(source)
    arrays = json.loads(mpltracker.save())["arrays"]
    assert sum(len(each["data"]) for each in arrays) < 1.1 * z.nbytes * 4 / 3


@pytest.mark.parametrize(
    "view",
    [
        {"of": 0, "start": 1, "steps": [1]},
        {"of": 0, "start": 0, "steps": [-1]},
        {"of": 0, "start": 0, "steps": []},
        {"of": 1, "start": 0, "steps": [0]},
        {"of": 2, "start": 0, "steps": [0]},
    ],
)
def test_a_view_cannot_reach_beyond_its_array(view):
    form = {"dtype": "uint8", "shape": [3]}
    arrays = [{**form, "data": "AQID"}, {**form, "data": "", "view": view}]
    read = Recording({"format": "mpltracker", "version": 3, "calls": [], "arrays": arrays})
    with pytest.raises(ValueError, match="is damaged: array 1"):
        read.array({"$": "array", "id": 1})


def test_a_loop_of_short_arrays_is_stored_as_tightly_as_each_alone():
    rng = np.random.default_rng(0)
    noise = [rng.normal(size=50) for _ in range(100)]
    mixed = [each for n in range(100) for each in (np.arange(50) / 7 + n, rng.normal(size=50))]
    for arrays in (noise, mixed, mixed[::2]):
        store, alone = ArrayStore(), [ArrayStore() for _ in arrays]
        for array, own in zip(arrays, alone, strict=True):
            store.add(array)
            own.add(array)
        assert store.stored == [own.stored[0] for own in alone]


def test_a_later_kind_of_short_array_is_soon_compressed_too():
    rng, store = np.random.default_rng(0), ArrayStore()
    for array in [*rng.normal(size=(100, 50)), *(np.arange(50.0) + n for n in range(100))]:
        store.add(array)
    assert all("deflate" in each.get("filters", ()) for each in store.stored[131:])
