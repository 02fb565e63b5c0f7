"""Finds a proof for a table that is too large for ../pairs.py.

Nothing here is trusted: the checker in ../kernel/ accepts or rejects each proof, as part of a
*certificate*. Read `findings.py` for what is sought, and then `decide.py`. Its *strategies* stand
in `by_pairs.py`, `powers.py`, `sets.py` and `collapse.py`. The other modules are their tools.

An automaton is given as `maps`: `maps[c][v]` is the state to which color `c` leads from state `v`.
A word's *image* is the set of states that it leaves occupied, and the *rank* is the size of the
smallest image. So rank 1 means that it synchronizes. Costs are for n states and d colors. Lemmas
and theorems are from A. N. Trahtman, "An Algorithm for Road Coloring" (arXiv 0801.2838).

A `Search` is a generator, so it can be paused. Before each piece of work it yields the number of
*steps* in that piece. It returns its result, or None if it gives up. From ../budget.py, `finish`
runs one, `at_most` makes one give up past a limit, and `as_one_piece` yields its whole cost first.
`take_turns` runs several until one has a result. Their names are shown as progress.
"""
