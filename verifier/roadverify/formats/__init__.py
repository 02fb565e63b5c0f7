"""The JSON Schemas of the formats that we define."""
