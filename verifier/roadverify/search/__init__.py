"""Finds evidence. Nothing here is trusted: a wrong guess is rejected by the kernel.

An automaton comes in with one row for each color, and the kernel's records go out. Read `pairs.py`
first. `decide.py` has the table of strategies for a verdict, and `short_words.py` that for a word.
"""
