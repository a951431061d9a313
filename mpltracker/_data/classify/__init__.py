"""The stage that is called classify."""
