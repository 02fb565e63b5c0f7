"""What a program claims to handle, and so what it may be asked."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from random import Random

from roadverify.conformance.judges.roles import ROLES, is_agw
from roadverify.conformance.judges.steps import quotient_of, smallest_congruence
from roadverify.conformance.questions import Format, Lifting, Pair, Question
from roadverify.files import Rows
from roadverify.search.arrays import maps_of

# Shrinking asks about each pair of these vertices, which makes 28 questions for a graph.
_VERTICES_PAIRED = 8


@dataclass(frozen=True)
class Scope:
    """The fields are the flags of `roadverify program`."""

    agw_only: bool = False
    degree: int | None = None
    max_n: int | None = None
    role: str = "solver"
    max_degree: int | None = None
    format: Format = "json"

    @property
    def needs_a_pair(self) -> bool:
        """Whether a question is about the congruence of a pair."""
        return self.role in ("quotient", "lift")

    def has_room_for(self, rows: Rows) -> bool:
        """Whether the graph is within the limits on vertices and on the degree."""
        size, degree = len(rows), len(rows[0])
        if size > min(self.max_n or size, ROLES[self.role].largest):
            return False
        return degree <= min(self.degree or degree, self.max_degree or degree)

    def admits(self, rows: Rows) -> bool:
        """Whether the program must handle this graph."""
        if not self.has_room_for(rows) or self.degree not in (None, len(rows[0])):
            return False
        if self.agw_only and not is_agw(rows):
            return False
        return ROLES[self.role].takes(rows)

    def questions(self, rows: Rows) -> Iterator[Question]:
        """Some questions that can be asked of these rows."""
        if not self.needs_a_pair:
            yield Question(rows)
            return
        for pair in combinations(range(min(len(rows), _VERTICES_PAIRED)), 2):
            yield self.question(rows, pair, Random(0))

    def question(self, rows: Rows, pair: Pair, random: Random) -> Question:
        """The question of the role `quotient` or `lift` about the congruence of this pair."""
        if self.role == "quotient":
            return Question(rows, pair)
        classes = list(smallest_congruence(maps_of(rows), pair))
        recolored = [random.sample(row, len(row)) for row in quotient_of(rows, classes)]
        return Question(rows, lifting=Lifting(classes, recolored))
