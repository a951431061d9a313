import gc
import json
import os
import random
import warnings

import matplotlib.pyplot as plt
import numpy as np
import pytest
from figures import calls, differing, pixels, record

import mpltracker
from mpltracker._record.log.calls import handle_for

START = "rng = np.random.default_rng(0); data = lambda *shape: rng.normal(size=shape or 300)\n"
LOOPS = {
    "clear": (
        "fig, ax = plt.subplots()",
        "ax.clear(); ax.plot(data(), label='a'); ax.set_title(f'{i:3}'); ax.grid(color='r'); ax.legend(loc=1)",
    ),
    "pyplot": (
        "",
        "plt.cla(); plt.scatter(data(), data()); plt.xlim(-5, 5); plt.xticks(rotation=20); plt.tight_layout()",
    ),
    "clf": (
        "",
        "plt.clf(); plt.subplot(121); plt.imshow(data(19, 19)); plt.colorbar(); plt.subplot(122); plt.hist(data()); plt.tight_layout()",
    ),
    "by number": ("", "fig, ax = plt.subplots(num=1, clear=True); ax.plot(data())"),
    "shared": (
        "fig, axs = plt.subplots(2, sharex=True)",
        "for ax in axs: ax.cla(); ax.plot(data()); ax.set_xlim(0, 200); plt.setp(ax.get_yticklabels(), color='r')\n    fig.suptitle(f'{i:3}')",
    ),
    "choosing": (
        "",
        "for n in 1, 2: plt.subplot(1, 2, n); plt.cla(); plt.bar(list('abc'), data(3)); plt.title(n)",
    ),
    "remove": (
        "fig, ax = plt.subplots(); old = []",
        "[line.remove() for line in old]; old = ax.plot(data() * (i + 1), label='a'); ax.legend(loc=1); ax.set_title(f'{i:3}')",
    ),
    "colorbar": (
        "fig, ax = plt.subplots(); bar = None",
        "bar and bar.remove(); ax.clear(); bar = fig.colorbar(ax.imshow(data(19, 19)))",
    ),
    "its own Axes": (
        "fig, (ax, cax) = plt.subplots(2)",
        "ax.cla(); cax.cla(); fig.colorbar(ax.pcolormesh(data(19, 19)), cax=cax)",
    ),
    "inset": (
        "fig, ax = plt.subplots()",
        "ax.clear(); ax.plot(data()); ax.inset_axes([0.6, 0.6, 0.3, 0.3]).imshow(data(19, 19))",
    ),
    "3D": (
        "ax = plt.figure().add_subplot(projection='3d')",
        "ax.cla(); ax.plot(data(), data(), data()); ax.view_init(20, i); ax.set_zlabel('z')",
    ),
}


def loop(name, steps):
    before, body = LOOPS[name]
    plt.close("all")
    return record(f"{START}{before}\nfor i in range({steps}):\n    {body}", outputs=False)


def assert_rebuilds(text):
    expected = pixels(plt.gcf())
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", DeprecationWarning)
        assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


@pytest.mark.parametrize("name", LOOPS)
def test_a_loop_keeps_one_step(name):
    first, shorter, longer = (loop(name, steps) for steps in (1, 12, 22))
    assert len(calls(longer)) == len(calls(shorter))
    assert len(json.loads(longer)["arrays"]) == len(json.loads(first)["arrays"])
    assert_rebuilds(longer)


def test_memory_is_freed_while_a_loop_runs():
    mpltracker.start()
    figure, axes = plt.subplots()
    for step in range(60):
        axes.clear()
        axes.plot([step])
        if step % 4 == 0:
            gc.collect()
    assert len(handle_for(figure).calls) < 40


@pytest.mark.parametrize(
    "source",
    [
        "plt.plot(secret)[0].remove(); plt.plot([1, 2])",
        "plt.plot([1, 2]); plt.scatter(secret, secret).remove(); plt.bar([1], [2])",
        "plt.imshow(secret.reshape(10, -1)); plt.cla(); plt.plot([1, 2])",
        "ax = plt.subplots(2)[1][0]; ax.plot(secret); ax.remove()",
        "plt.gca().errorbar(secret, secret, 1).remove(); plt.yscale('log'); plt.plot([1, 2])",
    ],
)
def test_undone_data_leaves_but_its_colour_and_limits_stay(source):
    text = record(f"secret = np.linspace(3, 90, 500)\n{source}", outputs=False)
    assert all(np.prod(array["shape"]) < 10 for array in json.loads(text)["arrays"])
    assert_rebuilds(text)


