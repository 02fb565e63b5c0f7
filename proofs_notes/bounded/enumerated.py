"""Lemmas 1, 2, 6, 7, 8 and 10 on every small instance, and the solver on every small graph."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, combinations_with_replacement, permutations, product

import roadcolor
import roadverify
from roadcolor import lemmas
from roadcolor.lemmas import Pairs
from roadcolor.lemmas.definitions import is_strongly_connected, period_at
from roadcolor.paper.flips import flips
from roadcolor.paper.graph import Rows, incoming, is_bunch
from roadcolor.paper.spanning import Forest, find_parameters
from roadcolor.paper.stable_pairs import find_two_incoming_bunches
from roadcolor.steps import Checked, Step
from roadcolor.tracing import tracing
from roadverify.research.census.enumeration import agw_graphs


def check_lemmas(size: int, degree: int) -> Counter[str]:
    """All colorings of all AGW graphs, up to isomorphism. Counts the instances of each lemma."""
    instances: Counter[str] = Counter()
    for graph in agw_graphs((), size, degree):
        for coloring in product(*(sorted(set(permutations(row))) for row in graph)):
            instances.update(_about_cliques(list(map(list, coloring))))
        rows = list(map(list, graph))
        for chosen in product(*map(set, rows)):
            forest = find_parameters(list(chosen))
            instances.update([*_about_flips(rows, forest), *_about_two_cycles(rows, forest)])
    return instances


def solve_all(size: int, degree: int, first_row: tuple[int, ...]) -> int:
    """Solve with full checks, and verify, each labelled AGW graph with this first row."""
    count = 0
    for others in product(combinations_with_replacement(range(size), degree), repeat=size - 1):
        rows = list(map(list, (first_row, *others)))
        if is_strongly_connected(rows) and period_at(rows, 0) == 1:
            report = roadverify.check(roadcolor.solve(rows, checks="full"), rows)
            if report.verdict != "synchronizing":
                raise AssertionError(f"{rows}: {report.message}")
            count += 1
    return count


def _about_cliques(rows: Rows) -> Iterator[str]:
    """Here the F-cliques are all the largest sets of deadlocks, found by brute force."""
    pairs = Pairs(rows)
    states = range(len(rows))
    deadlocked = [
        frozenset(subset)
        for size in range(1, len(rows) + 1)
        for subset in combinations(states, size)
        if all(pairs.is_deadlock(p, q) for p, q in combinations(subset, 2))
    ]
    cliques = {subset for subset in deadlocked if len(subset) == len(deadlocked[-1])}
    images = {pairs.image(clique, color) for clique in cliques for color in range(len(rows[0]))}
    if not images <= cliques or set().union(*cliques) != set(states):
        raise AssertionError(f"Lemma 1 fails on {rows}")
    yield lemmas.lemma_1(pairs).lemma
    for first, second in combinations(cliques, 2):
        if len(first - second) == 1:
            p, q = first ^ second
            yield lemmas.lemma_2(pairs, first, second, (p, q)).lemma
    forest = find_parameters([row[0] for row in rows])
    for p, q in combinations(forest.deepest, 2):
        if forest.root[p] == forest.root[q] and any({p, q} <= clique for clique in cliques):
            raise AssertionError(f"Lemma 6 fails on {rows}")
    if forest.deepest:
        yield lemmas.lemma_6(pairs).lemma


def _about_flips(rows: Rows, forest: Forest) -> Iterator[str]:
    record: list[Step] = []
    tied = not forest.has_one_maximal_tree and len(rows) > 1
    if tied and (forest.height == 0 or not find_two_incoming_bunches(rows)):
        with tracing(record.append):
            flips(rows, forest)
    return (step.lemma for step in record if isinstance(step, Checked))


def _about_two_cycles(rows: Rows, forest: Forest) -> Iterator[str]:
    """Every way to move one edge of the subgraph's only cycle that meets the lemma's hypotheses."""
    origins = incoming(rows)
    for fork in set(forest.root):
        for target in set(rows[fork]) - {forest.chosen[fork]}:
            other = forest.flipped({fork: target})
            first, second = _cycle_after(forest, fork), _cycle_after(other, fork)
            if set(first) != set(forest.root) or set(second) != set(other.root):
                continue
            path = [vertex for vertex in first if vertex in second]
            if all(is_bunch(rows[v]) for v in path[:-1]) and all(
                is_bunch(origins[v]) for v in path[1:]
            ):
                cycles = [path + cycle[: -len(path)] for cycle in (first, second)]
                with suppress(roadcolor.LemmaViolation):
                    yield lemmas.lemma_10(rows, path, cycles, forest.chosen).lemma
                    continue
                yield lemmas.lemma_10(rows, path, cycles, other.chosen).lemma


def _cycle_after(forest: Forest, last: int) -> list[int]:
    """The cycle through `last`, listed so that it comes last. Empty if it is on none."""
    cycle = [] if forest.level[last] else [forest.chosen[last]]
    while cycle and cycle[-1] != last:
        cycle.append(forest.chosen[cycle[-1]])
    return cycle
