"""The second half of stage 5 lays a figure's series out as separate tables.

Its rules work on a copy of the figure's data. They may rename, add and drop what they like, while
the combined table keeps the names that released programs rely on.
"""

from . import (
    colors,
    columns,
    details,
    guides,
    keys,
    labels,
    matrices,
    names,
    repeats,
    texts,
    unknowns,
)

RULES = (
    *labels.RULES,
    *keys.RULES,
    *texts.RULES,
    *names.RULES,
    *columns.RULES,
    *colors.RULES,
    *matrices.RULES,
    *repeats.RULES,
    *guides.RULES,
    *unknowns.RULES,
    *details.RULES,
)
