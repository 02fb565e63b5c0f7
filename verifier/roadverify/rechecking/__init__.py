"""Certificates that come from elsewhere, or that go there. Nothing here searches.

A certificate comes in, and a `Rechecked` goes out; read `outcome.py` first. `diagnosis/` says why
one was rejected, `one_file.py` writes the kernel as one file, and `coq_file.py` a file for Coq.
"""
