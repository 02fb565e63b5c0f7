"""One module for each format. Text comes in, and goes on to `meaning/` as cells or as edges.

A module has `read`, and `write` if we write the format. Read `xml/graphml.py` first.
"""
