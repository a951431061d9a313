"""The public functions that turn a recording into a figure, a page, a script or a table."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from matplotlib.figure import Figure

from .._document.files import FileName, write_atomically
from .._document.reader import Recording
from .._document.sources import Source
from .._export.tables.archives import astropy_table
from .._export.tables.formats import table_files
from .._hosts import html
from . import data
from .data import Series
from .recording import gct
from .tracker import MPLTracker

if TYPE_CHECKING:
    from astropy.table import Table

Load = Source | MPLTracker | None


def _tracker(load: Load) -> MPLTracker:
    return gct() if load is None else load if isinstance(load, MPLTracker) else MPLTracker(load)


def write_html(load: Load, filename: FileName) -> None:
    """Write one interactive web page that needs no network.

    Parameters
    ----------
    load : path, URL, open file, str, dict, MPLTracker or None
        The recording. None means what the current tracker has recorded.
    filename : str or path

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> mpltracker.write_html(tracker, "star.html")
    """
    if load is None or isinstance(load, MPLTracker):
        text = str(_tracker(load).save(stop_intercept=False))
    else:
        text = Recording(load).text
    write_atomically(filename, html.page([text], Path(filename).stem).encode())


def show(load: Load = None) -> None:
    """Show the figures of a recording.

    A notebook gets the interactive view. Elsewhere the figures open in matplotlib's windows, or
    in the browser if there is no GUI toolkit.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> mpltracker.show("star.mpl")  # doctest: +SKIP
    """
    _tracker(load).show()


def get_fig(load: Load = None, *, figure: int | None = None) -> Figure:
    """Rebuild a live matplotlib figure from a recording.

    A warning says in which ways the figure may differ from the recorded one.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.
    figure : int, optional
        The position of the figure in a recording that has several. By default the last one is
        used, with a warning.

    Returns
    -------
    Figure

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> figure = mpltracker.get_fig(tracker)
    >>> figure.axes[0].get_ylabel()
    'Flux [Jy]'
    """
    return _tracker(load).get_fig(figure=figure)


def to_script(load: Load = None, filename: FileName | None = None) -> str | None:
    """Write a program that draws the figures without mpltracker.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.
    filename : str or path, optional
        The file to write. Large arrays then go into an ``.npz`` file beside it.

    Returns
    -------
    str or None
        The program, if no ``filename`` was given.

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> "plt.ylabel('Flux [Jy]')" in mpltracker.to_script(tracker)
    True
    """
    return _tracker(load).to_script(filename)


def get_series(load: Load = None) -> list[Series]:
    """Get the data of every series in every figure.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.

    Returns
    -------
    list of Series
        Each has a ``name``, ``panel``, ``figure`` and ``call``, and dicts of its ``columns`` and
        their ``units``.

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> [star] = mpltracker.get_series(tracker)
    >>> star.name, star.columns["Flux"].tolist(), star.units
    ('star', [2.5, 4.0, 3.5], {'Flux': 'Jy'})
    """
    return _tracker(load).get_series()


def get_data(load: Load = None) -> list[list[Any]]:
    """Get the x and y of each artist that has both, as they were plotted.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.

    Returns
    -------
    list
        An ``[x, y]`` pair of lists for each artist. For other columns, use `get_series`.

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> [(x, y)] = mpltracker.get_data(tracker)
    >>> y
    [2.5, 4.0, 3.5]
    """
    return _tracker(load).get_data()


def get_data_table(
    load: Load = None, *, figure: int | None = None, series: Iterable[str] | None = None
) -> "Table":
    """Get the data behind a figure as one table. This needs astropy.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.
    figure : int, optional
        The position of the figure in a recording that has several. By default the last one is
        used, with a warning.
    series : list of str, optional
        The names of the series to include, as `get_series` gives them. By default, all the data
        that the figure shows.

    Returns
    -------
    astropy.table.Table

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> table = mpltracker.get_data_table(tracker)
    >>> table.colnames, table["Flux"].unit
    (['x', 'Flux'], Unit("Jy"))
    """
    return _tracker(load).get_data_table(figure=figure, series=series)


def write_data_table(
    load: Load = None,
    filename: FileName = "table.data",
    format: str | None = None,
    *,
    figure: int | None = None,
    series: Iterable[str] | None = None,
    meta: Mapping[str, object] | None = None,
) -> None:
    """Write the data behind a figure as one table.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.
    filename : str or path, default: "table.data"
    format : str, optional
        A name such as "ascii.ecsv", "ascii.csv", "ascii.mrt", "fits" or "xlsx". By default the
        file's extension chooses, except that ``.csv`` gets ECSV, with a warning.
    figure : int, optional
        The position of the figure in a recording that has several. By default the last one is
        used, with a warning.
    series : list of str, optional
        The names of the series to include, as `get_series` gives them. By default, all the data
        that the figure shows.
    meta : dict, optional
        More entries for the table's header, such as keywords, comments and history.

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> mpltracker.write_data_table(tracker, "star.ecsv", meta={"observer": "night crew"})
    """
    _tracker(load).write_data_table(filename, format, figure=figure, series=series, meta=meta)


def get_data_tables(
    load: Load = None, *, figure: int | None = None, series: Iterable[str] | None = None
) -> dict[str, "Table"]:
    """Get the data behind a figure, in as many tables as it needs. This needs astropy.

    Series share a table when their columns mean the same things.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.
    figure : int, optional
        The position of the figure in a recording that has several. By default the last one is
        used, with a warning.
    series : list of str, optional
        The names of the series to include, as the tables or `get_series` give them. By default,
        all the data that the figure shows.

    Returns
    -------
    dict of astropy.table.Table
        The tables by name, in the order in which a reader sees the panels.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     fig, (left, right) = plt.subplots(1, 2)
    ...     _ = left.plot([1, 2], [3, 4]), left.set(title="Light curve", ylabel="Flux [Jy]")
    ...     _ = right.hist([3, 4, 4]), right.set(title="Spread")
    >>> tables = mpltracker.get_data_tables(tracker)
    >>> {name: table.colnames for name, table in tables.items()}
    {'Light curve': ['x', 'Flux'], 'Spread': ['x_low', 'x_high', 'count']}
    """
    found = data.tables(_tracker(load)._recording(), figure, series, {})
    return {name: astropy_table(table) for name, table in found.items()}


def write_data_tables(
    load: Load,
    folder: FileName,
    format: str = "ascii.ecsv",
    *,
    figure: int | None = None,
    series: Iterable[str] | None = None,
    meta: Mapping[str, object] | None = None,
) -> list[Path]:
    """Write the tables of `get_data_tables`, one file each.

    Parameters
    ----------
    load : path, URL, open file, str, dict, MPLTracker or None
        The recording. None means what the current tracker has recorded.
    folder : str or path
        Where to write the files. It is made if need be, and files of the same names are replaced.
    format : str, default: "ascii.ecsv"
        One of the formats of `write_data_table`. "xlsx" gives one file, with a sheet for each
        table.
    figure : int, optional
        The position of the figure in a recording that has several.
    series : list of str, optional
        The names of the series to include.
    meta : dict, optional
        Entries to add to each table's metadata, such as keywords, comments and history.

    Returns
    -------
    list of pathlib.Path
        The files, which are numbered in the order of the tables.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     _ = plt.plot([1, 2], [3, 4]), plt.title("Light curve")
    >>> [path.name for path in mpltracker.write_data_tables(tracker, "tables")]
    ['1_Light_curve.ecsv']
    """
    found = data.tables(_tracker(load)._recording(), figure, series, dict(meta or {}))
    files = {Path(folder, name): own for name, own in table_files(found, format, "").items()}
    Path(folder).mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        write_atomically(path, content)
    return list(files)


def to_html(load: Load = None, *, script: bool = True) -> str:
    """Get an interactive figure as HTML, to put into a page of your own.

    Parameters
    ----------
    load : path, URL, open file, str, dict or MPLTracker, optional
        The recording. By default, what the current tracker has recorded.
    script : bool, default: True
        Whether to include the viewer's JavaScript. A page needs it only once.

    Returns
    -------
    str

    Raises
    ------
    InputError
        If the recording cannot be read, or lacks what was asked for.

    Examples
    --------
    >>> with mpltracker.track() as tracker:
    ...     lines = plt.plot([1, 2, 3], [2.5, 4.0, 3.5], label="star")
    ...     label = plt.ylabel("Flux [Jy]")
    >>> mpltracker.to_html(tracker, script=False).startswith("<mpltracker-figure")
    True
    """
    return _tracker(load).to_html(script=script)
