"""Reads a figure's data as a person reads the figure. See docs/reference/tables.md.

The result is stored in the recording, so hover and every export agree, in both languages.
"""

from collections.abc import Iterable
from dataclasses import replace

from .._capture.drawing import Drawing
from . import arrange, classify, decode, describe, tables
from .batches import are_batches_intact, in_batches
from .classify.extras import rule_beside
from .describe import style_words
from .extract import extract
from .extract.extras import extract_extras
from .figure_data import FigureData, Rule
from .tables.entries import copy_for_tables, table_entries


def read_data(drawing: Drawing) -> FigureData:
    extracted = extract(drawing)
    batching = Rule("the lines that look alike", lambda data: in_batches(data, drawing.units))
    data = _interpreted(apply_rules(extracted, [batching]), drawing)
    return data if are_batches_intact(data) else _interpreted(extracted, drawing)


def _interpreted(data: FigureData, drawing: Drawing) -> FigureData:
    for stage in (describe.RULES, classify.RULES, decode.RULES, arrange.RULES):
        data = apply_rules(data, stage)
    last_steps = (
        Rule("shapes and reference lines", lambda data: _with_extras(data, drawing)),
        *style_words.RULES,
        Rule("the separate tables", _with_entries),
    )
    return apply_rules(data, last_steps)


def _with_extras(data: FigureData, drawing: Drawing) -> FigureData:
    """The extra series are read apart, so that they change nothing about the others."""
    rules = (*describe.legends.RULES, rule_beside(data), *decode.positions.RULES)
    extras = apply_rules(extract_extras(data, drawing.groups), rules)
    return replace(data.updated(extras.series), warnings=extras.warnings)


def _with_entries(data: FigureData) -> FigureData:
    separate = apply_rules(copy_for_tables(data), tables.RULES)
    return replace(data, entries=table_entries(separate), warnings=separate.warnings)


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
