"""Finds a proof for a table that is too large for ../pairs.py. Nothing here is trusted.

Read `findings.py` for what is sought, and then `decide.py`. Its *strategies* stand in
`by_pairs.py`, `powers.py`, `sets.py` and `collapse.py`. The other modules are their tools.

An automaton is given as `maps`: `maps[c][v]` is the state to which color `c` leads from state `v`.
A color is also a *letter* of a word. A word's *image* is the set of states that it leaves occupied,
and the automaton's *rank* is the size of the smallest image. So rank 1 means that it synchronizes.
Costs are for n states and d colors. Lemmas and theorems are those of Trahtman's paper.

A function that returns a `Search` is a generator, so that it can be paused. Before each piece of
work it yields the number of *steps* in that piece, and in the end it returns its result. None means
that it gave up. `Budget().finish(search)` runs one, and ../budget.py lets several take turns.
"""
