"""The first stage: what is asked."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from roadcolor.errors import InvalidGraph
from roadcolor.steps import Step
from roadverify.budget import Budget
from roadverify.files import Document, Rows, graph_document
from roadverify.flags import flag
from roadverify.solutions import Original

Checks = Literal["auto", "linear", "full"]
Method = Literal["auto", "paper", "fast"]

# The full checks visit all pairs of vertices in each round. Up to here, nobody notices them.
FULL_CHECKS_BY_DEFAULT = 40
# Beyond this, the table of all pairs alone takes gigabytes.
FULL_CHECKS_AT_MOST = 5000

_FULL_WORK_BY_DEFAULT = FULL_CHECKS_BY_DEFAULT**2 * 8  # Pairs of vertices, times colors.


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keywords of `solve`. Its docstring explains them."""

    checks: Checks
    pad: bool
    min_rank: bool
    steps: list[Step] | None
    method: Method
    goal: Hashable | None
    wait: bool
    word: bool
    recolor: bool
    rounds: bool
    shortest: bool
    prove_shortest: bool
    timeout: float

    def __post_init__(self) -> None:
        if self.checks not in ("auto", "linear", "full"):
            raise ValueError(f"checks must be 'auto', 'linear' or 'full', not {self.checks!r}")
        if self.method not in ("auto", "paper", "fast"):
            raise ValueError(f"method must be 'auto', 'paper' or 'fast', not {self.method!r}")
        if self.method == "fast" and self.steps is not None:
            raise ValueError("only the paper's solver records steps, so method cannot be 'fast'")
        if self.shortest and self.names_a_solver:
            raise InvalidGraph(
                f"{flag('--shortest', True)} chooses its own coloring, so it takes no method, "
                "steps or rounds"
            )
        if not self.timeout > 0:
            raise ValueError(f"timeout must be above 0, not {self.timeout!r}")

    @property
    def wants_a_word(self) -> bool:
        """Whether the answer is to have a reset word."""
        return self.word or self.shortest or self.goal is not None

    @property
    def names_a_solver(self) -> bool:
        """Whether the coloring must come from a solver that follows the paper."""
        return self.method != "auto" or self.steps is not None or self.rounds

    def wants_full_checks(self, size: int, degree: int) -> bool:
        """Whether the checks that visit all pairs of vertices run on such a graph."""
        if self.checks != "auto":
            return self.checks == "full"
        return size <= FULL_CHECKS_BY_DEFAULT and size**2 * degree <= _FULL_WORK_BY_DEFAULT


@dataclass(frozen=True)
class Task:
    """What every later stage works on. No solver can change it."""

    question: Document
    settings: Settings
    goal: int | None
    """The number of the vertex at which the word must end."""
    budget: Budget

    @cached_property
    def edges(self) -> Rows:
        """The targets of each vertex. An automaton has them in the order of its colors."""
        return self.question.table() or self.question.successors

    @property
    def original(self) -> Original:
        """The graph that a certificate must name, with the edges that may be added to it."""
        return Original(self.question, self.settings.pad, self.settings.wait)


def read_task(graph: object, settings: Settings) -> Task:
    """Read the graph, and find the goal in it."""
    question = graph_document(graph)
    goal = None if settings.goal is None else question.index_of(settings.goal, flag("--goal"))
    if settings.checks == "full" and question.size > FULL_CHECKS_AT_MOST:
        raise InvalidGraph(
            f"full checks visit all pairs of vertices and stop at {FULL_CHECKS_AT_MOST} vertices; "
            f"this graph has {question.size}, so use linear checks"
        )
    return Task(question, settings, goal, Budget(settings.timeout))
