"""matplotlib's own pictures, for comparing with screenshots."""

from pathlib import Path

import catalogue
import figures


def catalogue_names():
    return list(catalogue.CATALOGUE)


def write_views(root):
    """Write each figure's page and pictures into a folder. Give the box to zoom into, by name."""
    boxes = {}
    for name, source in (figures.PROGRAMS | figures.LARGE).items():
        Path(root, name).mkdir()
        boxes[name] = figures.write_page_and_pictures(source, f"{root}/{name}")
    return boxes


def write_gestures(folder):
    import gestures

    return [gestures.write_case(case, folder) for case in gestures.CASES]


def distances(pairs):
    return [[name, figures.distance(one, other)] for name, one, other in pairs]


def distance_to(picture, source):
    figures.draw(source)
    figures.plt.savefig(f"{picture}.theirs.png")
    return figures.distance(picture, f"{picture}.theirs.png")


def distances_before_and_after(stems):
    for stem in stems:
        theirs = (f"{stem}.before.png", f"{stem}.after.png")
        yield [stem, *(figures.distance(picture, f"{stem}.ours.png") for picture in theirs)]
