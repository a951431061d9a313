"""What the log holds: calls, their copied arguments, and the objects that they mention."""
