"""The JSON Schemas of the formats that we write: answers and certificates."""
