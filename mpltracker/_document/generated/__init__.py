"""The types of the document, which "npm run generate" writes from the schema."""
