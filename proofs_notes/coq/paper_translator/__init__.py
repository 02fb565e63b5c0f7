"""Translate paper/ from Python to Coq. Usage: python -m paper_translator PAPER > Paper.v

The proof of the solver trusts this package, and no verdict does. It refuses whatever lies outside
the subset that paper_subset.md describes. A function `f` becomes `py_f`, a variable `v` becomes
`v'`, and the field or method `x` of the class `C` becomes `C_x`.
"""
