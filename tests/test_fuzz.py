"""Damaged recordings give a result or a ValueError, and nothing else."""

import contextlib
import json
import os
import random
import warnings

import matplotlib.pyplot as plt
import pytest
from figures import FIXTURES

import mpltracker

ROUNDS = int(os.environ.get("MPLTRACKER_FUZZ", 400))
JUNK = [
    *(None, -1, 0, 1e300, 10**9, 0.5, "", "x", "__class__", True, [], {}, [[]]),
    {"$": "array", "id": 99999},
    {"$": "array", "id": 0},
    {"$": "ref", "id": "<id:1>", "path": ["__dict__"]},
]


def damaged(seed):
    chance = random.Random(seed)
    text = (FIXTURES / chance.choice(["version-1.mpl", "original.mpl"])).read_text(encoding="utf-8")
    if chance.random() < 0.1:
        at = chance.randrange(len(text))
        return text[:at] + chance.choice('"\\{[,0A\0') + text[at + chance.randrange(9) :]
    parent = document = json.loads(text)
    key = chance.randrange(len(document)) if isinstance(document, list) else "calls"
    key = "arrays" if key == "calls" and chance.random() < 0.2 else key
    while isinstance(parent[key], dict | list) and parent[key] and chance.random() < 0.9:
        parent = parent[key]
        key = chance.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
    if chance.random() < 0.2:
        del parent[key]
    else:
        parent[key] = chance.choice(JUNK)
    return json.dumps(document)


def drawn(tracker):
    tracker.get_fig().canvas.draw()


def program(tracker):
    compile(tracker.to_script(), "script", "exec")


@pytest.mark.parametrize(
    ("use", "share"),
    [
        (mpltracker.get_series, 0.1),
        (mpltracker.get_data, 0.1),
        (mpltracker.write_data_table, 0.1),
        (program, 1),
        (drawn, 0.05),
    ],
)
def test_a_damaged_recording_gives_a_result_or_a_message(use, share, tmp_path):
    opened = 0
    for number in range(int(ROUNDS * share)):
        (tmp_path / "damaged.mpl").write_text(damaged(f"{use.__name__} {number}"), encoding="utf-8")
        with contextlib.suppress(ValueError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            use(mpltracker.MPLTracker("damaged.mpl"))
            opened += 1
        plt.close("all")
    assert opened > ROUNDS * share / 4
