"""A figure from every plotting function of matplotlib, pandas and seaborn.

A name is the function's, and any words after it tell a variant. Reading the names imports none of
those libraries.
"""

DATA = """
import matplotlib.pyplot as plt, numpy as np, pandas as pd, seaborn as sns, seaborn.objects as so
from matplotlib import cbook, collections, patches
from mpl_toolkits.mplot3d import art3d

np.random.seed(0)
rng = np.random.default_rng(3)
t, few = np.linspace(0, 6, 60), np.arange(1.0, 7.0)
groups = rng.gamma(3, 1, (40, 3))
six = groups[:6, 0]
gx, gy = np.meshgrid(np.linspace(-2, 2, 12), np.linspace(-2, 2, 10))
hill = np.exp(-(gx**2) - gy**2) * gx
px, py = rng.normal(size=(2, 60))
signal = np.sin(np.arange(1024) * 0.3) + rng.normal(0, 0.3, 1024)
frame = pd.DataFrame(rng.uniform(1, 5, (8, 3)), pd.date_range("2024-01-01", periods=8), list("abc"))
trial = pd.DataFrame({
    "site": rng.choice(["north", "south", "east"], 90), "treated": rng.choice(["yes", "no"], 90),
    "week": rng.integers(1, 6, 90), "mass": rng.lognormal(2.5, 0.5, 90),
})
trial["height"] = trial.mass / 5 + rng.gamma(2, 0.6, 90)
by_site = {"data": trial, "x": "site", "y": "mass"}
by_mass = {"data": trial, "x": "mass", "y": "height"}
by_week = {"data": trial, "x": "week", "y": "mass"}
flat = lambda **options: plt.figure().add_subplot(**options)
solid = lambda: flat(projection="3d")
"""

