"""The algorithm as Trahtman's paper has it. Start with main.py, and keep the paper open.

A graph is its rows: row `v` lists the targets of the edges that leave `v`. Read with its order,
the same table is an automaton, in which column 0 is the paper's color alpha. Each procedure hands
its result to a check in `lemmas`, and passes what happened to `record`. "Erratum k" refers to
proofs_notes/errata.md.
"""
