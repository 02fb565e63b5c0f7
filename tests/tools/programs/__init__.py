"""Seeded small programs in the two subsets of Python, run in CPython and in Coq.

`python -m programs COUNT` tries so many of each subset, and prints those on which the two differ.
"""
