"""The code that a verdict rests on. It searches for nothing, and imports only the standard library.

Each function either establishes what it is asked to, or raises `Rejected`.
proofs_notes/evidence.md proves that what it accepts is true.
"""
