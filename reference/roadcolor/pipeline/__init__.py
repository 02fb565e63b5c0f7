"""The way from a graph to its certified answer. `solving.py` shows all of it, so read that first.

`task.py` has what is asked. `theorem.py` and `planning.py` each find a coloring, and have the
*kernel*, which is roadverify's proved checker, accept its certificate. `answering.py` reads the
answer from the kernel's record of that, in which an optional part is a list of one item or none.
"""
