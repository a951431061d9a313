import json

import pytest
from figures import record

IMAGES = "a, b = plt.subplots(2)[1]; one = a.imshow([[1, 2]], vmin=0, vmax=3); "
STRETCH = "from astropy import visualization as av; norm = av.ImageNormalize; "
NORMS = "plt.matplotlib.colors."


@pytest.mark.parametrize(
    ("source", "followers", "reason"),
    [
        (IMAGES + "b.scatter(1, 1, c=2, norm=one.norm); plt.colorbar(one)", [2], None),
        (IMAGES + "b.imshow([[3]], vmin=0, vmax=3); plt.colorbar(one)", [2], None),
        (IMAGES + "plt.colorbar(b.imshow([[3]], vmin=0, vmax=3)); plt.colorbar(one)", [1, 1], None),
        (
            f"plt.colorbar(plt.imshow([[1]], norm={NORMS}BoundaryNorm([0, 2, 3], 256)))",
            [],
            "BoundaryNorm",
        ),
        (
            STRETCH + "plt.colorbar(plt.imshow([[1, 2]], norm=norm(stretch=av.LogStretch())))",
            [1],
            None,
        ),
        # It squares values below the lower limit too.
        (
            STRETCH + "plt.colorbar(plt.imshow([[1, 2]], norm=norm(stretch=av.SquaredStretch())))",
            [],
            "ImageNormalize",
        ),
        (
            STRETCH + "plt.colorbar(plt.imshow([[1, 2, np.nan]], norm=norm(clip=True)))",
            [],
            "missing values",
        ),
        (
            f"plt.colorbar(plt.imshow([[1, 4]], norm={NORMS}FuncNorm((np.cbrt, lambda v: v**3), 1, 4)))",
            [],
            "FuncNorm",
        ),
        ("plt.colorbar(plt.pcolor([[1, np.nan], [2, 3]]))", [1], None),
        ("plt.colorbar(plt.contourf(np.eye(3)))", [], "fixed levels"),
        ("plt.colorbar(plt.cm.ScalarMappable(), ax=plt.scatter(1, 1).axes)", [], "not known"),
    ],
)
def test_a_colorbar_moves_all_that_it_stands_for_or_says_why_not(source, followers, reason):
    outputs = [each for call in json.loads(record(source))["calls"] for each in call["outputs"]]
    assert [len(each["artists"]) for each in outputs if each["type"] == "colors"] == followers
    assert [reason in each["stays"] for each in outputs if "stays" in each] == [True] * bool(reason)
