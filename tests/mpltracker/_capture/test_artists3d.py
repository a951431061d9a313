"""The corners that are stored for turning a 3D Axes are those of its polygons."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_rgba_array
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

import mpltracker
from mpltracker._capture import artists3d
from mpltracker._document.reader import Recording
from mpltracker._matplotlib.axes3d import tells_depths


class OwnPolygons(Poly3DCollection):
    """A subclass may draw anything, so it is drawn under both flat projections."""


def drawn_polygons(kind, sizes, scale, closed=True):
    """Return random polygons with their colours, in an Axes whose limits are 1 and 100."""
    rng = np.random.default_rng(0)
    faces = [rng.uniform(1, 100, (size, 3)) for size in sizes]
    colors = rng.integers(0, 256, (len(faces), 3))
    with mpltracker.track():
        axes = plt.axes(projection="3d", zscale=scale)
        axes.add_collection3d(kind(faces, closed=closed, facecolors=to_rgba_array(colors / 255)))
        axes.set(xlim=(1, 100), ylim=(1, 100), zlim=(1, 100))
    return faces, colors


def stored_faces():
    """Return the corners of each face as shares of the limits, by the face's colour."""
    recording = Recording(mpltracker.save(figure=plt.gcf()))
    [space] = [recording.resolve(each) for _, each in recording.outputs() if "solids" in each]
    [solid] = space["solids"]
    [mark] = solid["marks"]
    faces = np.split(np.column_stack(solid["points"]), mark["outlines"]["starts"][1:])
    return {tuple(color[:3]): face for color, face in zip(mark["fill"], faces, strict=True)}


@pytest.mark.parametrize("kind", [Poly3DCollection, OwnPolygons])
@pytest.mark.parametrize("closed", [True, False])
@pytest.mark.parametrize("sizes", [[4] * 40, [3, 5, 4] * 9])
def test_each_face_keeps_its_corners_and_its_colour(kind, closed, sizes):
    faces, colors = drawn_polygons(kind, sizes, "linear", closed)
    stored = stored_faces()
    for face, color in zip(faces, colors, strict=True):
        np.testing.assert_allclose(stored[tuple(color)][: len(face)], (face - 1) / 99, atol=1e-6)


def test_both_ways_agree_on_a_log_scale(monkeypatch):
    drawn_polygons(Poly3DCollection, [3, 5, 4] * 9, "log")
    read = stored_faces()
    monkeypatch.setattr(artists3d.axes3d, "tells_depths", lambda _: False)
    for color, face in stored_faces().items():
        np.testing.assert_allclose(read[color], face, atol=1e-6)


def test_a_surface_is_projected_once_more_and_then_left_as_it_was(monkeypatch):
    with mpltracker.track():
        x, y = np.mgrid[:9, :9]
        surface = plt.axes(projection="3d").plot_surface(x, y, x * y, cmap="viridis")
    if not tells_depths(surface):
        pytest.skip("This matplotlib keeps no array of faces.")
    plt.gcf().canvas.draw()
    before = [path.vertices.tolist() for path in surface.get_paths()]
    projections, usual = [], Poly3DCollection.do_3d_projection
    monkeypatch.setattr(
        Poly3DCollection, "do_3d_projection", lambda self: projections.append(1) or usual(self)
    )
    mpltracker.save(figure=plt.gcf())
    assert len(projections) == 2
    assert [path.vertices.tolist() for path in surface.get_paths()] == before
