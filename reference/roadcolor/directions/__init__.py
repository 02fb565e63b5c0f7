"""A coloring that is chosen for the sake of a short word. Start with main.py.

Each plan may fail. The kernel checks the word of the best one, and where all fail, the coloring of
the theorem is the last resort.
"""
