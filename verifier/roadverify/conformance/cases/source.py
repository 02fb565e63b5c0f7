"""What all families of cases share: the scope, the effort, and seeded random numbers."""

from dataclasses import dataclass
from random import Random

from roadverify.conformance.cases.axes import Effort
from roadverify.conformance.cases.random_graphs import widened_somehow
from roadverify.conformance.cases.scope import Scope
from roadverify.files import Rows

# A widened case stays below the largest cases that a run has anyway.
_MOST_EDGES_AT_ONE_DEGREE = 300_000


@dataclass(frozen=True)
class Source:
    """Every family has a generator of its own, so a longer run only adds cases."""

    scope: Scope
    seed: int
    effort: Effort

    def random(self, *family: object) -> Random:
        """The generator of one family."""
        return Random(repr((self.seed, *family)))

    def count(self, quick: int, default: int) -> int:
        """The number of cases in a family. A thorough run has five times the default."""
        return (quick, default, 5 * default)[self.effort]

    def degree(self, random: Random, *usual: int) -> int:
        """The one degree that the program takes, or else one of the usual ones."""
        return self.scope.degree or random.choice(usual)

    def at_the_degree(self, rows: Rows, random: Random) -> Rows:
        """A program that takes only one degree gets the graphs of lower degrees widened."""
        degree = self.scope.degree or 0
        if degree <= len(rows[0]) or degree * len(rows) > _MOST_EDGES_AT_ONE_DEGREE:
            return rows
        return widened_somehow(rows, degree, random)
