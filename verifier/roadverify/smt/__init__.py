"""Asks z3 whether any coloring of a graph synchronizes. It knows nothing of periods or sinks.

Rows come in, and z3's answer goes out, with a coloring if there is one. Read `encoding.py` first.
"""
