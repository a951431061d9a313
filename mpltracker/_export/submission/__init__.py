"""The files that journals and archives ask for. docs/publishing.md describes them."""
