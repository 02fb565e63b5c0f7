"""The proof, told on one graph, as text or as a page.

The steps of a run of the paper's solver come in, and scenes go out. Read `telling.py` first.
`terminal.py` prints the scenes, and `page.py` makes a page of them.
"""
