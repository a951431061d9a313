"""The places where Python shows a recording."""
