"""The stage that is called describe."""
