import io

import numpy as np
import pytest
from astropy import units
from astropy.io import fits
from astropy.table import Table
from astropy.wcs import WCS
from submissions import submitted

from mpltracker._export.submission.aas import aas_files
from mpltracker._export.submission.about import About
from mpltracker._export.submission.cds_units import cds_unit


def only_file(source):
    [(file, content)] = aas_files(submitted(source), About())
    return file.path, content


def table(source):
    return Table.read(only_file(source)[1].decode(), format="ascii.mrt")


def test_values_are_rounded_to_suit_their_uncertainties():
    found = table("plt.errorbar([1, 2], [np.pi, 100 * np.e], [0.1 / 3, 100 / 3])")
    assert found["y"].tolist() == [3.142, 272]
    assert found["e_y"].tolist() == [0.033, 33]


def test_no_zeros_are_added_behind_a_rounded_value():
    text = only_file("plt.errorbar([1, 2], [np.pi, 100 * np.e], [0.1 / 3, 100 / 3])")[1].decode()
    assert text.splitlines()[-1].split() == ["2", "272.", "33."]


@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_typed_values_keep_their_digits(dtype):
    found = table(f"plt.errorbar([1, 2], np.array([15.96912, 0.1], '{dtype}'), [0.5, 0.123])")
    assert (found["y"].tolist(), found["e_y"].tolist()) == ([15.96912, 0.1], [0.5, 0.123])


@pytest.mark.parametrize("seed", range(8))
def test_distinct_x_values_stay_distinct_and_all_values_stay_close(seed):
    random = np.random.default_rng(seed)
    x = random.choice([0, 2460000]) + np.cumsum(10 ** random.uniform(-8, 2, 50))
    y = random.normal(size=50) * 10.0 ** random.integers(-30, 30)
    found = table(f"plt.errorbar({x.tolist()}, {y.tolist()}, xerr=1 / 3)")
    assert len(set(found["x"])) == 50
    assert np.allclose(found["x"], x, rtol=0, atol=0.005)
    assert np.allclose(found["y"], y, rtol=1e-5, atol=0)
    assert found["y"].tolist() != y.tolist()


def test_errors_and_limits_get_the_labels_of_the_cds():
    found = table(
        "plt.errorbar([1, 2], [3, 4], [[0.1, 0.2], [0.3, 0.4]], uplims=[False, True])\n"
        "plt.ylabel('Flux [erg/s/cm2]')"
    )
    assert found.colnames == ["x", "l_Flux", "Flux", "e_Flux", "E_Flux"]
    assert list(zip(*(found[name].tolist() for name in found.colnames[1:]), strict=True)) == [
        (None, 3, 0.1, 0.3),
        ("<", 4, None, None),
    ]
    assert found["E_Flux"].unit == units.Unit("erg/(s cm2)")


@pytest.mark.parametrize(
    ("unit", "label", "word"),
    [
        ("Angstrom", "", "0.1nm"),
        ("erg / (s cm2)", "", "mW/m2"),
        ("erg / s", "", "10-7W"),
        ("km / s", "", "km/s"),
        ("1 / cm3", "", "cm-3"),
        ("erg / (Angstrom s cm2)", "", "10-2W/m2/nm"),
        (None, "log(M / kg)", "[kg]"),
        (None, "Time (MJD)", "d"),
        (None, "Phase", None),
        ("Hz(1/2)", "", None),
    ],
)
def test_units_are_one_word(unit, label, word):
    found = cds_unit(unit, label)
    if unit and word:
        assert units.Unit(found, format="cds").to(unit) == pytest.approx(1)
    assert found == word


@pytest.mark.parametrize("origin", ["upper", "lower"])
def test_an_image_keeps_its_values_at_their_places(origin):
    name, content = only_file(
        f"plt.imshow([[1, 2, 3], [4, 5, np.pi]], extent=(0, 6, 10, 20), origin='{origin}')"
    )
    [image] = fits.open(io.BytesIO(content))
    column, row = np.round(WCS(image.header).world_to_pixel_values(5, 12.5)).astype(int)
    assert (name, image.data[row, column]) == ("fig.fits", np.pi if origin == "upper" else 3)


def test_an_image_of_the_sky_keeps_its_world_coordinates():
    source = """
from astropy.wcs import WCS
sky = WCS(naxis=2)
sky.wcs.ctype, sky.wcs.crval, sky.wcs.cdelt = ["RA---TAN", "DEC--TAN"], [80, -30], [-0.1, 0.1]
plt.subplot(projection=sky).imshow(np.arange(12.0).reshape(3, 4))
"""
    [image] = fits.open(io.BytesIO(only_file(source)[1]))
    assert image.data.tolist() == np.arange(12.0).reshape(3, 4).tolist()
    assert np.allclose(WCS(image.header).wcs_pix2world(0, 0, 1), [80, -30])
