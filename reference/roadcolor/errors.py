"""The solver's exceptions."""

import reprlib


class RoadColorError(Exception):
    """Base of every exception that the solver raises."""


class InvalidGraph(RoadColorError, ValueError):
    """The input is not a graph that the solver can take."""


class LemmaViolation(RoadColorError, AssertionError):
    """A statement of the paper failed on an instance. This is always a bug in the solver."""

    def __init__(self, lemma: str, failure: str, instance: dict[str, object]) -> None:
        shown = ", ".join(f"{key}={reprlib.repr(value)}" for key, value in instance.items())
        super().__init__(f"{lemma}: {failure} ({shown})")
        self.lemma = lemma
        self.instance = instance
