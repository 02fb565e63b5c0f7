"""How a check fails, and what it leaves when it passes."""

from dataclasses import dataclass

from roadcolor.tracing import trace
from roadcolor.violations import LemmaViolation


@dataclass(frozen=True)
class Checked:
    """The check of a statement of the paper passed.

    If it is `trivial`, it could not have failed on this instance, and `claim` says why.
    """

    lemma: str
    claim: str
    trivial: bool = False


class Check:
    """One statement on one instance. It raises, where a bare `assert` would vanish under -O."""

    def __init__(self, lemma: str, **instance: object) -> None:
        self.lemma = lemma
        self.instance = instance

    def require(self, holds: bool, failure: str) -> None:
        """A hypothesis or a conclusion."""
        if not holds:
            raise LemmaViolation(self.lemma, failure, self.instance)

    def passed(self, claim: str, trivial_since: str | None = None, told: bool = True) -> Checked:
        """The record. The tracer gets it, unless the check is routine and is not `told`."""
        if trivial_since:
            claim += f"; it holds trivially, since {trivial_since}"
        checked = Checked(self.lemma, claim, trivial=bool(trivial_since))
        if told:
            trace(checked)
        return checked
