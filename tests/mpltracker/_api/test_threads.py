import asyncio
import gc
import logging
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib.pyplot as plt
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import mpltracker

PATIENCE = 60


def draw(name):
    axes = Figure().subplots()
    axes.plot([1, 2], [3, 4], label=name)
    return axes


def names(load=None):
    return [series.name for series in mpltracker.get_series(load)]


def in_thread(work, *args):
    thread = threading.Thread(target=work, args=args)
    thread.start()
    thread.join()


def test_blocks_in_two_threads_get_only_their_own_figures():
    both_inside = threading.Barrier(2, timeout=PATIENCE)

    def visit(name):
        with mpltracker.track() as tracker:
            both_inside.wait()
            draw(name)
            both_inside.wait()
            return names(tracker), names()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(visit, "ab")) == [(["a"], ["a"]), (["b"], ["b"])]


def test_blocks_in_two_tasks_get_only_their_own_figures():
    async def visit(name):
        with mpltracker.track():
            await asyncio.sleep(0)
            draw(name)
            await asyncio.to_thread(draw, f"{name} in a thread")
            return len(mpltracker.gct().get_series()), names()[0]

    async def serve():
        return await asyncio.gather(visit("a"), visit("b"))

    assert asyncio.run(serve()) == [(2, "a"), (2, "b")]


def test_a_block_covers_the_threads_that_it_starts_and_the_work_that_it_submits():
    with ThreadPoolExecutor(1) as older:
        older.submit(int).result()
        with mpltracker.track() as tracker:
            in_thread(in_thread, draw, "grandchild")
            older.submit(draw, name="job").result()
    assert names(tracker) == ["grandchild", "job"]


def test_a_pool_that_one_block_started_does_not_give_it_the_work_of_others():
    inside, done = threading.Event(), threading.Event()

    def first_visitor():
        with mpltracker.track() as tracker:
            shared.submit(draw, "own").result()
            inside.set()
            done.wait(PATIENCE)
        return names(tracker)

    with ThreadPoolExecutor(1) as shared, ThreadPoolExecutor(1) as server:
        seen = server.submit(first_visitor)
        inside.wait(PATIENCE)
        shared.submit(draw, "foreign").result()
        done.set()
        assert seen.result() == ["own"]


def test_calls_on_a_block_s_figure_are_recorded_from_any_thread():
    ready, made = threading.Event(), []

    def stranger():
        ready.wait(PATIENCE)
        made[0].set_title("from outside")
        draw("foreign")

    thread = threading.Thread(target=stranger)
    thread.start()
    with mpltracker.track() as tracker:
        made.append(draw("own"))
        ready.set()
        thread.join()
    assert names(tracker) == ["own"]
    assert tracker.commands[-1]["args"] == ["from outside"]


def test_start_records_every_thread_even_while_another_rebuilds():
    with mpltracker.track() as first:
        draw("first")
    with ThreadPoolExecutor(2) as pool:
        tracker = mpltracker.MPLTracker().start()
        rebuilt = pool.submit(first.get_fig)
        pool.submit(draw, "elsewhere").result()
        rebuilt.result()
    tracker.stop()
    assert names(tracker) == ["elsewhere"]


def test_threads_that_come_and_go_leave_the_process_as_it_was():
    def state():
        methods = [dict(vars(cls)) for cls in (Artist, Axes, Figure)]
        log = logging.getLogger("matplotlib.font_manager")
        return methods, list(warnings.filters), log.getEffectiveLevel(), log.filters[:]

    def visit(name):
        together.wait()
        with mpltracker.track() as tracker:
            draw(name)
        return names(tracker)

    before, together = state(), threading.Barrier(3, timeout=PATIENCE)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(visit, "abcdefghijkl")) == [[name] for name in "abcdefghijkl"]
    assert state() == before
    assert gc.isenabled()


def test_a_capture_silences_only_its_own_thread(caplog):
    def complain(text):
        warnings.warn(text, stacklevel=1)
        logging.getLogger("matplotlib.text").warning(text)

    class Noisy(Artist):
        def draw(self, renderer):
            complain("own")
            in_thread(complain, "other")

    plt.gcf().add_artist(Noisy())
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("always")
        mpltracker.save(figure=plt.gcf())
    assert {str(each.message) for each in shown} == set(caplog.messages) == {"other"}


def test_a_message_that_matplotlib_logs_only_once_is_not_swallowed(caplog):
    plt.text(0.5, 0.5, "a", weight="heavy", size=13.37)
    mpltracker.save(figure=plt.gcf())
    plt.gcf().canvas.draw()
    recorded = caplog.messages
    caplog.clear()
    plt.text(0.5, 0.5, "a", weight="heavy", size=13.38)
    plt.gcf().canvas.draw()
    assert recorded == caplog.messages
