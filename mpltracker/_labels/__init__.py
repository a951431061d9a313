"""Reads names and units out of labels."""
