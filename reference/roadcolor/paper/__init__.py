"""The algorithm as Trahtman's paper has it. Start with main.py, and keep the paper open.

A graph is its rows: row `v` lists the targets of the edges that leave `v`. Read with its order,
the same table is an automaton, in which column 0 is the paper's color alpha. "Erratum k" refers to
proofs_notes/errata.md.

A statement `lemmas.name(...)` checks a result, and `trace(...)` tells what happened. A port may
leave out both. All the rest is translated to Coq at each build, and proved to succeed.
"""