#: Each is a call on ``ax``, a flat Axes.
_AXES = [
    "acorr(signal[:100])",
    "angle_spectrum(signal[:64])",
    "annotate('peak', (0.4, 0.6), (0.6, 0.35), arrowprops={'arrowstyle': '->'})",
    "arrow(0.3, 0.3, 0.3, 0.2, width=0.02)",
    "axhline(0.4, 0.1, 0.8)",
    "axhspan(0.4, 0.6, hatch='/')",
    "axline((0.4, 0.5), (0.6, 0.7), ls='--')",
    "axvline(0.4, ls=':', lw=3)",
    "axvspan(0.4, 0.6, alpha=0.4)",
    "bar(list('abcdef'), six)",
    "bar_label(ax.bar(few, six, yerr=0.4, capsize=4, hatch='//'))",
    "barbs(gx[::2, ::2], gy[::2, ::2], 30 * gy[::2, ::2], 20 * gx[::2, ::2])",
    "barh(few, six, left=few)",
    "boxplot(groups, notch=True, patch_artist=True, showmeans=True)",
    "broken_barh([(1, 2), (5, 1)], (2, 1))",
    "bxp(cbook.boxplot_stats(groups))",
    "clabel(ax.contour(gx, gy, hill))",
    "cohere(signal, signal[::-1], NFFT=128)",
    "contour(gx, gy, hill, colors='k')",
    "contourf(gx, gy, hill, hatches=['', '//'])",
    "csd(signal, signal[::-1])",
    "ecdf(px)",
    "errorbar(few, six, 0.4, 0.2, 'o', capsize=3, uplims=few > 4)",
    "eventplot(groups.T)",
    "fill(np.cos(t), np.sin(2 * t))",
    "fill_between(t, np.sin(t) + 2, np.sin(t) + 2.6, color='C1', alpha=0.4)",
    "fill_betweenx(t, np.sin(t), where=t > 1)",
    "grouped_bar(groups[:4])",
    "hexbin(px, py, gridsize=8)",
    "hist(groups, stacked=True, histtype='stepfilled')",
    "hist2d(px, py)",
    "hlines(few, 1, six + 1)",
    "imshow(hill, interpolation='bilinear')",
    "indicate_inset((0.4, 0.4, 0.2, 0.2))",
    "indicate_inset_zoom(ax.inset_axes((0.6, 0.6, 0.3, 0.3), xlim=(0.3, 0.4), ylim=(0.3, 0.45)))",
    "inset_axes((0.5, 0.5, 0.4, 0.4)).plot(six)",
    "legend(ax.plot(groups[:6]), 'abc', ncols=2, loc='upper left')",
    "loglog(few, six**3, 'o-')",
    "magnitude_spectrum(signal, scale='dB')",
    "matshow(hill)",
    "pcolor(gx, gy, hill)",
    "pcolorfast(hill)",
    "pcolormesh(gx + gy / 3, gy, hill)",
    "phase_spectrum(signal[:64])",
    "pie(few, labels=list('abcdef'), autopct='%d%%', explode=few / 40, shadow=True)",
    "pie_label(ax.pie(few), list('abcdef'))",
    "plot(t, np.sin(t), 'o--')",
    "psd(signal)",
    "quiver(gx, gy, -gy, gx, hill)",
    "quiverkey(ax.quiver(gx[::3, ::3], gy[::3, ::3]), 0.8, 1.03, 2, '2 m/s', labelpos='E')",
    "scatter(px, py, 30 * t, t)",
    "secondary_xaxis('top', functions=(np.degrees, np.radians))",
    "secondary_yaxis('right', functions=(np.exp, np.log))",
    "semilogx(few**3, six)",
    "semilogy(few, six**3)",
    "specgram(signal, NFFT=128, noverlap=64)",
    "spy(hill > 0.1, markersize=5)",
    "stackplot(few, groups[:6].T, baseline='wiggle')",
    "stairs(six, fill=True)",
    "stem(few, six)",
    "step(few, six, where='mid')",
    "streamplot(gx, gy, -gy, gx, color=hill, density=0.5)",
    "table([[1, 2], [3, 4]], colLabels=['a', 'b'], loc='center')",
    "text(0.4, 0.4, r'$\\sqrt{x}$ here', rotation=20, bbox={'boxstyle': 'round'})",
    "tricontour(px, py, px * py)",
    "tricontourf(px, py, px * py)",
    "tripcolor(px, py, px * py, shading='gouraud')",
    "triplot(px, py, 'o-')",
    "violin([{'coords': t, 'vals': np.sin(t / 2), 'mean': 3, 'median': 3, 'min': 0, 'max': 6}])",
    "violinplot(groups, showmedians=True)",
    "vlines(few, 1, six + 1)",
    "xcorr(px, py)",
]
#: Each is a call on ``ax``, a 3D Axes.
_AXES_3D = [
    "add_collection3d(collections.PolyCollection([[(0, 0), (1, 0), (0.5, 1)]]), zs=0.5)",
    "bar(few, six, zs=1, zdir='y')",
    "bar3d(few, few, 0, 0.6, 0.6, six)",
    "contour(gx, gy, hill)",
    "contourf(gx, gy, hill)",
    "errorbar(few, few, six, 0.5, 0.3)",
    "fill_between(t, np.sin(t), 0, t, np.sin(t), 1 + t)",
    "plot(np.sin(t), np.cos(t), t)",
    "plot_surface(gx, gy, hill, cmap='viridis')",
    "plot_trisurf(px, py, px * py)",
    "plot_wireframe(gx, gy, hill)",
    "quiver(few, few, six, 1, 0, 1)",
    "scatter(px, py, t, c=t)",
    "stem(few, few, six)",
    "text(0.2, 0.4, 0.5, 'here', 'x')",
    "text2D(0.1, 0.9, 'here', transform=ax.transAxes)",
    "tricontour(px, py, px * py)",
    "tricontourf(px, py, px * py)",
    "voxels(groups[:9].reshape(3, 3, 3) > 3)",
]
_OTHER_MATPLOTLIB = {
    "Axes.bar polar": "flat(polar=True).bar(few, six, width=0.8)",
    "Axes.plot on the edge": "flat(ylim=(0, 1)).plot(t, np.maximum(np.sin(t), 0), 'k')",
    "Axes.fill_between polar": "flat(polar=True).fill_between(t, t, t + 1, color='C1')",
    "Axes.fill_between in a wide figure, zoomed": "ax = plt.figure(figsize=(12, 3), layout='tight').add_subplot(); ax.plot(t, np.sin(t)); ax.fill_between(t, np.sin(t) - 0.3, np.sin(t) + 0.3, color='C1')",
    "Axes.vlines that are faint, zoomed": "flat().vlines(rng.normal(size=5000), 0, 1, 'C0', alpha=0.005)",
    "Axes.plot with faint markers, zoomed": "flat().plot(*rng.normal(size=(2, 300_000)), 'k.', alpha=0.002)",
    "Axes.annotate on an Axes that covers the figure, zoomed": "flat().plot(t, np.sin(t)); top = plt.gcf().add_axes((0, 0, 1, 1), navigate=False); top.axis('off'); top.arrow(0.3, 0.3, 0.3, 0.3, width=0.01)",
    "Axes.annotate with a short arrow, zoomed": "ax = flat(xlim=(0, 9), ylim=(0, 9)); ax.add_patch(patches.FancyArrowPatch((4, 4), (4.1, 4.1), arrowstyle='-', lw=3)); ax.plot(few, few + 1)",
    "axisartist.AxesZero, zoomed": "from mpl_toolkits.axisartist.axislines import AxesZero\nax = flat(axes_class=AxesZero); ax.plot(t - 2, np.sin(t))\nfor name in ('xzero', 'yzero'): ax.axis[name].set_visible(True)\nax.axis['yzero'].set_axisline_style('-|>')",
    "Figure.colorbar": "plt.colorbar(flat().pcolormesh(hill), extend='both', label='T (K)')",
    "Figure.figimage": "flat().figure.figimage(np.kron(hill, np.ones((9, 9))), 30, 30, zorder=3)",
    "Figure.legend": "plt.figlegend(flat().plot(groups[:6]), 'abc')",
    "Figure.text": "flat().figure.text(0.3, 0.5, 'draft', size=40, alpha=0.4)",
    "pyplot.polar": "plt.polar(t, t)",
    "art3d.pathpatch_2d_to_3d": "art3d.pathpatch_2d_to_3d(solid().add_patch(patches.Circle((0.5, 0.5), 0.3)), z=0.4)",
    "art3d.patch_2d_to_3d": "art3d.patch_2d_to_3d(solid().add_patch(patches.Rectangle((0.2, 0.2), 0.5, 0.4)), 0.4, 'x')",
}
_PANDAS = {
    **{
        f"pandas.plot.{kind}": f"frame.plot.{kind}()"
        for kind in ("area", "bar", "barh", "box", "hist", "kde", "line")
    },
    "pandas.plot.box filled": "frame.plot.box(patch_artist=True)",
    "pandas.plot.hexbin": "trial.plot.hexbin('mass', 'height', gridsize=8)",
    "pandas.plot.line in panels": "frame.plot(subplots=True)",
    "pandas.plot.line with two y axes": "frame.plot(secondary_y='b')",
    "pandas.plot.pie": "trial.site.value_counts().plot.pie()",
    "pandas.plot.scatter": "frame.plot.scatter('a', 'b', c='c')",
    "pandas.andrews_curves": "pd.plotting.andrews_curves(trial[:12].drop(columns='site'), 'treated')",
    "pandas.autocorrelation_plot": "pd.plotting.autocorrelation_plot(signal[:80])",
    "pandas.bootstrap_plot": "import random; random.seed(0); pd.plotting.bootstrap_plot(trial.mass, size=20, samples=30)",
    "pandas.boxplot": "pd.plotting.boxplot(frame)",
    "pandas.boxplot_frame": "trial.boxplot('mass', by='site')",
    "pandas.boxplot_frame_groupby": "trial.groupby('treated').boxplot()",
    "pandas.hist_frame": "frame.hist()",
    "pandas.hist_series": "trial.mass.hist()",
    "pandas.lag_plot": "pd.plotting.lag_plot(trial.mass)",
    "pandas.parallel_coordinates": "pd.plotting.parallel_coordinates(trial[:20].drop(columns='site'), 'treated')",
    "pandas.radviz": "pd.plotting.radviz(trial.drop(columns='site'), 'treated')",
    "pandas.scatter_matrix": "pd.plotting.scatter_matrix(frame)",
    "pandas.table": "pd.plotting.table(flat(), trial[:3].round(1), loc='center')",
}
_CATEGORICAL = (
    "barplot",
    "boxenplot",
    "boxplot",
    "pointplot",
    "stripplot",
    "swarmplot",
    "violinplot",
)
_SEABORN = {
    **dict.fromkeys(_CATEGORICAL, "(**by_site)"),
    **{f"{name} with hue": "(**by_site, hue='treated')" for name in _CATEGORICAL},
    "boxplot without fill": "(trial, y='site', x='height', fill=False, notch=True)",
    "boxplot under points": "(**by_site, showfliers=False); sns.stripplot(**by_site, color='k')",
    "catplot": "(**by_site, col='treated', kind='box', height=3)",
    "clustermap": "(frame.reset_index(drop=True), figsize=(5, 5))",
    "countplot": "(trial, x='site', hue='treated')",
    "displot": "(trial, x='mass', col='treated', hue='site', height=3)",
    "distplot": "(trial.mass, rug=True)",
    "ecdfplot": "(trial, x='mass', hue='treated')",
    "FacetGrid": "(trial, col='treated').map(plt.scatter, 'mass', 'height')",
    "heatmap": "(frame.corr(), annot=True)",
    "histplot": "(trial, x='mass', hue='treated', kde=True)",
    "histplot filled": "(trial, x='mass', hue='treated', multiple='fill', element='step')",
    "histplot of two variables": "(**by_mass, cbar=True)",
    "JointGrid": "(**by_mass, height=4).plot(sns.regplot, sns.boxplot)",
    "jointplot": "(**by_mass, hue='treated', height=5)",
    "jointplot of hexagons": "(**by_mass, kind='hex', height=5)",
    "kdeplot": "(trial, x='mass', hue='treated', fill=True)",
    "kdeplot of two variables": "(**by_mass, fill=True)",
    "lineplot": "(**by_week, hue='treated', seed=0)",
    "lineplot with bars": "(**by_week, err_style='bars', seed=0)",
    "lmplot": "(**by_mass, hue='treated', height=4, seed=0)",
    "PairGrid": "(trial[['mass', 'height']]).map_offdiag(sns.scatterplot).map_diag(sns.histplot)",
    "pairplot": "(trial, vars=['mass', 'height'], hue='site')",
    "palplot": "(sns.color_palette('mako'))",
    "regplot": "(**by_mass, seed=0)",
    "relplot": "(**by_mass, col='treated', hue='site', height=3)",
    "residplot": "(**by_mass)",
    "rugplot": "(**by_mass, height=0.1)",
    "scatterplot": "(**by_mass, hue='site', size='week', style='treated')",
    "violinplot split": "(**by_site, hue='treated', split=True, inner='quart')",
}
#: The marks of ``seaborn.objects``, each with what is added beside it.
_SEABORN_MARKS = {
    **dict.fromkeys(("Area", "Bar", "Bars", "Dash", "Line", "Lines"), "so.Agg()"),
    **dict.fromkeys(("Band", "Range"), "so.Est(seed=0)"),
    **dict.fromkeys(("Dot", "Dots", "Path", "Paths"), ""),
    "Text": "text='site'",
}

CATALOGUE = {
    **{f"Axes.{call.partition('(')[0]}": f"ax = flat(); ax.{call}" for call in _AXES},
    **{f"Axes3D.{call.partition('(')[0]}": f"ax = solid(); ax.{call}" for call in _AXES_3D},
    **_OTHER_MATPLOTLIB,
    **_PANDAS,
    **{f"seaborn.{name}": f"sns.{name.split()[0]}{rest}" for name, rest in _SEABORN.items()},
    **{
        f"seaborn.objects.{mark}": f"so.Plot(**by_week, color='treated').add(so.{mark}(), {rest}).plot(pyplot=True)"
        for mark, rest in _SEABORN_MARKS.items()
    },
}
