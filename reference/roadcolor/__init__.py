"""Road coloring after A. N. Trahtman, "An Algorithm for Road Coloring" (arXiv 0801.2838).

A graph comes in, and a certified `Coloring` or `Refusal` goes out. Read `paper/` for the algorithm,
and `pipeline/solving.py` for the way that a graph takes.

>>> solve([[1, 2], [2, 2], [0, 1]]).rank
1
>>> solve([[1, 1], [0, 0]]).reason
'periodic'
"""

from roadcolor.answers import Coloring, NoWordFound, Refusal
from roadcolor.api import Explanation, draw, explain, explanation
from roadcolor.errors import InvalidGraph, LemmaViolation, RoadColorError, UnreachableGoal
from roadcolor.pipeline.solving import solve

__all__ = [
    "Coloring", "Explanation", "InvalidGraph", "LemmaViolation", "NoWordFound", "Refusal",
    "RoadColorError", "UnreachableGoal", "draw", "explain", "explanation", "solve",
]  # fmt: skip
