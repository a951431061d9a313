"""The stage that is called arrange."""
