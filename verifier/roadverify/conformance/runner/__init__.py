"""Asks a program its cases, shrinks what fails, and reports how far the program was tested.

A command and the flags of `roadverify program` come in, and a `Conformance` goes out. Read
`program.py` first.
"""
