"""Helpers of `recheck`. Nothing here searches.

`diagnosis.py` says why a certificate was rejected, and `one_file.py` writes the kernel as one file.
"""
