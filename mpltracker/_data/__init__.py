"""Reads a figure's data as a person reads the figure. docs/tables.md gives the rules.

The result is stored in the recording, so hover and every export agree, in both languages.
"""

from collections.abc import Iterable

from .._capture.drawing import Drawing
from . import arrange, classify, decode, describe
from .extract import extract
from .figure_data import FigureData, Rule


def read_data(drawing: Drawing) -> FigureData:
    data = extract(drawing)
    for stage in (describe.RULES, classify.RULES, decode.RULES, arrange.RULES):
        data = apply_rules(data, stage)
    return data


def apply_rules(data: FigureData, rules: Iterable[Rule]) -> FigureData:
    """A rule that fails changes nothing, and leaves a warning for the table."""
    for rule in rules:
        try:
            data = rule.apply(data)
        except Exception as error:
            data = data.warning(
                f"The table may show drawn numbers: reading {rule.subject} gave {error!r}."
            )
    return data
