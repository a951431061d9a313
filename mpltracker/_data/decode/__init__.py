"""The stage that is called decode."""
