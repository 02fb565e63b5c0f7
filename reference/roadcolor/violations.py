"""The exceptions that `paper/` and `lemmas/` need. They depend on nothing of the verifier."""

import reprlib


class RoadColorError(Exception):
    """Base of every exception that the solver raises."""


class LemmaViolation(RoadColorError, AssertionError):
    """A statement of the paper failed on an instance. This is always a bug in the solver."""

    def __init__(self, lemma: str, failure: str, instance: dict[str, object]) -> None:
        shown = ", ".join(f"{key}={reprlib.repr(value)}" for key, value in instance.items())
        super().__init__(f"{lemma}: {failure} ({shown})")
        self.lemma = lemma
        self.failure = failure
        self.instance = instance

    def __reduce__(self) -> tuple[object, ...]:
        return LemmaViolation, (self.lemma, self.failure, self.instance)
