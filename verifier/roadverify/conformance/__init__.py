"""Tests other people's solvers and checkers."""
