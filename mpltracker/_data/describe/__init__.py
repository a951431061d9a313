"""Stage 2 notes what libraries, legends and labels say about each series.

The rules run from the strongest evidence to the weakest.
"""

from . import axis_labels, groups, legends, libraries

RULES = (*libraries.RULES, *legends.RULES, *groups.RULES, *axis_labels.RULES)
