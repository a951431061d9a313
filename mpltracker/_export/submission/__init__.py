"""The files that journals and archives ask for. docs/guides/submit.md describes them."""
