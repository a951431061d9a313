"""Writes what people take away: recordings, scripts and tables."""
