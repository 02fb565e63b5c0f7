"""Pictures of graphs. It knows nothing of the solver.

A `Document` comes in, and SVG, PNG or PDF goes out. Read `picture.py` first.
"""
