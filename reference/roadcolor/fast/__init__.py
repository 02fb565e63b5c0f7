"""Any coloring of a large graph, on numpy arrays. proofs_notes/cost.md bounds the cost.

Rows come in, and a `Solution` goes out. Read `main.py` first.
It tries a few likely colorings, and otherwise makes the paper's rounds. Only the steps that it
borrows from `paper/` check their lemmas. The kernel checks the whole answer afterwards.
"""
