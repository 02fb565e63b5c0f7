"""The public functions. Python values or paths come in, and results with `as_json` go out.

Each reads its arguments into a `Document`, and hands that on. Read `checking.py` first.
"""
