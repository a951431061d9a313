"""Prepares a figure for a submission in a test."""

from figures import record

from mpltracker._document.reader import Recording
from mpltracker._export.submission.figures import submitted_figure
from mpltracker._export.tables.figures import figure_data


def submitted(source):
    [data] = figure_data(Recording(record(source)), None)
    return submitted_figure("fig", "fig.mpl", data)
