"""Finds evidence. Nothing here is trusted: a wrong guess is rejected by the kernel.

An automaton comes in with one row for each color, and the parts of a proof go out, with the types
of `roadverify.proofs`. Read `decide.py` first.
"""
