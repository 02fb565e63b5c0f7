"""The bounded proofs of `make prove`: by z3 with a symbolic graph, and by enumeration."""
