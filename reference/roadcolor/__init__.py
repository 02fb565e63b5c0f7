"""Road coloring after A. N. Trahtman, "An Algorithm for Road Coloring" (arXiv 0801.2838).

A graph comes in, and a certified `Coloring` or `Refusal` goes out. Read `paper/` for the algorithm,
and `pipeline/solving.py` for the way that a graph takes.

>>> solve([[1, 2], [2, 2], [0, 1]]).rank
1
>>> solve([[1, 1], [0, 0]]).reason
'periodic'
"""

from roadcolor.answers import (
    Coloring,
    InvalidGraph,
    NoColoringForWord,
    NoWordFound,
    Refusal,
    UnreachableGoal,
)
from roadcolor.api import Explanation, draw, explain, explanation
from roadcolor.pipeline.solving import solve
from roadcolor.violations import LemmaViolation, RoadColorError

__all__ = [
    "Coloring", "Explanation", "InvalidGraph", "LemmaViolation", "NoColoringForWord", "NoWordFound",
    "Refusal", "RoadColorError", "UnreachableGoal", "draw", "explain", "explanation", "solve",
]  # fmt: skip
