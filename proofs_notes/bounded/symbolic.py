"""An automaton whose every transition is a z3 variable, and statements about it."""

from collections.abc import Callable, Iterable
from itertools import combinations, product
from typing import cast

import z3

Formula = z3.BoolRef
Relation = Callable[[int, int], Formula]

TRUE: Formula = z3.BoolVal(True)
FALSE: Formula = z3.BoolVal(False)


def every(formulas: Iterable[Formula]) -> Formula:
    """The conjunction."""
    return cast(Formula, z3.And(*formulas, TRUE))


def some(formulas: Iterable[Formula]) -> Formula:
    """The disjunction."""
    return cast(Formula, z3.Or(*formulas, FALSE))


def implies(premise: Formula, conclusion: Formula) -> Formula:
    """The implication."""
    return some([negated(premise), conclusion])


def negated(formula: Formula) -> Formula:
    """The negation."""
    return cast(Formula, z3.Not(formula))


def exactly_one(formulas: list[Formula]) -> Formula:
    """One of them holds, and no two."""
    return every([some(formulas), *(negated(every(two)) for two in combinations(formulas, 2))])


def equal(p: int, q: int) -> Formula:
    """Equality of two concrete states, as a relation."""
    return TRUE if p == q else FALSE


def symmetric(size: int, diagonal: bool) -> Relation:
    """An unknown symmetric relation that holds of all equal states, or of none."""
    unknown = {pair: z3.FreshBool() for pair in combinations(range(size), 2)}
    return lambda p, q: z3.BoolVal(diagonal) if p == q else unknown[min(p, q), max(p, q)]


class Automaton:
    """`goes[v][c][t]`: color `c` leads from `v` to `t`.

    It stands for every coloring of every graph of this size at once. Methods that bring in
    variables of their own give formulas that must only be asserted, never negated.
    """

    def __init__(self, size: int, degree: int) -> None:
        self.states, self.colors = range(size), range(degree)
        self.pairs = list(combinations(self.states, 2))
        self.goes = [
            [[z3.FreshBool() for _ in self.states] for _ in self.colors] for _ in self.states
        ]

    def is_complete(self) -> Formula:
        """Each state has one target for each color."""
        return every(exactly_one(targets) for row in self.goes for targets in row)

    def is_numbered_in_order(self, named: int) -> Formula:
        """States after the first `named` are numbered as the rows, read in order, mention them.

        Every automaton can be renumbered so, and z3 then need not try all n! numberings.
        """
        places = list(product(self.states, self.colors))
        return every(
            implies(self.goes[v][c][t], some(self.goes[u][b][t - 1] for u, b in places[:index]))
            for index, (v, c) in enumerate(places)
            for t in self.states[max(v + 1, named) + 1 :]
        )

    def walks(self, colors: Iterable[int], longest: int) -> list[list[list[Formula]]]:
        """`[k][v][t]`: a walk of exactly `k` edges of these colors leads from `v` to `t`."""
        states, colors = self.states, list(colors)
        edge = [[some(self.goes[v][c][t] for c in colors) for t in states] for v in states]
        found = [[[equal(v, t) for t in states] for v in states]]
        for _ in range(longest):
            last = found[-1]
            found.append(
                [
                    [some(every([last[v][u], edge[u][t]]) for u in states) for t in states]
                    for v in states
                ]
            )
        return found

    def is_strongly_connected(self) -> Formula:
        """State 0 reaches every state, and every state reaches it."""
        walks = self.walks(self.colors, len(self.states) - 1)
        ends = [pair for v in self.states for pair in ((0, v), (v, 0))]
        return every(some(walk[v][t] for walk in walks) for v, t in ends)

    def maps_into(self, p: int, q: int, color: int, relation: Relation) -> Formula:
        """The color leads from this pair to a pair in the relation."""
        return every(
            some([negated(self.goes[p][color][s]), negated(self.goes[q][color][t]), relation(s, t)])
            for s, t in product(self.states, repeat=2)
        )

    def is_closed(self, relation: Relation) -> Formula:
        """No color leads out of the relation."""
        return every(
            implies(relation(p, q), self.maps_into(p, q, color, relation))
            for (p, q), color in product(self.pairs, self.colors)
        )

    def can_reach(self, starts: Relation, goal: Relation, goal_has_diagonal: bool) -> Formula:
        """From each pair of different states in `starts`, some word leads into `goal`.

        A shortest such word visits no pair twice, so as many steps as pairs are enough.
        """
        steps, within = [], goal
        for _ in self.pairs:
            closer, within = within, symmetric(len(self.states), goal_has_diagonal)
            for p, q in self.pairs:
                ways = [goal(p, q), *(self.maps_into(p, q, c, closer) for c in self.colors)]
                steps.append(implies(within(p, q), some(ways)))
        return every([*steps, *(implies(starts(p, q), within(p, q)) for p, q in self.pairs)])

    def is_unstable(self, p: int, q: int) -> Formula:
        """Some word leads from this pair into a closed set of pairs of different states."""
        deadlocks = symmetric(len(self.states), diagonal=False)
        reached = self.can_reach(lambda s, t: z3.BoolVal({s, t} == {p, q}), deadlocks, False)
        return every([self.is_closed(deadlocks), reached])


def all_pairs(p: int, q: int) -> Formula:
    """The full relation."""
    return TRUE
