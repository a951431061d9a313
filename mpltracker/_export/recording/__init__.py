"""Gathers the calls and the outputs of live figures into a document."""
