"""The public functions for verdicts, certificates and files. research/ has its own.

Each reads its arguments into a `Document`, and hands that on. Read `checking.py` first.
"""
