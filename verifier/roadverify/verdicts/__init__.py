"""Hands a certificate to the kernel, and words what was accepted.

A `Document` comes in. A search finds a proof for it, and a `Report` goes out that is made from the
accepted certificate alone. Read `judging.py` first, and then `report.py`.
"""
