"""The way from a graph to its certified answer. `solving.py` shows all of it, so read that first.

`task.py` has what is asked. `theorem.py` and `planning.py` each find a coloring and have the kernel
accept it, and `answering.py` reads the answer from that certificate.
"""
