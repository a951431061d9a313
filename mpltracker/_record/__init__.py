"""Records the calls made into matplotlib."""
