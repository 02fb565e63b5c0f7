"""The types of proofs and certificates, on their way from a search to the kernel's decoder.

They are dicts, so that a certificate is written as it stands. Each has the keys of the record of
the same name in kernel/rules/records.py, which explains them. A long row stays packed in an array.
"""

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, NotRequired, Required, TypedDict

if TYPE_CHECKING:
    Row = array[int]
else:
    Row = array  # It takes no subscript before Python 3.12.
Rows = list[list[int]]


class Word(TypedDict):
    products: Rows
    letters: list[int]


class PairOrder(TypedDict):
    classes: Row
    ranks: list[Row]


class Tree(TypedDict):
    word: list[int]
    level: Row
    entry: Row
    deepest: int


class Links(TypedDict):
    partner: Row
    depth: Row
    time: Row
    source: Row
    color: Row


class Recoloring(TypedDict):
    orders: Rows
    order_of: Row


class Round(TypedDict):
    classes: Row
    quotient: list[Row]
    links: Links
    recoloring: NotRequired[Recoloring]
    tree: NotRequired[Tree]


class Routes(TypedDict):
    distance: Row
    color: Row


class Arrivals(TypedDict):
    distance: Row
    color: Row
    source: Row


class Sink(TypedDict):
    states: Row
    maps: list[Row]
    rank: int
    rounds: list[Round]
    inward: Routes
    outward: Arrivals
    word: NotRequired[Word]
    pairs: NotRequired[PairOrder]


class Descent(TypedDict):
    routes: Routes
    sinks: list[Sink]


class RankBound(TypedDict, total=False):
    """Why a rank is low. A sink may take `rounds` first, and a whole table may have a `descent`."""

    rounds: list[Round]
    word: Word
    pairs: PairOrder
    descent: Descent


class PairList(TypedDict):
    left: Row
    right: Row


class Deadlocks(TypedDict):
    classes: Row
    quotient: list[Row]
    listed: NotRequired[PairList]
    marked: NotRequired[list[Row]]


class Parts(TypedDict):
    members: Rows
    following: list[int]


class Family(TypedDict):
    sets: Rows
    following: Rows


class Preimages(TypedDict):
    sets: list[Row]
    level: Row
    following: Rows


class Walks(TypedDict):
    length: int
    layers: list[Row]


class Facts(TypedDict):
    some_edge: Rows
    one_color: Rows
    some_letter: list[int]
    start: list[int]
    move: Rows
    some_move: Rows
    one_end: Rows
    no_other_end: list[int]


class Lemmas(TypedDict):
    premises: Rows
    conclusions: Rows
    hints: Rows
    conflict: list[int]


class Refutation(TypedDict):
    length: int
    facts: Facts
    lemmas: Lemmas


class Padding(TypedDict):
    edges: Rows
    some_color: Rows
    one_edge: Rows


class Proof(TypedDict, total=False):
    word: Word
    pairs: PairOrder
    descent: Descent
    parts: Parts
    deadlocks: Deadlocks
    states: list[int]
    shorter: list[int]
    family: Family
    preimages: Preimages
    distances: list[Row]
    walks: Walks
    refutation: Refutation
    padding: Padding


class Graph(TypedDict):
    successors: Rows
    vertices: NotRequired[list[str]]
    padded: NotRequired[bool]
    waiting: NotRequired[bool]


class Reason(TypedDict):
    parts: Rows
    cyclic: bool
    period: NotRequired[int]


class Structure(TypedDict):
    deadlocked: Rows
    classes: Row
    quotient: list[Row]


Verdict = Literal[
    "synchronizing",
    "not-synchronizing",
    "impossible",
    "minimal-rank",
    "wrong-claim",
    "analysis",
    "unreachable",
    "colors-graph",
    "wrong-graph",
    "carefully-synchronizing",
    "not-carefully-synchronizing",
    "least-rank",
    "lower-bound",
]
Claim = Literal[
    "word",
    "rank",
    "impossible",
    "reason",
    "shortest",
    "careful",
    "careful-word",
    "careful-shortest",
    "all-colorings",
    "all-answers",
]
TableKey = Literal["transitions", "successors"]


class Statement(TypedDict, total=False):
    """What a certificate says besides its verdict. A key whose value is None is left out."""

    claim: Claim
    word: Sequence[int] | None
    end: int | None
    rank: int
    pair: list[int]
    reason: Reason
    structure: Structure
    length: int


class Certificate(TypedDict, total=False):
    """kernel/kinds.py says which keys each kind has. A partial table has None in its gaps."""

    format: Required[str]
    verdict: Required[Verdict]
    claim: Claim
    word: list[int]
    end: int
    rank: int
    pair: list[int]
    reason: Reason
    structure: Structure
    length: int
    vertices: list[str]
    transitions: list[list[Any]]
    successors: list[list[Any]]
    graph: Graph
    proof: Required[Proof]
