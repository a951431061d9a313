"""Stage 5 decides which rows belong together in the table, and names the panels."""

from . import panels, repeats, subsets

RULES = (*subsets.RULES, *repeats.RULES, *panels.RULES)
