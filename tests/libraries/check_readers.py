"""What the heavy plotting libraries know reaches the table and the viewer.

``npm run check -- libraries`` installs them and runs this file. The expected values are the ones
that each library was given.
"""

import json

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import mpltracker
from tables import table, units

SHARES = np.array([[0.2, 0.3, 0.5], [0.6, 0.3, 0.1], [0.1, 0.1, 0.8]])


@pytest.fixture(autouse=True)
def recording():
    mpltracker.start()


def columns(found, *names):
    return np.column_stack([found[name] for name in names])


def outputs(kind):
    calls = json.loads(mpltracker.save())["calls"]
    return [each for call in calls for each in call.get("outputs", []) if each["type"] == kind]


def test_cartopy_gives_longitudes_and_latitudes_and_rules_for_its_grid():
    from cartopy import crs

    axes = plt.axes(projection=crs.Robinson())
    axes.set_global()
    axes.gridlines(draw_labels=True, xlocs=[-120, 0, 120])
    axes.plot([-70.5, 10, 150], [-33.25, 50, 0], "o", transform=crs.PlateCarree())
    assert columns(table(), "x", "y").tolist() == [[-70.5, -33.25], [10, 50], [150, 0]]
    (world,) = outputs("world")
    assert [each["kind"] for each in world["coordinates"]] == ["longitude", "latitude"]
    assert world["graticule"]["rules"][0]["values"] == [-120, 0, 120]
    assert not outputs("notice")


def test_mplfinance_gives_dates_and_prices():
    import mplfinance

    days = pd.bdate_range("2024-01-04", periods=4)
    prices = {
        "Open": [5, 6, 7, 6],
        "High": [8, 9, 9, 7],
        "Low": [4, 5, 5, 3],
        "Close": [6, 7, 6, 4],
    }
    frame = pd.DataFrame(prices, days, dtype=float)
    mplfinance.plot(frame, type="candle", returnfig=True)
    found = table()
    assert columns(found, "open", "high", "low", "close").tolist() == frame.to_numpy().tolist()
    assert [str(day)[:10] for day in found["Date"]] == list(days.strftime("%Y-%m-%d"))


def test_python_ternary_gives_the_three_shares():
    import ternary

    _, diagram = ternary.figure(scale=1)
    diagram.boundary()
    diagram.gridlines(multiple=0.2)
    diagram.scatter(SHARES)
    assert (columns(table(), "component_1", "component_2", "component_3") == SHARES).all()


def test_mpltern_gives_the_three_shares_under_their_labels():
    import mpltern  # noqa: F401 (it registers the projection)

    axes = plt.subplot(projection="ternary")
    axes.scatter(*SHARES.T)
    axes.set(tlabel="clay", llabel="sand", rlabel="silt")
    assert (columns(table(), "clay", "sand", "silt") == SHARES).all()


def test_healpy_gives_the_values_of_its_map_and_no_false_coordinates():
    import healpy

    healpy.mollview(np.arange(48.0), xsize=80)
    healpy.graticule()
    found = table()
    assert {"x_position", "y_position"} <= set(found.colnames)
    assert set(np.ma.masked_invalid(found["value"]).compressed()) == set(range(48))


def test_networkx_says_that_the_places_of_its_nodes_are_a_layout():
    import networkx

    places = {0: (0, 0), 1: (1, 2), 2: (3, 1)}
    networkx.draw_networkx_nodes(networkx.path_graph(3), places)
    assert columns(table(), "x_position", "y_position").tolist() == [[0, 0], [1, 2], [3, 1]]


def test_squarify_says_that_its_rectangles_are_a_layout():
    import squarify

    squarify.plot([6, 3, 1])
    found = table()
    assert len(found) == 3
    assert all(name.startswith(("x_position", "y_position")) for name in found.colnames)


def test_matplotlib_venn_gives_no_outline_as_a_measurement():
    from matplotlib_venn import venn2

    venn2((3, 2, 1))
    with pytest.raises(ValueError, match="no data to export"):
        table()


def test_pint_gives_its_units():
    import pint

    registry = pint.UnitRegistry()
    registry.setup_matplotlib()
    plt.plot([1.0, 2.0] * registry.second, [3.0, 4.5] * registry("km/hour"))
    found = table()
    assert columns(found, *found.colnames[-2:]).tolist() == [[1, 3], [2, 4.5]]
    assert list(units().values()) == ["s", "km / h"]


def test_plotnine_gives_its_points():
    import plotnine

    frame = pd.DataFrame({"dose": [1.0, 2.0, 4.0], "effect": [0.5, 0.75, 2.0]})
    figure = (plotnine.ggplot(frame, plotnine.aes("dose", "effect")) + plotnine.geom_point()).draw()
    found = mpltracker.get_data_table(mpltracker.save(figure=figure))
    assert columns(found, *found.colnames[:2]).tolist() == frame.to_numpy().tolist()


CROPS = pd.DataFrame(
    {
        "field": list("AABB"),
        "crop": ["oat", "rye"] * 2,
        "sown": pd.date_range("2024-03-01", periods=4),
        "tonnes": [3.25, 1.5, 2.75, 4.125],
        "rain": [10.5, 10.51, 80, 33],
    }
)


def separate_rows(*names):
    [found] = mpltracker.get_data_tables().values()
    return sorted(zip(*(found[name].tolist() for name in names), strict=True))


def test_plotnine_gives_each_stacked_bar_its_own_value_and_key():
    from plotnine import aes, geom_col, ggplot

    (ggplot(CROPS, aes("field", "tonnes", fill="crop")) + geom_col()).draw()
    names = ["field", "crop", "tonnes"]
    assert separate_rows(*names) == sorted(map(tuple, CROPS[names].values))


def test_plotnine_gives_facets_dates_and_the_numbers_behind_its_scales():
    from plotnine import aes, facet_wrap, geom_point, ggplot, scale_y_log10

    plot = ggplot(CROPS, aes("sown", "tonnes", color="rain")) + geom_point()
    (plot + facet_wrap("crop") + scale_y_log10()).draw()
    names = ["crop", "sown", "tonnes", "rain"]
    assert separate_rows(*names) == sorted(map(tuple, CROPS.astype({"sown": str})[names].values))


def test_cftime_gives_dates_that_only_its_calendar_has():
    import cftime
    import nc_time_axis  # noqa: F401

    plt.plot([cftime.Datetime360Day(2000, 2, day, 3, 4, 5) for day in (29, 30)], [1, 2])
    assert table()["x"].tolist() == ["2000-02-29T03:04:05", "2000-02-30T03:04:05"]
