"""Named graphs and automata, each with the mistake that it exposes."""

import json
from dataclasses import dataclass
from importlib.resources import files

from roadverify import families
from roadverify.conformance.outcomes import Pair, Question
from roadverify.files import Rows


@dataclass(frozen=True)
class Case:
    """One input for a program. `exposes` is the mistake that it was chosen for, if any."""

    name: str
    exposes: str
    rows: Rows
    pair: Pair | None = None

    @property
    def question(self) -> Question:
        """What is asked."""
        return Question(self.rows, self.pair)


def searched(quick: bool) -> list[Case]:
    """The vectors that tests/faults/search.py has found. Some are only for a thorough run."""
    lines = files("roadverify.conformance").joinpath("searched.jsonl").read_text(encoding="utf-8")
    found = map(json.loads, lines.splitlines())
    return [Case(v["name"], v["exposes"], v["rows"]) for v in found if v["quick"] or not quick]


def times_parity(rows: Rows) -> Rows:
    """The automaton beside a bit that color 0 flips. It never synchronizes."""
    return [[2 * t + (bit ^ (c == 0)) for c, t in enumerate(row)] for row in rows for bit in (0, 1)]


# From Gusev and Szykuła (arXiv 1508.02133): only 30 of its 64 colorings synchronize.
FEW_COLORINGS = [[1, 2], [0, 3], [4, 5], [4, 5], [0, 3], [1, 2]]

GRAPHS = [
    Case("one-vertex", "assumes two vertices", [[0, 0]]),
    Case("lasso", "assumes d >= 2", [[1], [2], [2]]),
    Case("plain-cycle", "assumes d >= 2 when refusing", [[1], [2], [0]]),
    Case("parallel-edges", "keeps successors in a set", [[1, 1, 2], [2, 2, 0], [0, 0, 1]]),
    Case("three-colors", "assumes d = 2", families.circulant(4, 3)),
    Case("five-colors", "assumes a small d", families.circulant(6, 5)),
    Case("period-3", "tests only for period 2", [[1, 1], [2, 2], [0, 0]]),
    Case("period-5", "tests only small periods", families.periodic(10, period=5)),
    Case(
        "cycles-4-and-6",
        "takes the shortest cycle for the period",
        [[1, 1], [2, 2], [3, 3], [0, 4], [5, 5], [0, 0]],
    ),
    Case("transient-part", "refuses all that is not strongly connected", [[1, 2], [1, 2], [2, 1]]),
    Case("transient-loop", "takes the gcd over transient cycles too", [[0, 1], [2, 2], [1, 1]]),
    Case(
        "transient-even-cycle",
        "demands that every component is aperiodic",
        [[1, 2], [0, 2], [3, 2], [2, 3]],
    ),
    Case("two-sinks", "looks at only one sink", [[1, 2], [1, 1], [2, 2]]),
    Case("few-colorings", "tries a few random colorings", FEW_COLORINGS),
    Case("lemma-10-root", "roots Lemma 10's tree at p_1", [[0, 1], [2, 2], [0, 1]]),
    Case(
        "lemma-10-third-cycle",
        "lets Lemma 10's subgraph have another cycle",
        [[3, 4], [1, 2], [3, 4], [0, 2], [0, 1]],
    ),
    Case("lemma-10-parallel", "takes parallel edges for two cycles", [[0, 0, 1], [0, 0, 1]]),
    Case(
        "lemma-10-bunches",
        "skips Lemma 10's bunch condition",
        [[3, 3], [0, 4], [2, 3], [1, 4], [0, 2]],
    ),
    Case("wrong-child", "takes any child of the root", [[4, 1], [4, 3], [4, 1], [2, 1], [0, 3]]),
    Case("tied-trees", "ignores ties between maximal trees", [[0, 1], [0, 2], [3, 1], [3, 2]]),
    Case("two-flips", "makes one flip at a time", [[3, 3], [0, 4], [3, 2], [4, 1], [0, 2]]),
    Case(
        "flip-b",
        "lacks flip b, or the double flip",
        [[1, 4], [4, 2], [3, 5], [5, 0], [3, 3], [1, 1]],
    ),
    Case("flip-c", "lacks the flip on the cycle", [[3, 3], [4, 0], [3, 2], [4, 1], [2, 0]]),
    Case(
        "flip-b-inside",
        "expects flip b to close a cycle",
        [[5, 1], [2, 3], [3, 4], [5, 2], [5, 0], [2, 5]],
    ),
    Case("union-of-cycles", "lacks Lemma 7", families.circulant(5)),
    Case("flower", "lifts through one quotient only", families.flower(8)),
    Case("kautz", "lifts through one quotient only", families.kautz(12)),
    Case("wielandt", "bounds the length of a reset word too tightly", families.wielandt(8)),
]

AUTOMATA = [
    Case("kari", "merges close pairs greedily", [[1, 0], [2, 1], [0, 3], [5, 2], [3, 2], [4, 5]]),
    Case("cerny", "tries only short words", families.cerny(8)),
    Case("wielandt", "tries only short words", families.wielandt(8)),
    Case("permutations", "looks only at the graph", families.circulant(5)),
    Case("transient-part", "demands strong connection", [[1, 2], [1, 2], [1, 1]]),
    Case("two-sinks", "tests the pairs of one state only", [[1, 2], [1, 1], [2, 2]]),
    Case("third-letter", "assumes two letters", [[1, 0, 0], [2, 2, 1], [0, 1, 1]]),
    Case("one-letter", "assumes two letters", [[1], [2], [2]]),
    Case("hidden-parity", "stops when some pairs merge", times_parity(families.cerny(4))),
]
