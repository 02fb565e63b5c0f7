"""Hands a certificate to the kernel, and words what was accepted.

A table and a claim come in. A search finds a proof, and a `Report` goes out whose verdict is that
of the accepted certificate. Read `certificates.py` first, and then `colorings.py`.
"""
