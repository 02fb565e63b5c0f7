"""Judge the single steps of the paper's algorithm. Each function raises `Wrong` or `Garbage`.

Any choice that the paper allows passes. The messages use its terms.
"""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

from roadverify.budget import Budget
from roadverify.conformance.questions import Garbage, Pair, Wrong
from roadverify.errors import Undecided
from roadverify.files import Rows
from roadverify.judging import edge_difference
from roadverify.research import analysis
from roadverify.search import arrays, by_pairs, costs
from roadverify.search.arrays import Maps, Row
from roadverify.search.collapse import Quotient, stable_rounds
from roadverify.search.decide import decide
from roadverify.search.findings import NO_PROOF, DeadlockProof, SynchronizationProof
from roadverify.search.scores import NEVER
from roadverify.search.sets import Levels, States, word_until
from roadverify.search.sinks import find_sinks
from roadverify.search.stability import congruence, links_of
from roadverify.text import some
from roadverify.verdicts.certificates import Subject

_NUMBERS = {2: "two", 3: "three", 4: "four"}


def as_numbers(
    value: Any, what: str, count: int | None = None, below: int | None = None
) -> list[int]:
    value = value.tolist() if hasattr(value, "tolist") else value
    if (
        not isinstance(value, list | tuple)
        or set(map(type, value)) - {int}
        or min(value, default=0) < 0
    ):
        raise Garbage(f"{what} must be a list of natural numbers")
    if count not in (None, len(value)):
        raise Garbage(f"{what} must have {count} numbers, not {len(value)}")
    if below is not None and value and max(value) >= below:
        raise Garbage(f"{what} has the number {max(value)}, where all must be below {below}")
    return list(value)


def is_a_plain_coloring(value: Any, graph: Rows) -> bool:
    """Whether the value is a list of lists of integers, with just the edges of the graph."""
    if type(value) is not list or set(map(type, value)) != {list}:
        return False
    if set(map(type, chain.from_iterable(value))) != {int}:
        return False
    return value == graph or list(map(sorted, value)) == list(map(sorted, graph))


