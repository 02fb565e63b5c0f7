"""How many colorings synchronize: of one graph, and of every AGW graph of a given size.

Rows or a size come in, and counts go out, which have no certificate. Read `counting.py` first.
"""
