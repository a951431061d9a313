"""The catalogue is complete, and matplotlib's own artists follow a zoom exactly."""

import inspect
import json

import matplotlib
import pandas as pd
import pytest
import seaborn as sns
import seaborn.objects as so
from catalogue import CATALOGUE
from catalogue_figures import drawn, random_surroundings
from matplotlib.axes import Axes
from mpl_toolkits.mplot3d import Axes3D

import mpltracker

#: These public names set up a view, serve other functions, or are not implemented in 3D.
NOT_PLOTTING = {
    "Axes3D": "add_contour_set add_contourf_set apply_aspect auto_scale_xyz autoscale "
    "autoscale_view can_pan can_zoom clabel clear convert_zunits disable_mouse_rotation drag_pan "
    "draw format_coord format_zdata grid invert_zaxis margins mouse_init secondary_xaxis "
    "secondary_yaxis shareview sharez tick_params twinx twiny update_datalim view_init zaxis_date "
    "zaxis_inverted loglog semilogx semilogy semilogz",
    "pandas": "PlotAccessor deregister_matplotlib_converters plot_params "
    "register_matplotlib_converters",
    "seaborn": "dogplot",
    "seaborn.objects": "Mark",
}


def methods_of(cls):
    """Return a class's own public methods, under the first of their names."""
    found = {
        m.__name__ if m.__name__ in vars(cls) else name
        for name, m in vars(cls).items()
        if inspect.isfunction(m)
    }
    return {name for name in found if not name.startswith(("_", "get_", "set"))}


def plotting_functions():
    modules = [
        sns.relational,
        sns.distributions,
        sns.categorical,
        sns.regression,
        sns.matrix,
        sns.axisgrid,
        sns.miscplot,
    ]
    marks = [n for n, c in vars(so).items() if isinstance(c, type) and issubclass(c, so.Mark)]
    found = {
        "Axes": methods_of(Axes),
        "Axes3D": methods_of(Axes3D),
        "pandas.plot": methods_of(pd.plotting.PlotAccessor),
        "pandas": pd.plotting.__all__,
        "seaborn": [name for module in modules for name in module.__all__],
        "seaborn.objects": marks,
    }
    return {
        f"{owner}.{name}"
        for owner, names in found.items()
        for name in set(names) - set(NOT_PLOTTING.get(owner, "").split())
    }


@pytest.mark.skipif(matplotlib.__version_info__ < (3, 11), reason="It had functions now removed.")
def test_every_plotting_function_has_a_figure():
    missing = plotting_functions() - {name.split()[0] for name in CATALOGUE}
    assert not missing, " ".join(sorted(missing))


@pytest.mark.parametrize(
    ("seed", "name"), list(enumerate(n for n in CATALOGUE if n.startswith(("Axes.", "Figure."))))
)
def test_no_artist_of_matplotlib_is_approximate_in_any_surroundings(seed, name):
    if name in ("Axes.grouped_bar", "Axes.pie_label") and matplotlib.__version_info__ < (3, 11):
        pytest.skip("This function is new in matplotlib 3.11.")
    with drawn(name, random_surroundings(seed)) as figure:
        calls = json.loads(mpltracker.save(figure=figure))["calls"]
    outputs = [output for call in calls for output in call.get("outputs", [])]
    assert [each for each in outputs if each["type"] == "notice" and "axes" in each] == []
