"""Road coloring after A. N. Trahtman, "An Algorithm for Road Coloring" (arXiv 0801.2838).

>>> solve([[1, 2], [2, 2], [0, 1]]).rank
1
>>> solve([[1, 1], [0, 0]]).reason
'periodic'
"""

from roadcolor.answers import Coloring, Refusal
from roadcolor.api import solve
from roadcolor.errors import InvalidGraph, LemmaViolation, RoadColorError, UnreachableGoal

__all__ = [
    "Coloring",
    "InvalidGraph",
    "LemmaViolation",
    "Refusal",
    "RoadColorError",
    "UnreachableGoal",
    "solve",
]
