"""Damaged recordings give a result or an InputError, and nothing else."""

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


def damaged(seed, within=None):
    """``within`` limits the damage to outputs of these types."""
    chance = random.Random(seed)
    names = ["version-1.mpl", "version-2.mpl", *([] if within else ["original.mpl"])]
    text = (FIXTURES / chance.choice(names)).read_text(encoding="utf-8")
    if chance.random() < 0.1:
        at = chance.randrange(len(text))
        return text[:at] + chance.choice('"\\{[,0A\0') + text[at + chance.randrange(9) :]
    parent = document = json.loads(text)
    key = chance.randrange(len(document)) if isinstance(document, list) else "calls"
    key = "arrays" if key == "calls" and chance.random() < 0.2 else key
    if within:
        outputs = [output for call in document["calls"] for output in call["outputs"]]
        parent = chance.choice([output for output in outputs if output["type"] in within])
        key = chance.choice(list(parent))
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
        (program, 0.1),
        (drawn, 0.05),
    ],
)
def test_a_damaged_recording_gives_a_result_or_a_message(use, share, tmp_path):
    opened = 0
    for number in range(int(ROUNDS * share)):
        (tmp_path / "damaged.mpl").write_text(damaged(f"{use.__name__} {number}"), encoding="utf-8")
        with contextlib.suppress(mpltracker.InputError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            use(mpltracker.MPLTracker("damaged.mpl"))
            opened += 1
        plt.close("all")
    assert opened > ROUNDS * share / 4


@pytest.mark.parametrize("use", [mpltracker.get_data, mpltracker.write_data_table])
def test_damage_to_what_a_table_is_made_of_gives_a_result_or_a_message(use):
    opened = 0
    for number in range(ROUNDS // 8):
        with contextlib.suppress(mpltracker.InputError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            use(damaged(f"{use.__name__} {number}", within=("series", "axes")))
            opened += 1
    assert opened > ROUNDS / 32


def test_a_null_in_place_of_text_is_named():
    document = json.loads((FIXTURES / "version-2.mpl").read_text(encoding="utf-8"))
    outputs = [output for call in document["calls"] for output in call["outputs"]]
    next(output for output in outputs if output["type"] == "series")["columns"][0]["role"] = None
    with pytest.raises(mpltracker.InputError, match=r"columns\.0\.role cannot be null"):
        mpltracker.write_data_table(document)


def test_a_fault_of_ours_is_not_called_damage(monkeypatch):
    monkeypatch.setattr("mpltracker._export.tables.figures.name_series", None)
    with pytest.raises(TypeError):
        mpltracker.get_series(FIXTURES / "version-2.mpl")
