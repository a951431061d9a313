"""Draws saved figures again at another size, as panels, or over each other."""
