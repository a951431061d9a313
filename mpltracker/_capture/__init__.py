"""Turns a live figure into marks and views."""
