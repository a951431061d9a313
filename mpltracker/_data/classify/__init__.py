"""Stage 3 decides whether each series is data, a part of another series, or a guide."""

from . import declared_errors, guides, parts, rugs, strokes

RULES = (*declared_errors.RULES, *parts.RULES, *strokes.RULES, *rugs.RULES, *guides.RULES)
