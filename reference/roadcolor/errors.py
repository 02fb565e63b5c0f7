"""The solver's exceptions. `NoWordFound` carries a coloring, so it stands with the answers."""

from roadcolor.violations import LemmaViolation, RoadColorError
from roadverify.errors import InputError

__all__ = ["InvalidGraph", "LemmaViolation", "RoadColorError", "UnreachableGoal"]


class InvalidGraph(RoadColorError, InputError):
    """The input is not a graph that the solver can take.

    It is a `roadverify.InputError`, so one `except` catches bad input to either package.
    """


class UnreachableGoal(RoadColorError, ValueError):
    """No word of any coloring leads from every vertex to the goal. `certificate` proves it."""

    def __init__(self, message: str, certificate: dict[str, object] | None = None) -> None:
        super().__init__(message)
        self.certificate = certificate
