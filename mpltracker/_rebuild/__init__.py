"""Turns a recording back into a live figure, or into a program."""
