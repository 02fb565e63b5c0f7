"""What is asked: the one stock of graphs that the harness and the strategies draw on.

Most cases are composed of a start and a few changes, so read `grammar.py` first. Chance does not
find everything, and so the tiny graphs, the vectors and the axes are fixed cases. `plan.py` puts
all of them in order.
"""