@pytest.mark.parametrize(
    "source",
    [
        "plt.plot([1]); [a] = plt.plot([5, 6], label='a'); plt.legend(); a.remove()",
        "plt.plot([1]); plt.plot([5, 6], label='a'); plt.figlegend(); plt.cla()",
        "plt.imshow([[1, 9]]); plt.colorbar(); plt.cla(); plt.plot([1])",
        "plt.bar(['a', 'b'], [1, 2]).remove(); plt.bar(['c'], [1])",
        "plt.semilogy([1, 9])[0].remove(); plt.plot([2, 30])",
        "a, b = plt.subplots(2, sharex=True)[1]; b.bar(['u', 'v'], [1, 2]); b.set_xlim(-4, 4); b.cla()",
        "plt.plot([1]); [a] = plt.plot([5, 6])\nfor _ in range(30): plt.cla(); plt.plot([1])\na.set_transform(plt.gca().transData); plt.gca().add_line(a)",
    ],
)
def test_what_the_rest_depends_on_stays(source):
    assert_rebuilds(record(source, outputs=False))


@pytest.mark.parametrize("outputs", [True, False])
def test_an_axis_that_is_off_need_not_be_able_to_choose_ticks(outputs):
    source = "plt.imshow([[1, 2]]); plt.axis('tight'); plt.axis('off'); plt.yscale('log')"
    assert_rebuilds(record(source, outputs=outputs))


def random_steps(seed):
    choose, rng = random.Random(seed).choice, np.random.default_rng(seed)
    figure, drawn = plt.figure(figsize=(4, 3)), []

    def data():
        return rng.uniform(1, choose([3, 30]), 4)

    def remove(ax):
        live = [artist for artist in drawn if artist in ax.get_children()]
        if live:
            choose(live).remove()

    steps = [
        lambda ax: drawn.extend(ax.plot(data(), data(), label="a")),
        lambda ax: drawn.extend(plt.plot(data(), "k")),
        lambda ax: drawn.append(ax.scatter(data(), data())),
        lambda ax: drawn.append(plt.fill_between(data(), data())),
        lambda ax: drawn.append(ax.axhline(data()[0])),
        lambda ax: drawn.append(ax.text(2, 2, "text")),
        lambda ax: drawn.append(ax.add_patch(plt.Circle(data()[:2]))),
        lambda ax: drawn.append(ax.imshow([data(), data()])),
        lambda ax: drawn.append(ax.legend()),
        lambda ax: drawn and choose(drawn).set_alpha(0.5),
        lambda ax: ax.set_xlim(*choose([(0, 9), (-1, None)])),
        lambda ax: ax.set_yscale(choose(["log", "linear"])),
        lambda ax: plt.title(choose("abc")),
        lambda ax: ax.tick_params(colors=choose("rg")),
        # matplotlib's limits would depend on who read them first: after relim in an empty Axes,
        # and where only one of two shared Axes scales itself.
        lambda ax: ax.axis(choose(["off", "equal", "tight"]) if len(figure.axes) == 1 else "off"),
        lambda ax: ax.lines and (ax.relim(), ax.autoscale_view()),
        lambda ax: figure.tight_layout(),
        lambda ax: choose([ax.clear, plt.cla, plt.cla, figure.clear])(),
        *[remove] * 5,
    ]
    for _ in range(choose([12, 40])):
        if not figure.axes:
            figure.subplots(choose([1, 2]), sharex=choose([False, False, True]))
        plt.sca(axes := choose(figure.axes))
        choose(steps)(axes)


@pytest.mark.parametrize("seed", sorted({*range(int(os.environ.get("MPLTRACKER_SEEDS", 25))), 148}))
def test_a_pruned_log_draws_the_same(seed):
    with mpltracker.track() as tracker, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        random_steps(seed)
        expected = pixels(plt.gcf())
        assert differing(pixels(mpltracker.get_fig(tracker.save(outputs=False))), expected) == 0
