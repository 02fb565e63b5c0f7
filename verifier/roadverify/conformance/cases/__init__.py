"""What is asked: the one stock of graphs that the harness and the strategies draw on.

A scope and a seed come in, and a list of cases goes out. Read `plan.py` first, and then
`unlucky.py`, which says why luck cannot pass these cases.
"""
