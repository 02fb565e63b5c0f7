"""Named graphs and automata, each with what it is hard for."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import permutations

from roadverify.conformance.cases import families
from roadverify.conformance.questions import Lifting, Pair, Question
from roadverify.files import Rows


@dataclass(frozen=True)
class Case:
    """One input for a program. `exposes` says what it is hard for, and is no diagnosis.

    A composed case has its `number`, and `exposes` lists its start and its changes. `axis` names
    the quantity that a case was built for, and its value. The times of cases with one `shape` can
    be compared. A case that `starts_afresh` gets a new process. One that was read has its `file`,
    and `is_shrunk` if we saved that.
    """

    name: str
    exposes: str
    rows: Rows
    pair: Pair | None = None
    lifting: Lifting | None = None
    number: int | None = None
    axis: tuple[str, int] | None = None
    shape: str | None = None
    starts_afresh: bool = False
    file: str | None = None
    is_shrunk: bool = False

    @property
    def group(self) -> str:
        """Its axis, or else its name."""
        return self.axis[0] if self.axis else self.name

    @property
    def edges(self) -> int:
        return len(self.rows) * len(self.rows[0])

    @property
    def question(self) -> Question:
        return Question(self.rows, self.pair, self.lifting)

    def answers_to(self, name: str) -> bool:
        """Whether `--only` with this name selects it."""
        return name in (self.name, self.group, self.shape)


@cache
def searched(quick: bool) -> list[Case]:
    """The vectors that tests/tools/faults/search.py has found. Some are left out of a quick run."""
    path = files("roadverify.conformance.cases") / "searched.jsonl"
    lines = path.read_text(encoding="utf-8")
    found = map(json.loads, lines.splitlines())
    return [Case(v["name"], v["exposes"], v["rows"]) for v in found if v["quick"] or not quick]


def times_parity(rows: Rows) -> Rows:
    """The automaton beside a bit that color 0 flips. It never synchronizes."""
    return [[2 * t + (bit ^ (c == 0)) for c, t in enumerate(row)] for row in rows for bit in (0, 1)]


# From Gusev and Szykuła (arXiv 1508.02133): only 30 of its 64 colorings synchronize.
FEW_COLORINGS = [[1, 2], [0, 3], [4, 5], [4, 5], [0, 3], [1, 2]]

# The Cayley graph of the 24 orders of four things, by a rotation and an exchange.
_ORDERS = list(permutations(range(4)))
SYMMETRIC_GROUP = [
    [_ORDERS.index((b, c, d, a)), _ORDERS.index((c, b, d, a))] for a, b, c, d in _ORDERS
]

GRAPHS = [
    Case("one-vertex", "a single vertex", [[0, 0]]),
    Case("lasso", "degree 1", [[1], [2], [2]]),
    Case("plain-cycle", "a period at degree 1", [[1], [2], [0]]),
    Case("parallel-edges", "parallel edges", [[1, 1, 2], [2, 2, 0], [0, 0, 1]]),
    Case("three-colors", "a third color", families.circulant(4, 3)),
    Case("five-colors", "five colors", families.circulant(6, 5)),
    Case("period-3", "the period 3 (Theorem 3)", [[1, 1], [2, 2], [0, 0]]),
    Case("period-5", "the period 5 (Theorem 3)", families.periodic(10, period=5)),
    Case(
        "cycles-4-and-6",
        "a period below every cycle length (Theorem 3)",
        [[1, 1], [2, 2], [3, 3], [0, 4], [5, 5], [0, 0]],
    ),
    Case("transient-part", "a vertex outside the sink", [[1, 2], [1, 2], [2, 1]]),
    Case("transient-loop", "a loop outside a periodic sink", [[0, 1], [2, 2], [1, 1]]),
    Case(
        "transient-even-cycle",
        "a periodic component outside the sink",
        [[1, 2], [0, 2], [3, 2], [2, 3]],
    ),
    Case("two-sinks", "a second sink", [[1, 2], [1, 1], [2, 2]]),
    Case(
        "few-colorings",
        "a graph of which fewer than half of the colorings synchronize",
        FEW_COLORINGS,
    ),
    Case("three-flips", "an order that no two flips make synchronize", SYMMETRIC_GROUP),
    Case("lemma-10-root", "the root of Lemma 10's tree", [[0, 1], [2, 2], [0, 1]]),
    Case(
        "lemma-10-third-cycle",
        "a third cycle in Lemma 10's subgraph",
        [[3, 4], [1, 2], [3, 4], [0, 2], [0, 1]],
    ),
    Case(
        "lemma-10-parallel",
        "parallel edges that are not Lemma 10's two cycles",
        [[0, 0, 1], [0, 0, 1]],
    ),
    Case(
        "lemma-10-bunches",
        "Lemma 10's condition on bunches",
        [[3, 3], [0, 4], [2, 3], [1, 4], [0, 2]],
    ),
    Case(
        "wrong-child",
        "a root with a child that is not on the way to a deepest vertex (Lemma 9)",
        [[4, 1], [4, 3], [4, 1], [2, 1], [0, 3]],
    ),
    Case("tied-trees", "a tie between maximal trees (Lemma 8)", [[0, 1], [0, 2], [3, 1], [3, 2]]),
    Case(
        "two-flips",
        "a tie that no single flip ends (Lemma 8)",
        [[3, 3], [0, 4], [3, 2], [4, 1], [0, 2]],
    ),
    Case(
        "flip-b",
        "the flip b of Lemma 8",
        [[1, 4], [4, 2], [3, 5], [5, 0], [3, 3], [1, 1]],
    ),
    Case("flip-c", "the flip c of Lemma 8", [[3, 3], [4, 0], [3, 2], [4, 1], [2, 0]]),
    Case(
        "flip-b-inside",
        "a flip b that closes no cycle (Lemma 8)",
        [[5, 1], [2, 3], [3, 4], [5, 2], [5, 0], [2, 5]],
    ),
    Case("union-of-cycles", "a color that is a union of cycles (Lemma 7)", families.circulant(5)),
    Case("flower", "a lifting through several rounds (Theorem 1)", families.flower(8)),
    Case("kautz", "a lifting through several rounds (Theorem 1)", families.kautz(12)),
    Case("wielandt", "a graph whose reset words are all long", families.wielandt(8)),
]

AUTOMATA = [
    Case(
        "kari",
        "a shortest word that greedy merging misses",
        [[1, 0], [2, 1], [0, 3], [5, 2], [3, 2], [4, 5]],
    ),
    Case("cerny", "reset words that are all long", families.cerny(8)),
    Case("wielandt", "reset words that are all long", families.wielandt(8)),
    Case(
        "permutations",
        "colors that are permutations, on a graph that can be colored",
        families.circulant(5),
    ),
    Case("transient-part", "a state outside the sink", [[1, 2], [1, 2], [1, 1]]),
    Case("two-sinks", "a second sink", [[1, 2], [1, 1], [2, 2]]),
    Case("third-letter", "a third letter", [[1, 0, 0], [2, 2, 1], [0, 1, 1]]),
    Case("one-letter", "a single letter", [[1], [2], [2]]),
    Case("hidden-parity", "a rank of 2, where most pairs merge", times_parity(families.cerny(4))),
]
