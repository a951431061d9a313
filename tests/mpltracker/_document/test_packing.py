import base64
import json
import zlib

import pytest
from figures import FIXTURES, PROGRAMS, record

import mpltracker
from mpltracker._document import limits
from mpltracker._document.packing import pack


@pytest.mark.parametrize("name", ["version-1.mpl", "version-2.mpl"])
def test_a_packed_document_opens_as_the_same(name):
    document = json.loads((FIXTURES / name).read_text("utf-8"))
    again = json.loads(mpltracker.MPLTracker(pack(document)).save())
    assert again == {**document, "version": 3}


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    packed = base64.b64encode(zlib.compress(b" " * 2**21)).decode()
    with pytest.raises(mpltracker.InputError, match="more than the limit of 1 MiB"):
        mpltracker.get_data({"format": "mpltracker", "version": 2, "packed": packed})


@pytest.mark.parametrize("key", ["packed", "data"])
@pytest.mark.parametrize("damage", [lambda text: text[:-8], lambda _: None, lambda _: "é"])
def test_damage_is_named(key, damage):
    document = pack(json.loads(record("plt.plot(np.sin(np.arange(99)))")))
    with pytest.raises(mpltracker.InputError, match="is damaged: its"):
        mpltracker.get_data({**document, key: damage(document[key])})


def test_a_changed_call_is_one_changed_line_of_a_file():
    one, other = (
        record(
            f"plt.figure(); {PROGRAMS['lines'].strip()}; plt.xlim(0, {end})", outputs=False
        ).split("\n")
        for end in (5, 6)
    )
    changed = [line for line in other if line not in one]
    assert changed == [
        '{"obj":null,"func":"xlim","args":[0,6],"kwargs":{},"returns":["<id:UNUSED>","<id:UNUSED>"]}'
    ]
