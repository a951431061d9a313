"""Stage 4 reads each column through the text, the colorbar or the axis that explains it."""

from . import colorbars, point_labels, positions, transforms, world

RULES = (*point_labels.RULES, *colorbars.RULES, *transforms.RULES, *positions.RULES, *world.RULES)
