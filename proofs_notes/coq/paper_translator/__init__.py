"""Translate paper/ or pairs.py to Coq. Usage: python -m paper_translator FOLDER_OR_MODULE > FILE.v

The proofs of those two trust this package, and no verdict does. It refuses whatever lies outside
the subset that paper_subset.md describes. A function `f` becomes `py_f`, a variable `v` becomes
`v'`, and the field or method `x` of the class `C` becomes `C_x`.
"""
