import base64
import json
from html.parser import HTMLParser

import matplotlib.pyplot as plt
import pytest

import mpltracker


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.texts.append(data)


@pytest.mark.parametrize("is_saved", [False, True])
def test_a_fragment_holds_the_picture_and_the_recording_and_none_of_their_markup(is_saved):
    with mpltracker.track() as tracker:
        plt.plot([1, 2], label=(label := "</script><b>é<!--"))
    page = Page(mpltracker.to_html(tracker.save() if is_saved else tracker, script=False))
    assert [tag for tag, _ in page.tags] == ["mpltracker-figure", "img", "script"]
    assert base64.b64decode(page.tags[1][1]["src"].split(",")[1]).startswith(b"\x89PNG")
    commands = mpltracker.MPLTracker(json.loads(page.texts[0])).commands
    assert [call["kwargs"] for call in commands if call["func"] == "plot"] == [{"label": label}]
    assert len(plt.get_fignums()) == 1
