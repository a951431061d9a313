"""Exports a figure's series as tables, by the same rules as src/tables."""
