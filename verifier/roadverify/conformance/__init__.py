"""Tests other people's solvers and checkers.

A program or a function comes in, and its failures go out, each shrunk to a small graph. `cases/`
says what is asked, `judges/` says what is right, and `runner/` does the asking and the reporting.
Read `runner/program.py` first.
"""
