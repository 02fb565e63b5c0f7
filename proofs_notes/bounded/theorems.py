"""Four statements for z3. Each is proved when its hypotheses and its denial are unsatisfiable."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import permutations, product

import z3

from bounded.symbolic import (
    Automaton,
    Formula,
    all_pairs,
    equal,
    every,
    exactly_one,
    implies,
    negated,
    some,
    symmetric,
)


@dataclass(frozen=True)
class Statement:
    """`essential` is the hypothesis without which there must be a counterexample."""

    hypotheses: list[Formula]
    essential: Formula
    denial: Formula


def periodic_graphs_never_synchronize(size: int, degree: int) -> Statement:
    """Theorem 3: some p > 1 divides the length of every cycle, so no coloring synchronizes."""
    a = Automaton(size, degree)
    walks = a.walks(a.colors, size)
    has_cycle = [some(walk[v][v] for v in a.states) for walk in walks]
    divides_all = (
        every(negated(has_cycle[length]) for length in range(1, size + 1) if length % p)
        for p in range(2, size + 1)
    )
    hypotheses = [a.is_complete(), a.is_numbered_in_order(1)]
    return Statement(hypotheses, some(divides_all), a.can_reach(all_pairs, equal, True))


def two_bunches_are_stable(size: int, degree: int) -> Statement:
    """Lemma 3, with the two origins named 0 and 1."""
    a = Automaton(size, degree)
    first_is_bunch = some(every(a.goes[0][c][t] for c in a.colors) for t in a.states)
    second_too = every(
        implies(a.goes[0][0][t], a.goes[1][c][t]) for c in a.colors for t in a.states
    )
    return Statement([a.is_complete(), first_is_bunch], second_too, a.is_unstable(0, 1))


def one_maximal_tree_gives_a_stable_pair(size: int, degree: int) -> Statement:
    """Lemma 9, with the pair named 0 (in the tree) and 1 (on the cycle)."""
    a = Automaton(size, degree)
    power = a.walks([0], size)
    on_cycle = [some(step[v][v] for step in power[1:]) for v in a.states]
    cyclic_after = [
        [some(every([step[v][t], on_cycle[t]]) for t in a.states) for v in a.states]
        for step in power
    ]
    hypotheses = [a.is_complete(), a.is_strongly_connected(), negated(on_cycle[0]), on_cycle[1]]
    hypotheses += [a.is_numbered_in_order(2), a.maps_into(0, 1, 0, equal)]
    is_height = {height: z3.FreshBool() for height in range(1, size)}
    hypotheses.append(some(is_height.values()))
    one_root = []
    for height, chosen in is_height.items():
        below_deepest = some(power[height - 1][v][0] for v in a.states)
        hypotheses.append(implies(chosen, every([below_deepest, *cyclic_after[height]])))
        for v, root in product(a.states, repeat=2):
            deepest = every([chosen, negated(cyclic_after[height - 1][v]), power[height][v][root]])
            one_root.append(implies(deepest, a.goes[0][0][root]))
    return Statement(hypotheses, every(one_root), a.is_unstable(0, 1))


def synchronizing_colorings_lift(size: int, degree: int) -> Statement:
    """Theorem 1: recolor whole classes of stable states. If the quotient synchronizes, all does."""
    a, lifted = Automaton(size, degree), Automaton(size, degree)
    same_class = symmetric(size, diagonal=True)
    hypotheses = [a.is_complete(), lifted.is_complete(), a.is_closed(same_class)]
    hypotheses.append(lifted.is_numbered_in_order(2))
    for p, q, r in permutations(a.states, 3):
        hypotheses.append(implies(every([same_class(p, q), same_class(q, r)]), same_class(p, r)))

    orders = list(permutations(a.colors))
    takes = [[z3.FreshBool() for _ in orders] for _ in a.states]
    hypotheses += map(exactly_one, takes)
    for (k, order), v in product(enumerate(orders), a.states):
        for c, t in product(a.colors, a.states):
            old_edge = every([takes[v][k], a.goes[v][order[c]][t]])
            hypotheses.append(implies(old_edge, lifted.goes[v][c][t]))
        for u in a.states:
            hypotheses.append(implies(every([takes[v][k], same_class(u, v)]), takes[u][k]))
    hypotheses.append(lifted.can_reach(all_pairs, same_class, True))

    # In a congruence, all pairs are stable as soon as all can be merged.
    stable = a.can_reach(same_class, equal, True)
    deadlocks = symmetric(size, diagonal=False)
    return Statement(hypotheses, stable, every([lifted.is_closed(deadlocks), deadlocks(0, 1)]))


STATEMENTS: dict[str, Callable[[int, int], Statement]] = {
    "Theorem 3 (gcd > 1)": periodic_graphs_never_synchronize,
    "Lemma 3": two_bunches_are_stable,
    "Lemma 9": one_maximal_tree_gives_a_stable_pair,
    "Theorem 1 (lifting)": synchronizing_colorings_lift,
}


def satisfiable(formulas: list[Formula]) -> bool:
    """z3's answer. There is no time limit, and anything but sat or unsat is an error."""
    solver = z3.SolverFor("QF_FD")
    solver.add(*formulas)
    result = solver.check()
    if result == z3.unknown:
        raise RuntimeError(f"z3 gave up: {solver.reason_unknown()}")
    return bool(result == z3.sat)


def prove(name: str, size: int, degree: int, with_twins: bool) -> None:
    """Raise unless the statement holds at this size, and both its twins behave."""
    statement = STATEMENTS[name](size, degree)
    where = f"{name}, n = {size}, d = {degree}"
    if satisfiable([*statement.hypotheses, statement.essential, statement.denial]):
        raise AssertionError(f"{where}: z3 found a counterexample")
    if with_twins and not satisfiable([*statement.hypotheses, statement.essential]):
        raise AssertionError(f"{where}: the hypotheses cannot be met")
    if with_twins and not satisfiable([*statement.hypotheses, statement.denial]):
        raise AssertionError(f"{where}: it holds even without its essential hypothesis")
