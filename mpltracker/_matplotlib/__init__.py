"""Questions about matplotlib's objects that its public API does not answer."""
