"""Judge the rounds that a solver adds to its answer, and that the answer is their lifting."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from roadverify.conformance.judges import steps
from roadverify.conformance.questions import Garbage, Wrong
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.decide import decide
from roadverify.search.findings import DeadlockProof


class Judged(NamedTuple):
    """A round that is right. The last one may have no classes."""

    table: Rows
    classes: list[int] | None


def judge_lifting_of(rounds: Sequence[Judged], table: Rows) -> None:
    """The table comes from the rounds by lifting, so their classes are congruences of it."""
    for number, (before, classes) in enumerate(rounds, 1):
        try:
            if classes is not None:
                steps.judge_lifting(before, classes, table)
                table = steps.quotient_of(table, classes)
            elif sorted(maps_of(before)) != sorted(maps_of(table)):
                raise Wrong("the answer does not come from this coloring", {"kind": "lifting"})
        except Wrong as wrong:
            judge_last_coloring(rounds)
            message = (
                f"Every round is right, so the lifting is wrong (Theorem 1). In round {number}, "
            )
            raise Wrong(f"{message}{wrong}.", {"round": number, **wrong.evidence}) from None


def judge_last_coloring(rounds: Sequence[Judged]) -> None:
    """A last round without classes synchronizes. That follows if it lifts to a right answer."""
    for table, classes in rounds[-1:]:
        found = decide(maps_of(table), "cheapest") if classes is None else None
        if isinstance(found, DeadlockProof):
            p, q = steps.confirmed_deadlock(table, found)
            message = f"the last coloring does not synchronize: {p} and {q} never meet"
            evidence = {"round": len(rounds), "kind": "deadlock", "pair": [p, q]}
            raise Wrong(f"round {len(rounds)}: {message}", evidence)


def judge_rounds(graph: Rows, rounds: Any) -> list[Judged]:
    """Check each round in turn, but for whether the last coloring synchronizes."""
    if not isinstance(rounds, list | tuple) or not all(isinstance(each, dict) for each in rounds):
        raise Garbage('"rounds" must be a list of objects')
    judged = []
    for number, each in enumerate(rounds, 1):
        try:
            table, classes = _judge_round(graph, each, number, is_last=number == len(rounds))
        except Wrong as wrong:
            raise Wrong(f"round {number}: {wrong}", {"round": number, **wrong.evidence}) from None
        except Garbage as error:
            raise Garbage(f"round {number}: {error}") from None
        judged.append(Judged(table, classes))
        graph = steps.quotient_of(table, classes or [])
    return judged


def _judge_round(graph: Rows, given: dict[str, Any], number: int, is_last: bool) -> Judged:
    if unknown := given.keys() - {"transitions", "pair", "classes", "tree"}:
        raise Garbage(f"a round cannot have the key {min(map(str, unknown))[:40]!r}")
    of = "the graph" if number == 1 else f"the quotient of round {number - 1}"
    table = steps.as_coloring(given.get("transitions"), graph, of)
    if is_last and not given.keys() & {"pair", "classes"} and not given.get("tree"):
        return Judged(table, None)
    if not isinstance(tree := given.get("tree", False), bool):
        raise Garbage('"tree" must be true or false')
    pair = steps.judge_stable_pair(table, given.get("pair"), tree)
    classes = steps.as_numbers(given.get("classes"), '"classes"', len(table))
    if len(set(classes)) != max(classes) + 1:
        raise Garbage(
            '"classes" must use each number from 0 up, since class i is vertex i of the quotient'
        )
    unforced = steps.judge_congruence(table, pair, classes)
    steps.require_stable(table, unforced, "a class holds a pair that")
    return Judged(table, classes)


def shows_a_step(answer: Any) -> bool:
    """Whether a solver's answer has a round that merges a pair. A coloring alone is no step."""
    rounds = answer.get("rounds") if isinstance(answer, Mapping) else None
    return isinstance(rounds, list) and any(isinstance(r, dict) and "pair" in r for r in rounds)