def as_coloring(value: Any, graph: Rows, of: str = "the graph") -> Rows:
    """The value, which must be a table with just the edges of the graph."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, list | tuple):
        raise Garbage('"transitions" must be a list of rows')
    if is_a_plain_coloring(value, graph):
        return list(value)
    table = [as_numbers(row, 'a row of "transitions"') for row in value]
    if len(table) != len(graph):
        message = f"the table has {len(table)} rows, but {of} has {len(graph)} vertices"
        raise Wrong(message, {"kind": "size", "expected": graph}, "wrong-graph")
    if difference := edge_difference(graph, table, padded=False):
        source, target, surplus = difference
        change = "added" if surplus > 0 else "lost"
        message = (
            f"the table is no coloring of {of}: an edge from {source} to {target} was {change}"
            f". {both_rows(source, graph, table)}"
        )
        evidence = {"kind": "edge", "edge": [source, target], "change": change, "expected": graph}
        raise Wrong(message, evidence, "wrong-graph")
    return table


def both_rows(vertex: int, graph: Rows, answer: Rows) -> str:
    """The row that was given and the row that came back, for a message."""
    given, returned = (some(map(str, rows[vertex]), 20) for rows in (graph, answer))
    return f"Row {vertex} was given as [{given}], and came back as [{returned}]."


def judge_tree(table: Rows) -> list[Pair]:
    """Color 0 has exactly one maximal tree. Returns the pairs of Lemma 9 at its root."""
    after = arrays.maps_of(table)[0]
    cyclic = arrays.on_cycles(after)
    trees = arrays.breadth_first(len(after), after, arrays.identity(len(after)), cyclic)
    height = max(trees.distance)
    if height == 0:
        message = "color 0 has only cycles, and no tree; Lemma 7 makes one"
        raise Wrong(message, {"kind": "trees", "roots": []})
    lowest = {state for state, level in enumerate(trees.distance) if level == height}
    roots = sorted({trees.origin[state] for state in lowest})
    if len(roots) > 1:
        listed = f"{some(map(str, roots[:-1]))} and {roots[-1]}"
        count = _NUMBERS.get(len(roots), len(roots))
        message = f"color 0 has {count} maximal trees, at {listed}; Lemma 9 needs one"
        raise Wrong(message, {"kind": "trees", "roots": roots, "level": height})
    for _ in range(height - 1):
        lowest = {after[state] for state in lowest}
    before = next(state for state in cyclic if after[state] == roots[0])
    return [(state, before) for state in sorted(lowest)]


def judge_stable_pair(table: Rows, value: Any, claims_tree: bool = False) -> Pair:
    """The two differ and are stable. With `claims_tree`, they are a pair of Lemma 9."""
    p, q = as_numbers(value, '"pair"', 2, len(table))
    if claims_tree and not {(p, q), (q, p)} & set(allowed := judge_tree(table)):
        b, c = allowed[0]
        message = (
            f"{p} and {q} are not a pair of Lemma 9, which enters the root {table[b][0]} from "
            f"below a deepest vertex and along the cycle, as {b} and {c} do"
        )
        evidence = {"kind": "lemma-9", "pair": [p, q], "allowed": list(map(list, allowed))}
        raise Wrong(message, evidence)
    if p == q:
        message = f"the pair is the vertex {p} twice; a stable pair has two"
        raise Wrong(message, {"kind": "pair", "pair": [p, q]})
    if not claims_tree and table[p] != table[q]:
        require_stable(table, [(p, q)], "the pair")
    return p, q


def judge_congruence(table: Rows, pair: Pair, classes: Sequence[int]) -> list[Pair]:
    """The classes hold the pair, and are a congruence.

    Returns pairs of one class that the smallest such congruence keeps apart.
    """
    p, q = pair
    if classes[p] != classes[q]:
        raise Wrong(
            f"the classes keep the pair {p}, {q} apart", {"kind": "classes", "pair": [p, q]}
        )
    first: dict[int, int] = {}
    is_one_class = len(set(classes)) == 1
    for v, row in enumerate(table):
        if (u := first.setdefault(classes[v], v)) == v or is_one_class:
            continue
        for color, (s, t) in enumerate(zip(table[u], row, strict=True)):
            if classes[s] != classes[t]:
                message = (
                    f"the classes are no congruence: {u} and {v} are in one class, but color "
                    f"{color} leads them to {s} and {t}, which are not; Theorem 1 needs the closure"
                )
                evidence = {"kind": "congruence", "pair": [u, v], "color": color, "image": [s, t]}
                raise Wrong(message, evidence)
    if p != q and len(congruence(arrays.maps_of(table), p, q).roots) == len(first):
        return []
    least = smallest_congruence(arrays.maps_of(table), pair)
    return [(first[k], v) for v, k in enumerate(classes) if least[first[k]] != least[v]]


def smallest_congruence(maps: Maps, pair: Pair) -> Row:
    """The class of each state."""
    size = len(maps[0])
    if pair[0] == pair[1]:
        return arrays.identity(size)
    return arrays.numbered(links_of(size, congruence(maps, *pair))[1])


def quotient_of(table: Rows, classes: Sequence[int]) -> Rows:
    """The automaton of the classes of a congruence. Class `k` is its state `k`."""
    member = {k: v for v, k in enumerate(classes)}
    return [[classes[target] for target in table[member[k]]] for k in range(len(member))]


def judge_lifting(before: Rows, classes: Sequence[int], after: Rows) -> None:
    """All vertices of a class have their colors permuted in one way (Theorem 1)."""
    if before == after:
        return
    first: dict[int, int] = {}
    # For each class, the colors before and after that are still alike at all members seen.
    kinds: dict[int, list[int]] = {}
    sizes = Counter(classes)
    for v, k in enumerate(classes):
        if sizes[k] == 1:
            continue
        u, degree = first.setdefault(k, v), len(before[v])
        number: dict[tuple[int, int], int] = {}
        edges = zip(kinds.get(k) or [0] * 2 * degree, before[v] + after[v], strict=True)
        kind = kinds[k] = [number.setdefault(edge, len(number)) for edge in edges]
        if sorted(kind[:degree]) != sorted(kind[degree:]):
            message = (
                f"{u} and {v} are in one class, but no one permutation of the colors recolors "
                f"all of that class: the row of {v} goes from {before[v][:12]} to {after[v][:12]}, "
                f"and that of {u} from {before[u][:12]} to {after[u][:12]}"
            )
            raise Wrong(message, {"kind": "lifting", "pair": [u, v]})


def require_stable(table: Rows, wanted: list[Pair], subject: str) -> None:
    """Each of the pairs is stable. `subject` names a pair in the message."""
    if not wanted:
        return
    maps = arrays.maps_of(table)
    if not costs.is_python_quicker(maps) and _are_plainly_stable(maps, wanted):
        return
    budget = Budget()
    scores = budget.finish(by_pairs.scores_in_one_piece(maps, budget))
    classes = analysis.stable_classes(maps, analysis.deadlock_sets(scores))

    def is_a_deadlock(pair: States) -> bool:
        return scores[pair[0]][pair[-1]] == NEVER

    for p, q in wanted:
        if classes[p] != classes[q]:
            word: list[int] = []
            s, t, way = p, q, f"{p} and {q}"
            if not is_a_deadlock((p, q)):
                found = budget.finish(word_until(maps, (p, q), is_a_deadlock, budget))
                assert not isinstance(found, Levels), "a pair that is not stable reaches a deadlock"
                word, (s, t) = found
                way = f"the word {' '.join(map(str, word))} leads {way} to {s} and {t}, which"
            deadlocks = by_pairs.all_deadlocks(maps, scores)
            confirmed_deadlock(table, DeadlockProof("pairs", (s, t), deadlocks))
            evidence = {"kind": "unstable", "pair": [p, q], "word": word, "deadlock": [s, t]}
            raise Wrong(f"{subject} is not stable: {way} never meet", evidence)


def _are_plainly_stable(maps: Maps, wanted: list[Pair]) -> bool:
    """Whether rounds of our own merge the pairs, which spares the search of all pairs."""
    with suppress(Undecided):
        if isinstance(decide(maps, "cheapest"), SynchronizationProof):
            return True
    sink = find_sinks(maps).each[0]
    if len(sink.states) < len(maps[0]):
        return False
    class_of = arrays.scatter(len(sink.states), sink.states, arrays.identity(len(sink.states)))
    for each in Budget().finish(stable_rounds(Quotient.of(sink))):
        class_of = arrays.take(arrays.numbered(each.classes), class_of)
    return all(class_of[p] == class_of[q] for p, q in wanted)


def confirmed_deadlock(table: Rows, apart: DeadlockProof) -> Pair:
    """The pair, once the kernel has accepted that it never merges."""
    proof = NO_PROOF._replace(deadlocks=[apart.deadlocks])
    Subject(table).prove("not-synchronizing", proof, pair=list(apart.pair))
    return apart.pair
