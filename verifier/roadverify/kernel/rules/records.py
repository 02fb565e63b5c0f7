"""The parts of a certificate. docs/certificates.md explains each field."""

from collections.abc import Sequence
from typing import NamedTuple

Row = Sequence[int]
Table = Sequence[Row]  # table[v][c] is where color c leads from state v.
Maps = Sequence[Row]  # maps[c][v] is the same, with one row for each color.
Maybe = list  # A part that may be left out is a list of one item or none.


class Word(NamedTuple):
    products: Table
    letters: Row


class PairRanks(NamedTuple):
    classes: Row
    ranks: Table


class Tree(NamedTuple):
    word: Row
    level: Row
    entry: Row
    deepest: int


class Links(NamedTuple):
    partner: Row
    depth: Row
    time: Row
    source: Row
    color: Row


class Recoloring(NamedTuple):
    orders: Table
    order_of: Row


class Round(NamedTuple):
    classes: Row
    quotient: Maps
    recoloring: Maybe[Recoloring]
    tree: Maybe[Tree]
    links: Links


class Routes(NamedTuple):
    distance: Row
    color: Row


class Arrivals(NamedTuple):
    distance: Row
    color: Row
    source: Row


class Sink(NamedTuple):
    states: Row
    maps: Maps
    inward: Routes
    outward: Arrivals
    rank: int
    rounds: Sequence[Round]
    word: Maybe[Word]
    pairs: Maybe[PairRanks]


class Descent(NamedTuple):
    routes: Routes
    sinks: Sequence[Sink]


class PairList(NamedTuple):
    left: Row
    right: Row


class Deadlocks(NamedTuple):
    classes: Row
    quotient: Maps
    listed: Maybe[PairList]
    marked: Maybe[Table]


class Parts(NamedTuple):
    members: Table
    following: Row


class Family(NamedTuple):
    sets: Table
    following: Table


class Proof(NamedTuple):
    word: Maybe[Word]
    pairs: Maybe[PairRanks]
    descent: Maybe[Descent]
    parts: Maybe[Parts]
    deadlocks: Maybe[Deadlocks]
    states: Maybe[Row]
    shorter: Maybe[Row]
    family: Maybe[Family]


class Graph(NamedTuple):
    successors: Table
    place: Row
    padded: bool
    waiting: bool


class Reason(NamedTuple):
    parts: Table
    cyclic: bool
    period: Maybe[int]


class Structure(NamedTuple):
    deadlocked: Table
    classes: Row
    quotient: Maps


class Certificate(NamedTuple):
    kind: int
    table: Table
    graph: Maybe[Graph]
    rank: int
    word: Maybe[Row]
    end: Maybe[int]
    pair: Maybe[Row]
    reason: Maybe[Reason]
    structure: Maybe[Structure]
    proof: Proof
